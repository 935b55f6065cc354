// Writes checked calls, with their vessels, berths, profiles and history of ETAs, to their tables.
import { v7 as newId } from 'uuid';
import { asJson, type Prisma, type Transaction } from '../../db/client';
import type { BerthOutline } from '../../formats/problem';
import type { Profile, SlotMinutes, Vessel } from '../../solver/problem';
import { insertRows, updateRows } from '../storage/bulk';
import { without } from '../storage/fields';
import { berthOutline, type CallFields, type VesselRecord } from '../storage/records';
import { problemVessel } from '../storage/to-problem';
import { distinct } from './call-rule';

/** What the rows of a terminal's calls and profiles refer to. */
export interface WriteContext {
  terminalId: string;
  slotMinutes: SlotMinutes;
  berths: BerthOutline[];
  berthIds: Map<string, string>;
}

export async function loadWriteContext(
  tx: Transaction,
  terminal: { id: string; slotMinutes: number },
): Promise<WriteContext> {
  const berths = await tx.berth.findMany({ where: { terminalId: terminal.id } });
  return {
    terminalId: terminal.id,
    slotMinutes: terminal.slotMinutes as SlotMinutes,
    berths: berths.map(berthOutline),
    berthIds: new Map(berths.map(({ name, id }) => [name, id])),
  };
}

export interface CallWrite {
  id: string;
  /** Checked, and in normal spelling. */
  call: CallFields;
  stored?: { version: number };
  /** For a stored call, the fields that change. */
  changed?: string[];
  /** When its ETA became known. Default: now. */
  etaStatedAt?: Date;
}

/** Takes a few statements, however many calls there are. */
export async function writeCalls(
  tx: Transaction,
  context: WriteContext,
  writes: CallWrite[],
  knownVessels: VesselRecord[],
): Promise<void> {
  const vesselIds = await findOrAddVessels(tx, context, writes, knownVessels);
  const updatedAt = new Date();
  const rowOf = (write: CallWrite): Prisma.CallCreateManyInput & { id: string } => {
    const { id, call } = write;
    const columns = callColumns(context, call, vesselIds.get(vesselKey(call.vessel))!);
    return { ...columns, id, updatedAt, version: nextVersion(write) };
  };
  await insertRows(tx, 'Call', writes.filter(({ stored }) => !stored).map(rowOf));
  await updateRows(tx, 'Call', writes.filter(({ stored }) => stored).map(rowOf));

  const rewritten = (field: string): CallWrite[] =>
    writes.filter(({ changed }) => changed?.includes(field) ?? true);
  const stale = (field: string): { callId: { in: string[] } } => ({
    callId: { in: writes.filter(({ changed }) => changed?.includes(field)).map(({ id }) => id) },
  });
  await insertRows(
    tx,
    'EtaRevision',
    rewritten('eta').map((write) => ({
      callId: write.id,
      version: nextVersion(write),
      eta: write.call.eta,
      statedAt: write.etaStatedAt ?? updatedAt,
    })),
  );
  await tx.callBerth.deleteMany({ where: stale('berths') });
  await insertRows(
    tx,
    'CallBerth',
    rewritten('berths').flatMap(({ id, call }) => berthLinks(context, call, { callId: id })),
  );
  await tx.craneProfile.deleteMany({ where: stale('profiles') });
  const profiles = rewritten('profiles').flatMap(({ id, call }) =>
    (call.profiles ?? []).map((profile) => ({ ...profile, callId: id })),
  );
  await insertProfiles(tx, context, profiles);
}

function nextVersion({ stored }: CallWrite): number {
  return (stored?.version ?? 0) + 1;
}

/** Gives the new ids, in order. */
export async function insertProfiles(
  tx: Transaction,
  context: WriteContext,
  profiles: (Profile & { callId?: string })[],
): Promise<string[]> {
  const { terminalId } = context;
  const ids = profiles.map(() => newId());
  await insertRows(
    tx,
    'CraneProfile',
    profiles.map((profile, index) => ({
      slotMinutes: context.slotMinutes,
      ...without(profile, 'berths'),
      id: ids[index],
      terminalId,
    })),
  );
  await insertRows(
    tx,
    'ProfileBerth',
    profiles.flatMap((profile, at) => berthLinks(context, profile, { profileId: ids[at] })),
  );
  return ids;
}

export function berthLinks<Owner>(
  context: WriteContext,
  { berths }: { berths?: string[] },
  owner: Owner,
): (Owner & { berthId: string; position: number })[] {
  return (distinct(berths) ?? []).map((name, position) => {
    return { ...owner, berthId: context.berthIds.get(name)!, position };
  });
}

/** Calls share a vessel only if they agree on it, so that no call's figures overwrite another's. */
function vesselKey(vessel: Vessel): string {
  return JSON.stringify(problemVessel(vessel));
}

async function findOrAddVessels(
  tx: Transaction,
  { terminalId }: WriteContext,
  writes: CallWrite[],
  known: VesselRecord[],
): Promise<Map<string, string>> {
  const ids = new Map(known.map((vessel) => [vesselKey(vessel), vessel.id]));
  const added: Prisma.VesselCreateManyInput[] = [];
  for (const { vessel } of writes.map(({ call }) => call)) {
    if (ids.has(vesselKey(vessel))) continue;
    const id = newId();
    ids.set(vesselKey(vessel), id);
    added.push({ ...vessel, id, terminalId });
  }
  await insertRows(tx, 'Vessel', added);
  return ids;
}

/** A field that has a column of its name goes there. Only the others are spelt out here. */
function callColumns(
  { terminalId, berthIds }: WriteContext,
  call: CallFields,
  vesselId: string,
): Prisma.CallCreateManyInput {
  const { craneRate, pin, preferred, actualBerth, ...plain } = without(
    call,
    'vessel',
    'berths',
    'profiles',
  );
  const actualBerthId = actualBerth && berthIds.get(actualBerth);
  return {
    ...plain,
    terminalId,
    vesselId,
    punctuality: call.punctuality && asJson(call.punctuality),
    craneRateMean: craneRate?.mean,
    craneRateStdDev: craneRate?.stdDev,
    preferredBerthId: preferred && berthIds.get(preferred.berth),
    preferredPosition: preferred?.position,
    costPerMetre: preferred?.costPerMetre,
    otherBerthCost: preferred?.otherBerthCost,
    pinned: pin !== undefined,
    pinBerthId: pin?.berth && berthIds.get(pin.berth),
    pinPosition: pin?.position,
    pinBerthing: pin?.berthing,
    pinCranes: pin?.cranes ?? [],
    pinSlotMinutes: pin?.slotMinutes,
    actualBerthId,
    removedBerthName: actualBerthId ? undefined : actualBerth,
  };
}
