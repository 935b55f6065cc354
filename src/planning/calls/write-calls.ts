import { v7 as newId } from 'uuid';
import type { Prisma, Transaction } from '../../db/client';
import type { Profile, SlotMinutes, Vessel } from '../../solver/problem';
import { insertRows, updateRows } from '../storage/bulk';
import { distinct } from './call-rule';
import type { CallFields, VesselRecord } from '../storage/records';

/** What the rows of a terminal's calls and profiles refer to. */
export interface Quay {
  terminalId: string;
  slotMinutes: SlotMinutes;
  berthIds: Map<string, string>;
}

export async function loadQuay(
  tx: Transaction,
  terminal: { id: string; slotMinutes: number },
): Promise<Quay> {
  const berths = await tx.berth.findMany({ where: { terminalId: terminal.id } });
  return {
    terminalId: terminal.id,
    slotMinutes: terminal.slotMinutes as SlotMinutes,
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
}

/** Takes a few statements, however many calls there are. */
export async function writeCalls(
  tx: Transaction,
  quay: Quay,
  writes: CallWrite[],
  knownVessels: VesselRecord[],
): Promise<void> {
  const vesselIds = await findOrAddVessels(tx, quay, writes, knownVessels);
  const updatedAt = new Date();
  const rowOf = ({ id, call, stored }: CallWrite): Required<Prisma.CallCreateManyInput> => {
    const columns = callColumns(quay, call, vesselIds.get(vesselKey(call.vessel))!);
    return { ...columns, id, updatedAt, version: (stored?.version ?? 0) + 1 };
  };
  await insertRows(tx, 'Call', writes.filter(({ stored }) => !stored).map(rowOf));
  await updateRows(tx, 'Call', writes.filter(({ stored }) => stored).map(rowOf));

  const rewritten = (field: string): CallWrite[] =>
    writes.filter(({ changed }) => changed?.includes(field) ?? true);
  const stale = (field: string): { callId: { in: string[] } } => ({
    callId: { in: writes.filter(({ changed }) => changed?.includes(field)).map(({ id }) => id) },
  });
  await tx.callBerth.deleteMany({ where: stale('berths') });
  await insertRows(
    tx,
    'CallBerth',
    rewritten('berths').flatMap(({ id, call }) => berthLinks(quay, call, { callId: id })),
  );
  await tx.craneProfile.deleteMany({ where: stale('profiles') });
  const profiles = rewritten('profiles').flatMap(({ id, call }) =>
    (call.profiles ?? []).map((profile) => ({ ...profile, callId: id })),
  );
  await insertProfiles(tx, quay, profiles);
}

/** Gives the new ids, in order. */
export async function insertProfiles(
  tx: Transaction,
  quay: Quay,
  profiles: (Profile & { callId?: string })[],
): Promise<string[]> {
  const { terminalId } = quay;
  const ids = profiles.map(() => newId());
  await insertRows(
    tx,
    'CraneProfile',
    profiles.map(({ name, cranes, callId, slotMinutes = quay.slotMinutes }, index) => {
      return { id: ids[index], terminalId, callId, name, cranes, slotMinutes };
    }),
  );
  await insertRows(
    tx,
    'ProfileBerth',
    profiles.flatMap((profile, at) => berthLinks(quay, profile, { profileId: ids[at] })),
  );
  return ids;
}

export function berthLinks<Owner>(
  quay: Quay,
  { berths }: { berths?: string[] },
  owner: Owner,
): (Owner & { berthId: string; position: number })[] {
  return (distinct(berths) ?? []).map((name, position) => {
    return { ...owner, berthId: quay.berthIds.get(name)!, position };
  });
}

/** Calls share a vessel only if they agree on it, so that no call's figures overwrite another's. */
function vesselKey({ name, imo, length }: Vessel): string {
  return JSON.stringify([name, imo, length]);
}

async function findOrAddVessels(
  tx: Transaction,
  { terminalId }: Quay,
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

function callColumns(
  { terminalId, berthIds }: Quay,
  call: CallFields,
  vesselId: string,
): Required<Omit<Prisma.CallCreateManyInput, 'id' | 'version' | 'updatedAt'>> {
  const berthId = (name?: string): string | null => (name ? berthIds.get(name)! : null);
  return {
    terminalId,
    vesselId,
    reference: call.reference,
    carrier: call.carrier ?? null,
    status: call.status,
    eta: call.eta,
    etd: call.etd,
    latestDeparture: call.latestDeparture ?? null,
    workload: call.workload,
    arrivalDraft: call.arrivalDraft ?? null,
    departureDraft: call.departureDraft ?? null,
    waitingCost: call.waitingCost,
    delayCost: call.delayCost,
    minCranes: call.minCranes ?? null,
    maxCranes: call.maxCranes ?? null,
    priority: call.priority ?? null,
    mooringMinutes: call.mooringMinutes ?? null,
    lashingMinutes: call.lashingMinutes ?? null,
    craneRateMean: call.craneRate?.mean ?? null,
    craneRateStdDev: call.craneRate?.stdDev ?? null,
    confidence: call.confidence ?? null,
    pinned: call.pin !== undefined,
    pinBerthId: berthId(call.pin?.berth),
    pinBerthing: call.pin?.berthing ?? null,
    pinCranes: call.pin?.cranes ?? [],
    pinSlotMinutes: call.pin?.slotMinutes ?? null,
    actualBerthId: berthId(call.actualBerth),
    actualBerthing: call.actualBerthing ?? null,
    workRemaining: call.workRemaining ?? null,
    actualDeparture: call.actualDeparture ?? null,
    actualCraneHours: call.actualCraneHours ?? null,
  };
}
