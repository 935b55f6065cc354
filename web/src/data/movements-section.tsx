import { useState, type ReactElement } from 'react';
import { vesselsFrom } from '../../../src/chart/metre-words';
import { DEFAULT_LIMIT_MINUTES } from '../../../src/chart/solver-terms';
import { useApi } from '../api/queries';
import { request } from '../api/request';
import {
  CreateBanDocument,
  DeleteBanDocument,
  MovementsDocument,
  UpdateBanDocument,
  UpdateTerminalDocument,
  type MovementBanInput,
  type MovementsQuery,
} from '../generated/graphql';
import { useAccess } from '../shell/access';
import type { OpenTerminal } from '../shell/open-terminal';
import { Card } from '../ui/card';
import { FormDialog, type FormValues } from '../ui/form';
import { Loaded } from '../ui/states';
import { Table } from '../ui/table';
import { nameCell, numberCell } from './cells';
import { LimitFields, MinLengthField, readLimits } from './movement-fields';
import { RecordDialog } from './record-dialog';
import { byStart, readSpan, spanColumns, SpanFields } from './spans';

type Rules = NonNullable<MovementsQuery['terminal']>;

interface Props {
  terminal: OpenTerminal;
  rules: Rules;
}

export function MovementsSection({ terminal }: { terminal: OpenTerminal }): ReactElement {
  const query = useApi(MovementsDocument, { id: terminal.id });
  return (
    <Loaded query={query} what="Loading the rules on movements">
      {({ terminal: rules }) =>
        rules && (
          <>
            <Bans terminal={terminal} rules={rules} />
            <Limits terminal={terminal} rules={rules} />
          </>
        )
      }
    </Loaded>
  );
}

function Bans({ terminal: { id, timeZone }, rules }: Props): ReactElement {
  const { plan: mayEdit } = useAccess();
  const [editing, edit] = useState<{ stored?: Rules['movementBans'][number] }>();
  const read = (values: FormValues): MovementBanInput => ({
    ...readSpan(values),
    minLength: values.number('minLength'),
  });
  return (
    <Card title="Bans" actions={mayEdit && <button onClick={() => edit({})}>Add a ban</button>}>
      <p className="muted">
        No vessel berths or leaves during a ban: night for the largest, fog, a closed channel.
      </p>
      <Table
        label="List of bans"
        rows={rules.movementBans.toSorted(byStart)}
        empty="Vessels may move at any time."
        columns={[
          {
            title: 'Ban',
            cell: (stored) =>
              nameCell(`For ${vesselsFrom(stored.minLength)}`, mayEdit && (() => edit({ stored }))),
          },
          ...spanColumns(timeZone),
        ]}
      />
      {editing && (
        <RecordDialog
          title={editing.stored ? 'Ban on movements' : 'Add a ban'}
          noun="ban"
          stored={editing.stored}
          create={(values) => request(CreateBanDocument, { terminalId: id, input: read(values) })}
          update={(values, target) =>
            request(UpdateBanDocument, { ...target, input: read(values) })
          }
          remove={(target) => request(DeleteBanDocument, target)}
          onClose={() => edit(undefined)}
        >
          <div className="fields roomy">
            <SpanFields timeZone={timeZone} stored={editing.stored} />
            <MinLengthField initial={editing.stored?.minLength} />
          </div>
          <p className="hint">A ban with a length spares vessels whose length is not known.</p>
        </RecordDialog>
      )}
    </Card>
  );
}

function Limits({ terminal: { id }, rules }: Props): ReactElement {
  const { plan: mayEdit } = useAccess();
  /** As it was when the form opened, so that a change made meanwhile is noticed. */
  const [editing, edit] = useState<Rules>();
  return (
    <Card
      title="Limits"
      actions={mayEdit && <button onClick={() => edit(rules)}>Edit the limits</button>}
    >
      <p className="muted">
        Pilots, tugs or a one-way channel allow only so many berthings and departures at a time.
      </p>
      <Table
        label="List of limits"
        rows={rules.movementLimits}
        empty="Any number of vessels may move at once."
        columns={[
          { title: 'Limit', cell: ({ minLength }) => `For ${vesselsFrom(minLength)}` },
          { title: 'Most movements', kind: 'number', cell: ({ moves }) => numberCell(moves) },
          {
            title: 'In any (min)',
            kind: 'number',
            cell: ({ minutes }) => numberCell(minutes ?? DEFAULT_LIMIT_MINUTES),
          },
        ]}
      />
      {editing && (
        <FormDialog
          title="Edit the limits"
          submitLabel="Save"
          onSubmit={(values) =>
            request(UpdateTerminalDocument, {
              id,
              version: editing.version,
              input: { movementLimits: readLimits(values) },
            })
          }
          onClose={() => edit(undefined)}
        >
          <LimitFields initial={editing.movementLimits} />
        </FormDialog>
      )}
    </Card>
  );
}
