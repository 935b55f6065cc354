import type { CallStatus, Prisma } from '../../db/client';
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
import { type EveryField, present, withInstants, without } from './fields';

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

/** What has happened to a call. A problem file knows only of a vessel that is `alongside`. */
export interface Progress {
  status: CallStatus;
  actualBerth?: string;
  actualBerthing?: Instant;
  workRemaining?: number;
  /** When `workRemaining` was true. */
  workReportedAt?: Instant;
  actualDeparture?: Instant;
  actualCraneHours?: number;
}

/** What a caller can state about a call. */
export interface CallFields extends Omit<Call, 'alongside'>, Progress {}

export interface CallRecord extends CallFields, Stored {
  terminalId: string;
  vessel: VesselRecord;
  profiles?: ProfileRecord[];
}

/** A call is open while it is still to come, or alongside. */
export const OPEN_STATUSES: CallStatus[] = ['EXPECTED', 'BERTHED'];

export function isOpen({ status }: Pick<Progress, 'status'>): boolean {
  return OPEN_STATUSES.includes(status);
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

export function downtimeRecord(row: Omit<BerthRow['closures'][0], 'berthId'>): DowntimeRecord {
  const { id, version, from, to, reason } = withInstants(row);
  return present<DowntimeRecord>({ id, version, from, to, reason });
}

export function berthRecord(row: BerthRow): BerthRecord {
  const berth: EveryField<BerthRecord> = { ...row, closures: row.closures.map(downtimeRecord) };
  return present<BerthRecord>(berth);
}

export function craneRecord(row: CraneRow): CraneRecord {
  return { ...row, outages: row.outages.map(downtimeRecord) };
}

export function profileRecord(row: ProfileRow): ProfileRecord {
  const { id, version, name, cranes } = row;
  const slotMinutes = row.slotMinutes as SlotMinutes;
  return present<ProfileRecord>({ id, version, name, cranes, slotMinutes, berths: names(row) });
}

export function vesselRecord(row: CallRow['vessel']): VesselRecord {
  const vessel: EveryField<VesselRecord> = without(row, 'terminalId');
  return present<VesselRecord>(vessel);
}

export function craneRateRecord(mean: number, stdDev: number | null): CraneRate {
  return present<CraneRate>({ mean, stdDev });
}

/** A column that has the name of a field is that field. Only the others are spelt out here. */
export function callRecord(row: CallRow): CallRecord {
  const columns = without(
    withInstants(row),
    'vesselId',
    'pinBerthId',
    'actualBerthId',
    'updatedAt',
  );
  const { pinned, pinBerth, pinBerthing, pinCranes, pinSlotMinutes, ...unpinned } = columns;
  const { craneRateMean, craneRateStdDev, removedBerthName, ...plain } = unpinned;
  const slotMinutes = (pinSlotMinutes ?? undefined) as SlotMinutes | undefined;
  const pin = {
    berth: pinBerth?.name,
    berthing: pinBerthing ?? undefined,
    cranes: slotMinutes && pinCranes,
    slotMinutes,
  };
  const call: EveryField<CallRecord> = {
    ...plain,
    vessel: vesselRecord(row.vessel),
    berths: names(row),
    profiles: row.profiles.length > 0 ? row.profiles.map(profileRecord) : undefined,
    pin: pinned ? pin : undefined,
    craneRate: craneRateMean === null ? null : craneRateRecord(craneRateMean, craneRateStdDev),
    actualBerth: row.actualBerth?.name ?? removedBerthName,
  };
  return present<CallRecord>(call);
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
