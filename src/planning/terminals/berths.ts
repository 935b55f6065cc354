import { z } from 'zod';
import { asJson, type Prisma, type Transaction } from '../../db/client';
import { berthRule, parseInput } from '../../formats/problem';
import { quote } from '../../formats/text/quote';
import type { Berth } from '../../solver/problem';
import type { Caller } from '../access/caller';
import { Refusal } from '../refusal';
import { openCalls } from '../snapshots/snapshot';
import { type Change, changedFields, recordChanges } from '../storage/changes';
import { fieldsOf, nonEmpty, patched, withNulls } from '../storage/fields';
import { lockRow, lockTerminal, type Target } from '../storage/lock';
import { berthInclude as include, berthRecord, type BerthRecord } from '../storage/records';
import { assertBerthFits } from './berth-fit';
import { closeGap, makeRoom } from './ordering';

const rule = berthRule.omit({ closures: true }).extend({ position: z.int().optional() });

export async function createBerth(
  tx: Transaction,
  caller: Caller,
  terminalId: string,
  input: object,
): Promise<BerthRecord> {
  const after = changed({}, input);
  await lockTerminal(tx, caller, terminalId);
  await assertBerthFits(tx, terminalId, after);
  const position = await makeRoom(tx, 'Berth', terminalId, after);
  const berth = berthRecord(
    await tx.berth.create({ data: { ...berthColumns(after), terminalId, position }, include }),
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
  const after = changed(before, input);
  after.position = await makeRoom(tx, 'Berth', terminalId, { id, ...after });
  if (changedFields(before, after).length === 0) return stored;
  await assertBerthFits(tx, terminalId, after, stored);
  const data = { ...berthColumns(after), position: after.position, version: { increment: 1 } };
  const berth = berthRecord(await tx.berth.update({ where: { id }, data, include }));
  await recordChanges(tx, caller, terminalId, [
    { action: 'UPDATED', ...subjectOf(berth), before, after },
  ]);
  return berth;
}

function changed(before: object, input: object): z.output<typeof rule> {
  const berth = parseInput(rule, patched(before, input), 'input');
  return { ...berth, shallows: nonEmpty(berth.shallows) };
}

/** A field that has a column of its name goes there. Only the others are spelt out here. */
export function berthColumns(
  berth: Omit<Berth, 'closures'>,
): Omit<Prisma.BerthCreateManyInput, 'terminalId' | 'position'> {
  const { continuous, shallows = [] } = berth;
  return {
    ...withNulls(rule, berth),
    continuous: continuous !== undefined,
    step: continuous?.step ?? null,
    gap: continuous?.gap ?? null,
    shallows: asJson(shallows),
  };
}

/** Calls, profiles and cranes that allow other berths too just lose this one. Calls that lay there keep its name. */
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

/**
 * Taking away the only berth that something is limited to would free it to use any other. Taking away
 * a call's preferred one would drop its costs.
 */
async function assertNotNeeded(
  tx: Transaction,
  { id, name, terminalId }: BerthRecord,
): Promise<void> {
  const onlyHere = { berths: { some: { berthId: id }, every: { berthId: id } } };
  const calls = await tx.call.findMany({
    where: {
      terminalId,
      AND: openCalls(),
      OR: [
        { pinBerthId: id },
        { actualBerthId: id },
        { preferredBerthId: id },
        onlyHere,
        { profiles: { some: onlyHere } },
      ],
    },
    select: { reference: true },
    orderBy: { id: 'asc' },
    take: 10,
  });
  const profiles = await tx.craneProfile.findMany({
    where: { terminalId, callId: null, ...onlyHere },
    take: 10,
  });
  const cranes = await tx.crane.findMany({
    where: { terminalId, reach: onlyHere.berths },
    orderBy: { position: 'asc' },
    take: 10,
  });
  const users = [
    ...calls.map(({ reference }) => `the call ${quote(reference)}`),
    ...profiles.map((profile) => `the profile ${quote(profile.name ?? profile.id)}`),
    ...cranes.map((crane) => `the crane ${quote(crane.name)}`),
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
