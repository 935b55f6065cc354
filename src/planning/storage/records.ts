import type { CallStatus, Prisma } from '../../db/client';
import { withoutNulls } from '../../formats/problem';
import type {
  Berth,
  Call,
  Crane,
  CraneRate,
  Instant,
  Profile,
  SlotMinutes,
  Span,
  Vessel,
} from '../../solver/problem';

// A record is a stored thing, whole, in the problem file's words. It is plain JSON, so that a
// schedule can keep a copy that reads like the original.

interface Stored {
  id: string;
  version: number;
}

export interface DowntimeRecord extends Span, Stored {
  reason?: string;
}

export interface BerthRecord extends Berth, Stored {
  terminalId: string;
  position: number;
  closures: DowntimeRecord[];
}

export interface CraneRecord extends Crane, Stored {
  terminalId: string;
  position: number;
  outages: DowntimeRecord[];
}

export interface ProfileRecord extends Profile, Stored {
  slotMinutes: SlotMinutes;
}

export interface VesselRecord extends Vessel, Stored {}

/** What a caller can state about a call. */
export interface CallFields extends Omit<Call, 'alongside'> {
  status: CallStatus;
  actualBerth?: string;
  actualBerthing?: Instant;
  workRemaining?: number;
  actualDeparture?: Instant;
  actualCraneHours?: number;
}

export interface CallRecord extends CallFields, Stored {
  terminalId: string;
  vessel: VesselRecord;
  profiles?: ProfileRecord[];
}

const named = { select: { name: true } } as const;
const berthNames = { select: { berth: named }, orderBy: { position: 'asc' } } as const;
const inOrderOfEntry = { orderBy: { id: 'asc' } } as const;

export const berthInclude = { closures: inOrderOfEntry } satisfies Prisma.BerthInclude;
export const craneInclude = { outages: inOrderOfEntry } satisfies Prisma.CraneInclude;
export const profileInclude = { berths: berthNames } satisfies Prisma.CraneProfileInclude;
export const callInclude = {
  vessel: true,
  berths: berthNames,
  profiles: { include: profileInclude, ...inOrderOfEntry },
  pinBerth: named,
  actualBerth: named,
} satisfies Prisma.CallInclude;

type BerthRow = Prisma.BerthGetPayload<{ include: typeof berthInclude }>;
type CraneRow = Prisma.CraneGetPayload<{ include: typeof craneInclude }>;
type ProfileRow = Prisma.CraneProfileGetPayload<{ include: typeof profileInclude }>;
type CallRow = Prisma.CallGetPayload<{ include: typeof callInclude }>;

type Nullable<T> = { [Key in keyof T]: undefined extends T[Key] ? T[Key] | null : T[Key] };

/** Leaves out what is null or undefined, as a problem file does. */
export function present<T>(value: Nullable<T>): T {
  return withoutNulls(value) as T;
}

export function downtimeRecord(row: Omit<BerthRow['closures'][0], 'berthId'>): DowntimeRecord {
  const { id, version, from, to, reason } = row;
  return present<DowntimeRecord>({ id, version, from: from.toJSON(), to: to.toJSON(), reason });
}

export function berthRecord(row: BerthRow): BerthRecord {
  return present<BerthRecord>({ ...row, closures: row.closures.map(downtimeRecord) });
}

export function craneRecord(row: CraneRow): CraneRecord {
  return { ...row, outages: row.outages.map(downtimeRecord) };
}

export function profileRecord(row: ProfileRow): ProfileRecord {
  const { id, version, name, cranes } = row;
  const slotMinutes = row.slotMinutes as SlotMinutes;
  return present<ProfileRecord>({ id, version, name, cranes, slotMinutes, berths: names(row) });
}

export function vesselRecord({ id, version, name, imo, length }: CallRow['vessel']): VesselRecord {
  return present<VesselRecord>({ id, version, name, imo, length });
}

export function craneRateRecord(mean: number, stdDev: number | null): CraneRate {
  return present<CraneRate>({ mean, stdDev });
}

export function callRecord(row: CallRow): CallRecord {
  const pinSlotMinutes = (row.pinSlotMinutes ?? undefined) as SlotMinutes | undefined;
  const pin = {
    berth: row.pinBerth?.name,
    berthing: row.pinBerthing?.toJSON(),
    cranes: pinSlotMinutes && row.pinCranes,
    slotMinutes: pinSlotMinutes,
  };
  return present<CallRecord>({
    id: row.id,
    version: row.version,
    terminalId: row.terminalId,
    reference: row.reference,
    vessel: vesselRecord(row.vessel),
    carrier: row.carrier,
    status: row.status,
    eta: row.eta.toJSON(),
    etd: row.etd.toJSON(),
    latestDeparture: row.latestDeparture?.toJSON(),
    workload: row.workload,
    arrivalDraft: row.arrivalDraft,
    departureDraft: row.departureDraft,
    waitingCost: row.waitingCost,
    delayCost: row.delayCost,
    minCranes: row.minCranes,
    maxCranes: row.maxCranes,
    berths: names(row),
    profiles: row.profiles.length > 0 ? row.profiles.map(profileRecord) : undefined,
    priority: row.priority,
    pin: row.pinned ? pin : undefined,
    mooringMinutes: row.mooringMinutes,
    lashingMinutes: row.lashingMinutes,
    craneRate:
      row.craneRateMean === null ? null : craneRateRecord(row.craneRateMean, row.craneRateStdDev),
    confidence: row.confidence,
    actualBerth: row.actualBerth?.name,
    actualBerthing: row.actualBerthing?.toJSON(),
    workRemaining: row.workRemaining,
    actualDeparture: row.actualDeparture?.toJSON(),
    actualCraneHours: row.actualCraneHours,
  });
}

function names({ berths }: Pick<ProfileRow, 'berths'>): string[] | undefined {
  return berths.length > 0 ? berths.map(({ berth }) => berth.name) : undefined;
}

/** A problem's call, with the status and actuals that `alongside` stands for. */
export function callFields({ alongside, ...call }: Call): CallFields {
  if (!alongside) return { ...call, status: 'EXPECTED' };
  const { berth: actualBerth, since: actualBerthing, workRemaining } = alongside;
  return { ...call, status: 'BERTHED', actualBerth, actualBerthing, workRemaining };
}

/** The record of a call that only a what-if knows. */
export function unstoredCall(
  terminalId: string,
  call: Call,
  slotMinutes: SlotMinutes = 60,
): CallRecord {
  const id = `what-if:${call.reference}`;
  return present<CallRecord>({
    ...callFields(call),
    id,
    version: 0,
    terminalId,
    vessel: { ...call.vessel, id: `${id}:vessel`, version: 0 },
    profiles: call.profiles?.map((profile, index) => ({
      slotMinutes,
      ...profile,
      id: `${id}:profile:${index}`,
      version: 0,
    })),
  });
}

/** What is stored, with a change laid over it: an absent field is kept, and null clears it. */
export function patched(stored: object | undefined, patch: object): Record<string, unknown> {
  const given = Object.entries(patch).filter(([, value]) => value !== undefined);
  return withoutNulls({ ...stored, ...Object.fromEntries(given) }) as Record<string, unknown>;
}
