import { useState, type ReactElement } from 'react';
import { request } from '../api/request';
import {
  CreateClosureDocument,
  CreateOutageDocument,
  DeleteClosureDocument,
  DeleteOutageDocument,
  UpdateClosureDocument,
  UpdateOutageDocument,
  type DowntimeInput,
} from '../generated/graphql';
import { useAccess } from '../shell/access';
import { Card } from '../ui/card';
import { SelectField, TextField, TimeField } from '../ui/fields';
import type { FormValues } from '../ui/form';
import { Table } from '../ui/table';
import { nameCell, timeCell } from './cells';
import { RecordDialog } from './record-dialog';

export const CLOSURES = {
  title: 'Closures',
  owner: 'Berth',
  add: 'Add a closure',
  noun: 'closure',
  none: 'Every berth is always open.',
  create: CreateClosureDocument,
  update: UpdateClosureDocument,
  remove: DeleteClosureDocument,
};

export const OUTAGES: typeof CLOSURES = {
  title: 'Outages',
  owner: 'Crane',
  add: 'Add an outage',
  noun: 'outage',
  none: 'Every crane is always in service.',
  create: CreateOutageDocument,
  update: UpdateOutageDocument,
  remove: DeleteOutageDocument,
};

interface Span {
  id: string;
  version: number;
  from: string;
  to: string;
  reason: string | null;
}

interface Props {
  kind: typeof CLOSURES;
  timeZone: string;
  owners: { id: string; name: string; spans: Span[] }[];
}

type Row = Span & { owner: string };

/** The closures of berths, or the outages of cranes. */
export function Downtime(props: Props): ReactElement {
  const { kind, timeZone, owners } = props;
  const { plan: mayEdit } = useAccess();
  const [editing, edit] = useState<{ stored?: Row }>();
  const rows = owners
    .flatMap(({ name, spans }) => spans.map((span) => ({ ...span, owner: name })))
    .sort((a, b) => Date.parse(a.from) - Date.parse(b.from));
  return (
    <Card
      title={kind.title}
      actions={mayEdit && owners.length > 0 && <button onClick={() => edit({})}>{kind.add}</button>}
    >
      <Table
        label={`List of ${kind.noun}s`}
        rows={rows}
        empty={kind.none}
        columns={[
          {
            title: kind.owner,
            cell: (stored) => nameCell(stored.owner, mayEdit && (() => edit({ stored }))),
          },
          { title: 'From', kind: 'time', cell: ({ from }) => timeCell(from, timeZone) },
          { title: 'Until', kind: 'time', cell: ({ to }) => timeCell(to, timeZone) },
          { title: 'Reason', cell: ({ reason }) => reason },
        ]}
      />
      {editing && <DowntimeDialog {...props} {...editing} onClose={() => edit(undefined)} />}
    </Card>
  );
}

function DowntimeDialog(props: Props & { stored?: Row; onClose: () => void }): ReactElement {
  const { kind, timeZone, owners, stored, onClose } = props;
  const read = (values: FormValues): DowntimeInput => ({
    from: values.text('from')!,
    to: values.text('to')!,
    reason: values.text('reason'),
  });
  return (
    <RecordDialog
      title={stored ? `${stored.owner}: ${kind.noun}` : kind.add}
      noun={kind.noun}
      stored={stored}
      create={(values) =>
        request(kind.create, { owner: values.text('owner')!, input: read(values) })
      }
      update={(values, target) => request(kind.update, { ...target, input: read(values) })}
      remove={kind.remove}
      onClose={onClose}
    >
      <div className="fields roomy">
        {!stored && (
          <SelectField
            label={kind.owner}
            name="owner"
            options={owners.map(({ id, name }) => [id, name])}
          />
        )}
        <TimeField label="From" name="from" timeZone={timeZone} initial={stored?.from} required />
        <TimeField label="Until" name="to" timeZone={timeZone} initial={stored?.to} required />
        <TextField label="Reason (optional)" name="reason" initial={stored?.reason} />
      </div>
    </RecordDialog>
  );
}
