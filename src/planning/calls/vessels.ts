import type { Prisma, Transaction, Vessel } from '../../db/client';
import { parseInput, vesselRule } from '../../formats/problem';
import { quote } from '../../formats/text/quote';
import type { Caller } from '../access/caller';
import { Refusal } from '../refusal';
import { type Change, changedFields, recordChanges } from '../storage/changes';
import { patched, withNulls } from '../storage/fields';
import { lockRow, lockTerminal, type Target } from '../storage/lock';
import { vesselRecord, type VesselRecord } from '../storage/records';
import { problemVessel } from '../storage/to-problem';

/** A carrier's key sees only the ships of its own calls. */
export function vesselFilter({ carrier }: Caller): Prisma.VesselWhereInput {
  return carrier === null ? {} : { calls: { some: { carrier } } };
}

/** The vessels that a key's calls may take figures from or share, oldest first. */
export async function usableVessels(
  tx: Transaction,
  caller: Caller,
  terminalId: string,
): Promise<VesselRecord[]> {
  const unused = { calls: { none: {} } };
  const where = {
    terminalId,
    ...(caller.carrier !== null && { OR: [vesselFilter(caller), unused] }),
  };
  return (await tx.vessel.findMany({ where, orderBy: { id: 'asc' } })).map(vesselRecord);
}

export async function createVessel(
  tx: Transaction,
  caller: Caller,
  terminalId: string,
  input: object,
): Promise<VesselRecord> {
  const after = parseInput(vesselRule, patched({}, input), 'input');
  await lockTerminal(tx, caller, terminalId);
  if (after.imo && (await tx.vessel.count({ where: { terminalId, imo: after.imo } })) > 0) {
    const message = `The terminal already has a vessel with the IMO number ${after.imo}.`;
    throw new Refusal('CONFLICT', message, 'input.imo');
  }
  const row = await tx.vessel.create({ data: { ...after, terminalId } });
  await recordChanges(tx, caller, terminalId, [{ action: 'CREATED', ...subjectOf(row), after }]);
  return vesselRecord(row);
}

/** Its calls change with it, so their versions rise too. */
export async function updateVessel(
  tx: Transaction,
  caller: Caller,
  target: Target,
  input: object,
): Promise<VesselRecord> {
  const stored = await lockVessel(tx, caller, target);
  const before = problemVessel(vesselRecord(stored));
  const after = parseInput(vesselRule, patched(before, input), 'input');
  if (changedFields(before, after).length === 0) return vesselRecord(stored);

  const version = { increment: 1 };
  const row = await tx.vessel.update({
    where: { id: stored.id },
    data: { ...withNulls(vesselRule, after), version },
  });
  const calls = await tx.call.updateManyAndReturn({
    where: { vesselId: row.id },
    data: { version },
    select: { carrier: true },
  });
  const carriers = calls.map(({ carrier }) => carrier);
  await recordChanges(tx, caller, row.terminalId, [
    { action: 'UPDATED', ...subjectOf(row), carriers, before, after },
  ]);
  return vesselRecord(row);
}

export async function deleteVessel(tx: Transaction, caller: Caller, target: Target): Promise<void> {
  const row = await lockVessel(tx, caller, target);
  const call = await tx.call.findFirst({ where: { vesselId: row.id } });
  if (call) {
    const message = `The call ${quote(call.reference)} names this vessel. Remove its calls first.`;
    throw new Refusal('CONFLICT', message, 'id');
  }
  await tx.vessel.delete({ where: { id: row.id } });
  await recordChanges(tx, caller, row.terminalId, [
    { action: 'DELETED', ...subjectOf(row), before: row },
  ]);
}

function lockVessel(tx: Transaction, caller: Caller, target: Target): Promise<Vessel> {
  const where = { id: target.id };
  return lockRow(tx, caller, 'vessel', target, () => tx.vessel.findUnique({ where }));
}

function subjectOf({ id, name }: Vessel): Pick<Change, 'subject' | 'subjectId' | 'label'> {
  return { subject: 'VESSEL', subjectId: id, label: name };
}
