import { useState, type ReactElement } from 'react';
import { stretchName } from '../../../src/chart/metre-words';
import { request } from '../api/request';
import {
  CreateClosureDocument,
  CreateOutageDocument,
  DeleteClosureDocument,
  DeleteOutageDocument,
  UpdateClosureDocument,
  UpdateOutageDocument,
  type BerthShapeFragment,
  type DowntimeInput,
} from '../generated/graphql';
import { useAccess } from '../shell/access';
import { Card } from '../ui/card';
import { SelectField } from '../ui/fields';
import type { FormValues } from '../ui/form';
import { Table } from '../ui/table';
import { nameCell } from './cells';
import { readStretch, StretchFields } from './place-fields';
import { RecordDialog } from './record-dialog';
import { byStart, readSpan, spanColumns, SpanFields, type Span } from './spans';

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

interface StoredSpan extends Span {
  id: string;
  version: number;
  /** These two are a closure's. */
  fromMetre?: number | null;
  toMetre?: number | null;
}

/** A berth, or a crane, which is never continuous. */
type Owner = BerthShapeFragment & { id: string };

interface Props {
  kind: typeof CLOSURES;
  timeZone: string;
  owners: (Owner & { spans: StoredSpan[] })[];
}

type Row = StoredSpan & { owner: Owner };

/** The closures of berths, or the outages of cranes. */
export function Downtime(props: Props): ReactElement {
  const { kind, timeZone, owners } = props;
  const { plan: mayEdit } = useAccess();
  const [editing, edit] = useState<{ stored?: Row }>();
  const rows = owners
    .flatMap(({ spans, ...owner }) => spans.map((span) => ({ ...span, owner })))
    .sort(byStart);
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
            cell: (stored) =>
              nameCell(stretchName(stored.owner.name, stored), mayEdit && (() => edit({ stored }))),
          },
          ...spanColumns(timeZone),
        ]}
      />
      {editing && <DowntimeDialog {...props} {...editing} onClose={() => edit(undefined)} />}
    </Card>
  );
}

function DowntimeDialog(props: Props & { stored?: Row; onClose: () => void }): ReactElement {
  const { kind, timeZone, owners, stored, onClose } = props;
  const [ownerId, choose] = useState(owners[0].id);
  const owner = stored?.owner ?? owners.find(({ id }) => id === ownerId);
  const read = (values: FormValues): DowntimeInput => ({
    ...readSpan(values),
    ...(kind === CLOSURES && readStretch(values)),
  });
  return (
    <RecordDialog
      title={stored ? `${stored.owner.name}: ${kind.noun}` : kind.add}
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
            value={ownerId}
            onChange={({ target }) => choose(target.value)}
          />
        )}
        <SpanFields timeZone={timeZone} stored={stored} />
        {owner && <StretchFields berth={owner} initial={stored} />}
      </div>
    </RecordDialog>
  );
}
