import { useRef, useState, type ReactElement } from 'react';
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
  type QuayQuery,
} from '../generated/graphql';
import { useAccess } from '../shell/access';
import { Card } from '../ui/card';
import { SelectField, type Option } from '../ui/fields';
import type { FormValues } from '../ui/form';
import { Table } from '../ui/table';
import { nameCell } from './cells';
import { readStretch, StretchFields } from './place-fields';
import { RecordDialog } from './record-dialog';
import { byStart, readSpan, spanColumns, SpanFields, type Span } from './spans';

export const CLOSURES = {
  title: 'Closures',
  owner: 'Berth',
  every: 'Every berth',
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
  every: 'Every crane',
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

type Owned = StoredSpan & { owner: Owner };

/** One span, or one that every owner has alike, such as a night without work. */
type Row = Owned & { alike?: Owned[] };

const EVERY = 'every';

function rowsOf(owners: Props['owners']): Row[] {
  const groups = new Map<string, Owned[]>();
  for (const { spans, ...owner } of owners) {
    for (const span of spans) {
      const key = JSON.stringify({ ...span, id: undefined, version: undefined });
      groups.set(key, [...(groups.get(key) ?? []), { ...span, owner }]);
    }
  }
  const isForAll = (group: Owned[]): boolean =>
    group.length > 1 &&
    group.length === owners.length &&
    group.every(({ owner }, at) => owner.id === owners[at].id);
  return [...groups.values()]
    .flatMap((group): Row[] => (isForAll(group) ? [{ ...group[0], alike: group }] : group))
    .sort(byStart);
}

type Quay = NonNullable<QuayQuery['terminal']>;

export function ownersOf(kind: typeof CLOSURES, { berths, cranes }: Quay): Props['owners'] {
  return kind === CLOSURES
    ? berths.map(({ closures, ...owner }) => ({ ...owner, spans: closures }))
    : cranes.map(({ id, name, outages }) => ({ id, name, continuous: null, spans: outages }));
}

/** The closures of berths, or the outages of cranes. */
export function Downtime(props: Props): ReactElement {
  const { kind, timeZone, owners } = props;
  const { plan: mayEdit } = useAccess();
  const [editing, edit] = useState<{ stored?: Row }>();
  const rows = rowsOf(owners);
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
              nameCell(
                stretchName(stored.alike ? kind.every : stored.owner.name, stored),
                mayEdit && (() => edit({ stored })),
              ),
          },
          ...spanColumns(timeZone),
        ]}
      />
      {editing && <DowntimeDialog {...props} {...editing} onClose={() => edit(undefined)} />}
    </Card>
  );
}

interface DialogProps extends Props {
  stored?: Row;
  /** What a new one begins with. `owner` is a name. */
  initial?: Pick<StoredSpan, 'from' | 'to' | 'fromMetre' | 'toMetre'> & { owner?: string };
  onClose: () => void;
}

export function DowntimeDialog(props: DialogProps): ReactElement {
  const { kind, timeZone, owners, stored, initial, onClose } = props;
  const first = stored?.owner ?? owners.find(({ name }) => name === initial?.owner) ?? owners[0];
  const [chosen, choose] = useState(stored?.alike ? EVERY : first.id);
  const isChosen = ({ id }: Owner): boolean => chosen === EVERY || chosen === id;
  const marked = owners.find(({ id }) => id === chosen) ?? stored?.owner;
  const spans = (stored?.alike ?? (stored ? [stored] : [])).filter(({ owner }) => isChosen(owner));
  const read = (values: FormValues): DowntimeInput => ({
    ...readSpan(values),
    ...(kind === CLOSURES && readStretch(values)),
  });

  // Each owner takes a request. After a failure, another try goes on from there and makes no twin.
  const done = useRef(new Set<string>()).current;
  async function forEach<Item extends { id: string }>(
    items: Item[],
    change: unknown,
    act: (item: Item) => Promise<unknown>,
  ): Promise<void> {
    for (const item of items) {
      const step = JSON.stringify([item.id, change]);
      if (!done.has(step)) await act(item);
      done.add(step);
    }
  }

  return (
    <RecordDialog
      title={stored ? `${stored.alike ? kind.every : stored.owner.name}: ${kind.noun}` : kind.add}
      noun={kind.noun}
      stored={stored}
      create={(values) =>
        forEach(owners.filter(isChosen), read(values), ({ id }) =>
          request(kind.create, { owner: id, input: read(values) }),
        )
      }
      update={(values) =>
        forEach(spans, read(values), ({ id, version }) =>
          request(kind.update, { id, version, input: read(values) }),
        )
      }
      remove={() =>
        forEach(spans, 'removal', ({ id, version }) => request(kind.remove, { id, version }))
      }
      onClose={onClose}
    >
      <div className="fields roomy">
        {(!stored || stored.alike) && (
          <SelectField
            label={kind.owner}
            options={[
              ...owners.map(({ id, name }): Option => [id, name]),
              ...(owners.length > 1 ? [[EVERY, kind.every] as const] : []),
            ]}
            value={chosen}
            onChange={({ target }) => choose(target.value)}
          />
        )}
        <SpanFields
          timeZone={timeZone}
          stored={stored ?? (initial && { ...initial, repeats: null, until: null, reason: null })}
        />
        {marked && (
          <StretchFields
            berth={marked}
            initial={stored ?? (marked.id === first.id ? initial : undefined)}
          />
        )}
      </div>
    </RecordDialog>
  );
}
