import type { ReactElement, ReactNode } from 'react';
import { placeName } from '../../../src/chart/metre-words';
import { dayAndTime } from '../../../src/chart/time-words';
import { IMMUTABLE, useApi } from '../api/queries';
import {
  EarlierPublicationDocument,
  PublishedChangesDocument,
  type ComparedStayFragment,
} from '../generated/graphql';
import { describeMove } from '../plan/move-list';
import type { OpenTerminal } from '../shell/open-terminal';
import { Dialog } from '../ui/dialog';
import { Loaded } from '../ui/states';
import { Table } from '../ui/table';

/** The calls that a publication moved, added or dropped. A carrier's key gets only its own. */
export function PublicationChanges(props: {
  terminal: OpenTerminal;
  number: number;
  scheduleId: string;
  /** Its place in the list, since the one before it may be on another page. */
  cursor: string;
  onClose: () => void;
}): ReactElement {
  const { terminal, number, scheduleId, cursor, onClose } = props;
  const query = useApi(EarlierPublicationDocument, { id: terminal.id, after: cursor });
  return (
    <Dialog title={`What number ${number} changed`} wide onClose={onClose}>
      <Loaded query={query} what="Comparing">
        {(data) => {
          const earlier = data.terminal?.publications.nodes.at(0);
          if (!earlier) return <p className="muted">No earlier publication is on record.</p>;
          return (
            <Changes
              timeZone={terminal.timeZone}
              before={{ number: earlier.number, id: earlier.schedule.id }}
              after={{ number, id: scheduleId }}
            />
          );
        }}
      </Loaded>
    </Dialog>
  );
}

function Changes(props: {
  timeZone: string;
  before: { number: number; id: string };
  after: { number: number; id: string };
}): ReactElement {
  const { timeZone, before, after } = props;
  const query = useApi(
    PublishedChangesDocument,
    { beforeId: before.id, afterId: after.id },
    IMMUTABLE,
  );
  const time = (instant: string): string => dayAndTime(Date.parse(instant), timeZone);
  const stay = (one: ComparedStayFragment | null): ReactNode =>
    one && (
      <>
        {placeName(one.berth.name, one.positionMetres)}
        <p className="hint">
          {time(one.berthing)} to {time(one.departure)}
        </p>
      </>
    );
  return (
    <Loaded query={query} what="Comparing">
      {({ compareSchedules: { moves } }) => (
        <Table
          label="Calls that differ"
          rows={moves}
          empty={`No call differs from number ${before.number}.`}
          columns={[
            { title: 'Vessel', cell: (move) => (move.after ?? move.before)?.call.vessel.name },
            { title: `In number ${before.number}`, cell: (move) => stay(move.before) },
            { title: `In number ${after.number}`, cell: (move) => stay(move.after) },
            {
              title: 'Change',
              cell: (move) =>
                move.after || move.leftOut
                  ? describeMove(move)
                  : 'Sailed, cancelled or beyond this plan',
            },
          ]}
        />
      )}
    </Loaded>
  );
}
