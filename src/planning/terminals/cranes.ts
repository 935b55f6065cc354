import { z } from 'zod';
import type { Prisma, Transaction } from '../../db/client';
import {
  craneFaults,
  craneRule,
  parseInput,
  refuseFaults,
  unknownReachFaults,
} from '../../formats/problem';
import type { Crane } from '../../solver/problem';
import type { Caller } from '../access/caller';
import { loadWriteContext, type WriteContext } from '../calls/write-calls';
import { type Change, changedFields, recordChanges } from '../storage/changes';
import { fieldsOf, patched, withNulls } from '../storage/fields';
import { lockRow, lockTerminal, type Target } from '../storage/lock';
import { craneInclude as include, craneRecord, type CraneRecord } from '../storage/records';
import { closeGap, makeRoom } from './ordering';

const rule = craneRule.omit({ outages: true }).extend({ position: z.int().optional() });

export async function createCrane(
  tx: Transaction,
  caller: Caller,
  terminalId: string,
  input: object,
): Promise<CraneRecord> {
  const after = parseInput(rule, patched({}, input), 'input');
  const context = await loadWriteContext(tx, await lockTerminal(tx, caller, terminalId));
  const reach = { createMany: { data: reachRows(context, after) } };
  const position = await makeRoom(tx, 'Crane', terminalId, after);
  const crane = craneRecord(
    await tx.crane.create({ data: { ...after, terminalId, position, reach }, include }),
  );
  await recordChanges(tx, caller, terminalId, [{ action: 'CREATED', ...subjectOf(crane), after }]);
  return crane;
}

export async function updateCrane(
  tx: Transaction,
  caller: Caller,
  target: Target,
  input: object,
): Promise<CraneRecord> {
  const stored = await lockCrane(tx, caller, target);
  const { id, terminalId } = stored;
  const before = fieldsOf(rule, stored);
  const after = parseInput(rule, patched(before, input), 'input');
  after.position = await makeRoom(tx, 'Crane', terminalId, { id, ...after });
  if (changedFields(before, after).length === 0) return stored;
  const terminal = await tx.terminal.findUniqueOrThrow({ where: { id: terminalId } });
  const rows = reachRows(await loadWriteContext(tx, terminal), after);
  const reach = { deleteMany: {}, createMany: { data: rows } };
  const data = { ...withNulls(rule, after), reach, version: { increment: 1 } };
  const crane = craneRecord(await tx.crane.update({ where: { id }, data, include }));
  await recordChanges(tx, caller, terminalId, [
    { action: 'UPDATED', ...subjectOf(crane), before, after },
  ]);
  return crane;
}

export async function deleteCrane(tx: Transaction, caller: Caller, target: Target): Promise<void> {
  const crane = await lockCrane(tx, caller, target);
  await tx.crane.delete({ where: { id: crane.id } });
  await closeGap(tx, 'Crane', crane.terminalId);
  await recordChanges(tx, caller, crane.terminalId, [
    { action: 'DELETED', ...subjectOf(crane), before: crane },
  ]);
}

/** Refuses a reach that names an unknown berth, or lies outside its berth. */
export function reachRows(
  { berths, berthIds }: WriteContext,
  crane: Pick<Crane, 'reach'>,
): Prisma.CraneReachCreateManyCraneInput[] {
  refuseFaults([
    ...unknownReachFaults(crane, [...berthIds.keys()], 'input'),
    ...craneFaults(crane, berths, 'input'),
  ]);
  return (crane.reach ?? []).map(({ berth, ...marks }, position) => {
    return { ...marks, berthId: berthIds.get(berth)!, position };
  });
}

async function lockCrane(tx: Transaction, caller: Caller, target: Target): Promise<CraneRecord> {
  const where = { id: target.id };
  return craneRecord(
    await lockRow(tx, caller, 'crane', target, () => tx.crane.findUnique({ where, include })),
  );
}

function subjectOf({ id, name }: CraneRecord): Pick<Change, 'subject' | 'subjectId' | 'label'> {
  return { subject: 'CRANE', subjectId: id, label: name };
}
