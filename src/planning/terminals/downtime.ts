import type { Closure, Transaction } from '../../db/client';
import { parseInput, spanRule, textRule } from '../../formats/problem';
import type { Caller } from '../access/caller';
import { type Change, changedFields, recordChanges } from '../storage/changes';
import { patched } from '../storage/fields';
import { lockRow, type Target } from '../storage/lock';
import { downtimeRecord, type DowntimeRecord } from '../storage/records';

type Row = Omit<Closure, 'berthId'>;
type Columns = Pick<Row, 'from' | 'to' | 'reason'>;

interface Owner {
  terminalId: string;
  name: string;
  version: number;
}

/** Closures of berths and outages of cranes differ only in their tables. */
interface Downtime {
  subject: 'CLOSURE' | 'OUTAGE';
  ownerKind: string;
  findOwner(tx: Transaction, id: string): Promise<Owner | null>;
  find(tx: Transaction, id: string): Promise<(Row & { owner: Owner }) | null>;
  create(tx: Transaction, ownerId: string, data: Columns): Promise<Row>;
  update(tx: Transaction, id: string, data: Columns & { version: number }): Promise<Row>;
  remove(tx: Transaction, id: string): Promise<Row>;
}

export const CLOSURES: Downtime = {
  subject: 'CLOSURE',
  ownerKind: 'berth',
  findOwner: (tx, id) => tx.berth.findUnique({ where: { id } }),
  async find(tx, id) {
    const row = await tx.closure.findUnique({ where: { id }, include: { berth: true } });
    return row && { ...row, owner: row.berth };
  },
  create: (tx, berthId, data) => tx.closure.create({ data: { ...data, berthId } }),
  update: (tx, id, data) => tx.closure.update({ where: { id }, data }),
  remove: (tx, id) => tx.closure.delete({ where: { id } }),
};

export const OUTAGES: Downtime = {
  subject: 'OUTAGE',
  ownerKind: 'crane',
  findOwner: (tx, id) => tx.crane.findUnique({ where: { id } }),
  async find(tx, id) {
    const row = await tx.outage.findUnique({ where: { id }, include: { crane: true } });
    return row && { ...row, owner: row.crane };
  },
  create: (tx, craneId, data) => tx.outage.create({ data: { ...data, craneId } }),
  update: (tx, id, data) => tx.outage.update({ where: { id }, data }),
  remove: (tx, id) => tx.outage.delete({ where: { id } }),
};

const rule = spanRule.safeExtend({ reason: textRule.max(1000).optional() });

export async function createDowntime(
  tx: Transaction,
  caller: Caller,
  kind: Downtime,
  ownerId: string,
  input: object,
): Promise<DowntimeRecord> {
  const after = columnsOf({}, input);
  const owner = await lockRow(tx, caller, kind.ownerKind, { id: ownerId }, () =>
    kind.findOwner(tx, ownerId),
  );
  const row = await kind.create(tx, ownerId, after);
  await record(tx, caller, kind, { ...row, owner }, { action: 'CREATED', after });
  return downtimeRecord(row);
}

export async function updateDowntime(
  tx: Transaction,
  caller: Caller,
  kind: Downtime,
  target: Target,
  input: object,
): Promise<DowntimeRecord> {
  const { stored, before } = await lockDowntime(tx, caller, kind, target);
  const after = columnsOf(before, input);
  if (changedFields(before, after).length === 0) return downtimeRecord(stored);
  const row = await kind.update(tx, stored.id, { ...after, version: stored.version + 1 });
  await record(tx, caller, kind, stored, { action: 'UPDATED', before, after });
  return downtimeRecord(row);
}

export async function deleteDowntime(
  tx: Transaction,
  caller: Caller,
  kind: Downtime,
  target: Target,
): Promise<void> {
  const { stored, before } = await lockDowntime(tx, caller, kind, target);
  await kind.remove(tx, stored.id);
  await record(tx, caller, kind, stored, { action: 'DELETED', before });
}

function columnsOf(before: object, input: object): Columns {
  const { from, to, reason = null } = parseInput(rule, patched(before, input), 'input');
  return { from: new Date(from), to: new Date(to), reason };
}

async function lockDowntime(
  tx: Transaction,
  caller: Caller,
  kind: Downtime,
  target: Target,
): Promise<{ stored: Row & { owner: Owner }; before: Columns }> {
  const stored = await lockRow(tx, caller, kind.subject.toLowerCase(), target, async () => {
    const row = await kind.find(tx, target.id);
    return row && { ...row, terminalId: row.owner.terminalId };
  });
  return { stored, before: { from: stored.from, to: stored.to, reason: stored.reason } };
}

function record(
  tx: Transaction,
  caller: Caller,
  { subject }: Downtime,
  { id, owner }: Row & { owner: Owner },
  change: Pick<Change, 'action' | 'before' | 'after'>,
): Promise<void> {
  const changes = [{ ...change, subject, subjectId: id, label: owner.name }];
  return recordChanges(tx, caller, owner.terminalId, changes);
}
