import { z } from 'zod';
import type { Transaction } from '../../db/client';
import { berthRule, parseInput } from '../../formats/problem';
import { quote } from '../../formats/text/quote';
import type { Caller } from '../access/caller';
import { Refusal } from '../refusal';
import { openCalls } from '../snapshots/snapshot';
import { type Change, changedFields, recordChanges } from '../storage/changes';
import { fieldsOf, patched, withNulls } from '../storage/fields';
import { lockRow, lockTerminal, type Target } from '../storage/lock';
import { berthInclude as include, berthRecord, type BerthRecord } from '../storage/records';
import { closeGap, makeRoom } from './ordering';

const rule = berthRule.omit({ closures: true }).extend({ position: z.int().optional() });

export async function createBerth(
  tx: Transaction,
  caller: Caller,
  terminalId: string,
  input: object,
): Promise<BerthRecord> {
  const after = parseInput(rule, patched({}, input), 'input');
  await lockTerminal(tx, caller, terminalId);
  const position = await makeRoom(tx, 'Berth', terminalId, after);
  const berth = berthRecord(
    await tx.berth.create({ data: { ...after, terminalId, position }, include }),
  );
  await recordChanges(tx, caller, terminalId, [{ action: 'CREATED', ...subjectOf(berth), after }]);
  return berth;
}

export async function updateBerth(
  tx: Transaction,
  caller: Caller,
  target: Target,
  input: object,
): Promise<BerthRecord> {
  const stored = await lockBerth(tx, caller, target);
  const { id, terminalId } = stored;
  const before = fieldsOf(rule, stored);
  const after = parseInput(rule, patched(before, input), 'input');
  after.position = await makeRoom(tx, 'Berth', terminalId, { id, ...after });
  if (changedFields(before, after).length === 0) return stored;
  const data = { ...withNulls(rule, after), version: { increment: 1 } };
  const berth = berthRecord(await tx.berth.update({ where: { id }, data, include }));
  await recordChanges(tx, caller, terminalId, [
    { action: 'UPDATED', ...subjectOf(berth), before, after },
  ]);
  return berth;
}

/** Calls and profiles that allow other berths too just lose this one. Calls that lay there keep its name. */
export async function deleteBerth(tx: Transaction, caller: Caller, target: Target): Promise<void> {
  const berth = await lockBerth(tx, caller, target);
  await assertNotNeeded(tx, berth);
  await tx.$executeRaw`
    UPDATE "Call" SET "removedBerthName" = ${berth.name} WHERE "actualBerthId" = ${berth.id}`;
  await tx.berth.delete({ where: { id: berth.id } });
  await closeGap(tx, 'Berth', berth.terminalId);
  await recordChanges(tx, caller, berth.terminalId, [
    { action: 'DELETED', ...subjectOf(berth), before: berth },
  ]);
}

/** Taking away the only berth that something is limited to would free it to use any other. */
async function assertNotNeeded(
  tx: Transaction,
  { id, name, terminalId }: BerthRecord,
): Promise<void> {
  const onlyHere = { berths: { some: { berthId: id }, every: { berthId: id } } };
  const calls = await tx.call.findMany({
    where: {
      terminalId,
      AND: openCalls(),
      OR: [{ pinBerthId: id }, { actualBerthId: id }, onlyHere, { profiles: { some: onlyHere } }],
    },
    select: { reference: true },
    orderBy: { id: 'asc' },
    take: 10,
  });
  const profiles = await tx.craneProfile.findMany({
    where: { terminalId, callId: null, ...onlyHere },
    take: 10,
  });
  const users = [
    ...calls.map(({ reference }) => `the call ${quote(reference)}`),
    ...profiles.map((profile) => `the profile ${quote(profile.name ?? profile.id)}`),
  ];
  if (users.length === 0) return;
  const message = `The berth ${quote(name)} cannot be removed while it is needed by ${users.join(', ')}.`;
  throw new Refusal('CONFLICT', message, 'id');
}

async function lockBerth(tx: Transaction, caller: Caller, target: Target): Promise<BerthRecord> {
  const where = { id: target.id };
  return berthRecord(
    await lockRow(tx, caller, 'berth', target, () => tx.berth.findUnique({ where, include })),
  );
}

function subjectOf({ id, name }: BerthRecord): Pick<Change, 'subject' | 'subjectId' | 'label'> {
  return { subject: 'BERTH', subjectId: id, label: name };
}
