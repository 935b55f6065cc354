// Closures of berths, outages of cranes and bans on movements: the spans in which something cannot
// be done. They differ only in their tables, their owners and a field or two.
import type { z } from 'zod';
import type { Transaction } from '../../db/client';
import {
  closureRule,
  markFaults,
  movementBanRule,
  parseInput,
  QUAY_LIMITS,
  refuseFaults,
  repeatingSpanRule,
  textRule,
} from '../../formats/problem';
import { InputError } from '../../solver/input-error';
import type { Caller } from '../access/caller';
import { type Change, changedFields, recordChanges } from '../storage/changes';
import { inUtc, patched, respellInstants, withNulls, without } from '../storage/fields';
import { lockRow, type Target } from '../storage/lock';
import { downtimeRecord, type DowntimeRecord, type DowntimeRow } from '../storage/records';

type Fields = Omit<DowntimeRecord, 'id' | 'version'>;

interface Owner {
  terminalId: string;
  name: string;
  version: number;
  /** Of a berth. */
  length?: number | null;
}

export interface Downtime {
  subject: 'CLOSURE' | 'OUTAGE' | 'MOVEMENT_BAN';
  noun: string;
  ownerKind: string;
  rule: z.ZodObject & z.ZodType<Fields>;
  findOwner(tx: Transaction, id: string): Promise<Owner | null>;
  find(tx: Transaction, id: string): Promise<{ row: DowntimeRow; owner: Owner } | null>;
  create(tx: Transaction, ownerId: string, data: Fields): Promise<DowntimeRow>;
  update(tx: Transaction, id: string, data: Fields & { version: number }): Promise<DowntimeRow>;
  remove(tx: Transaction, id: string): Promise<DowntimeRow>;
}

const withReason = { reason: textRule.max(1000).optional() };

export const CLOSURES: Downtime = {
  subject: 'CLOSURE',
  noun: 'closure',
  ownerKind: 'berth',
  rule: closureRule.safeExtend(withReason),
  findOwner: (tx, id) => tx.berth.findUnique({ where: { id } }),
  async find(tx, id) {
    const row = await tx.closure.findUnique({ where: { id }, include: { berth: true } });
    return row && { row: without(row, 'berth'), owner: row.berth };
  },
  create: (tx, berthId, data) => tx.closure.create({ data: { ...data, berthId } }),
  update: (tx, id, data) => tx.closure.update({ where: { id }, data }),
  remove: (tx, id) => tx.closure.delete({ where: { id } }),
};

export const OUTAGES: Downtime = {
  subject: 'OUTAGE',
  noun: 'outage',
  ownerKind: 'crane',
  rule: repeatingSpanRule.safeExtend(withReason),
  findOwner: (tx, id) => tx.crane.findUnique({ where: { id } }),
  async find(tx, id) {
    const row = await tx.outage.findUnique({ where: { id }, include: { crane: true } });
    return row && { row: without(row, 'crane'), owner: row.crane };
  },
  create: (tx, craneId, data) => tx.outage.create({ data: { ...data, craneId } }),
  update: (tx, id, data) => tx.outage.update({ where: { id }, data }),
  remove: (tx, id) => tx.outage.delete({ where: { id } }),
};

export const MOVEMENT_BANS: Downtime = {
  subject: 'MOVEMENT_BAN',
  noun: 'movement ban',
  ownerKind: 'terminal',
  rule: movementBanRule.safeExtend(withReason),
  async findOwner(tx, id) {
    const terminal = await tx.terminal.findUnique({ where: { id } });
    return terminal && { ...terminal, terminalId: id };
  },
  async find(tx, id) {
    const row = await tx.movementBan.findUnique({ where: { id }, include: { terminal: true } });
    return (
      row && {
        row: without(row, 'terminal'),
        owner: { ...row.terminal, terminalId: row.terminalId },
      }
    );
  },
  async create(tx, terminalId, data) {
    if ((await tx.movementBan.count({ where: { terminalId } })) >= QUAY_LIMITS.movementBans) {
      const message = `is one ban too many, since the limit is ${QUAY_LIMITS.movementBans}: remove past ones, or let one repeat`;
      throw new InputError([{ path: 'input', message }], 'LIMIT_EXCEEDED');
    }
    return tx.movementBan.create({ data: { ...data, terminalId } });
  },
  update: (tx, id, data) => tx.movementBan.update({ where: { id }, data }),
  remove: (tx, id) => tx.movementBan.delete({ where: { id } }),
};

export async function createDowntime(
  tx: Transaction,
  caller: Caller,
  kind: Downtime,
  ownerId: string,
  input: object,
): Promise<DowntimeRecord> {
  const after = changed(kind, {}, input);
  const owner = await lockRow(tx, caller, kind.ownerKind, { id: ownerId }, () =>
    kind.findOwner(tx, ownerId),
  );
  assertWithin(owner, after);
  const row = await kind.create(tx, ownerId, after);
  await record(tx, caller, kind, { id: row.id, owner }, { action: 'CREATED', after });
  return downtimeRecord(row);
}

export async function updateDowntime(
  tx: Transaction,
  caller: Caller,
  kind: Downtime,
  target: Target,
  input: object,
): Promise<DowntimeRecord> {
  const { stored, owner } = await lockDowntime(tx, caller, kind, target);
  const { id, version, ...before } = stored;
  const after = changed(kind, before, input);
  if (changedFields(before, after).length === 0) return stored;
  assertWithin(owner, after);
  const row = await kind.update(tx, id, { ...withNulls(kind.rule, after), version: version + 1 });
  await record(tx, caller, kind, { id, owner }, { action: 'UPDATED', before, after });
  return downtimeRecord(row);
}

export async function deleteDowntime(
  tx: Transaction,
  caller: Caller,
  kind: Downtime,
  target: Target,
): Promise<void> {
  const { stored, owner } = await lockDowntime(tx, caller, kind, target);
  await kind.remove(tx, stored.id);
  await record(tx, caller, kind, { id: stored.id, owner }, { action: 'DELETED', before: stored });
}

function changed({ rule }: Downtime, before: object, input: object): Fields {
  return respellInstants(rule, parseInput(rule, patched(before, input), 'input'), inUtc);
}

function assertWithin({ name, length }: Owner, fields: Fields): void {
  refuseFaults(markFaults(fields, { name, length: length ?? undefined }, 'input'));
}

async function lockDowntime(
  tx: Transaction,
  caller: Caller,
  kind: Downtime,
  target: Target,
): Promise<{ stored: DowntimeRecord; owner: Owner }> {
  const { row, owner } = await lockRow(tx, caller, kind.noun, target, async () => {
    const found = await kind.find(tx, target.id);
    return found && { ...found, terminalId: found.owner.terminalId, version: found.row.version };
  });
  return { stored: downtimeRecord(row), owner };
}

function record(
  tx: Transaction,
  caller: Caller,
  { subject }: Downtime,
  { id, owner }: { id: string; owner: Owner },
  change: Pick<Change, 'action' | 'before' | 'after'>,
): Promise<void> {
  const changes = [{ ...change, subject, subjectId: id, label: owner.name }];
  return recordChanges(tx, caller, owner.terminalId, changes);
}
