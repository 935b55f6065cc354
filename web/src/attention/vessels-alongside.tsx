import type { ReactElement } from 'react';
import { placeName } from '../../../src/chart/metre-words';
import { dayAndTime } from '../../../src/chart/time-words';
import { BY_THE_CLOCK, useApi } from '../api/queries';
import { nameCell, timeCell } from '../data/cells';
import { AlongsideDocument, type WorkLeftFragment } from '../generated/graphql';
import type { OpenTerminal } from '../shell/open-terminal';
import { Card } from '../ui/card';
import { Badge } from '../ui/notice';
import { decimal } from '../ui/number-words';
import { Loaded } from '../ui/states';
import { Table } from '../ui/table';

/** Such as `about 240 at Mon 2 Mar 14:00 (estimate)`. */
export function describeWorkLeft(
  { amount, at, estimated }: WorkLeftFragment,
  timeZone: string,
): string {
  const time = dayAndTime(Date.parse(at), timeZone);
  if (!estimated) return `${decimal(amount)} at ${time} (reported)`;
  return `${amount > 0 ? `about ${decimal(Math.ceil(amount))}` : 'none'} at ${time} (estimate)`;
}

/** The vessels that a re-plan would start from. `onEdit` is absent for a key that may not edit calls. */
export function VesselsAlongside(props: {
  terminal: OpenTerminal;
  onEdit?: (id: string) => void;
}): ReactElement {
  const { terminal, onEdit } = props;
  const query = useApi(AlongsideDocument, { terminalId: terminal.id }, BY_THE_CLOCK);
  return (
    <Card title="Alongside now">
      <Loaded query={query} what="Loading the vessels alongside">
        {({ vesselsAlongside }) => (
          <Table
            label="Vessels alongside"
            rows={vesselsAlongside}
            empty="No vessel is recorded as alongside."
            columns={[
              {
                title: 'Vessel',
                cell: ({ call }) => nameCell(call.vessel.name, !!onEdit && (() => onEdit(call.id))),
              },
              {
                title: 'Berth',
                cell: ({ call }) =>
                  call.actualBerth && placeName(call.actualBerth, call.actualPositionMetres),
              },
              {
                title: 'Berthed',
                kind: 'time',
                cell: ({ call }) => timeCell(call.actualBerthing, terminal.timeZone),
              },
              {
                title: 'Work left',
                cell: ({ workLeft }) => (
                  <>
                    {describeWorkLeft(workLeft, terminal.timeZone)}{' '}
                    {workLeft.overdueSince && <Badge tone="bad">Overdue</Badge>}
                  </>
                ),
              },
            ]}
          />
        )}
      </Loaded>
    </Card>
  );
}
