import type { CallStatus, Prisma } from '../../db/client';
import type {
  Berth,
  Call,
  Closure,
  Continuous,
  Crane,
  CraneRate,
  Instant,
  MovementBan,
  PreferredPlace,
  Profile,
  Punctuality,
  Reach,
  RepeatingSpan,
  Shallow,
  SlotMinutes,
  Vessel,
} from '../../solver/problem';
import { type EveryField, nonEmpty, present, withInstants, without } from './fields';

// A record is a stored thing, whole, in the problem file's words. It is plain JSON, so that a
// schedule can keep a copy that reads like the original.

interface Stored {
  id: string;
  version: number;
}

/** A closure, an outage or a ban on movements. Each has only the fields of its kind. */
export interface DowntimeRecord extends RepeatingSpan, Closure, MovementBan, Stored {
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
  /** Metres from the start of `actualBerth`. It counts only while that is continuous. */
  actualPosition?: number;
  actualBerthing?: Instant;
  workRemaining?: number;
  /** When `workRemaining` was true. */
  workReportedAt?: Instant;
  actualDeparture?: Instant;
  actualCraneHours?: number;
}

/** What a caller can state about a call. */
export interface CallFields extends Omit<Call, 'alongside'>, Progress {
  voyageNumber?: string;
}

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
export const inOrderOfEntry = { orderBy: { id: 'asc' } } as const;

export const berthInclude = { closures: inOrderOfEntry } satisfies Prisma.BerthInclude;
export const craneInclude = {
  outages: inOrderOfEntry,
  reach: { include: { berth: named }, orderBy: { position: 'asc' } },
} satisfies Prisma.CraneInclude;
export const profileInclude = { berths: berthNames } satisfies Prisma.CraneProfileInclude;
export const callInclude = {
  vessel: true,
  berths: berthNames,
  profiles: { include: profileInclude, ...inOrderOfEntry },
  pinBerth: named,
  actualBerth: named,
  preferredBerth: named,
} satisfies Prisma.CallInclude;

type BerthRow = Prisma.BerthGetPayload<{ include: typeof berthInclude }>;
type CraneRow = Prisma.CraneGetPayload<{ include: typeof craneInclude }>;
type ProfileRow = Prisma.CraneProfileGetPayload<{ include: typeof profileInclude }>;
type CallRow = Prisma.CallGetPayload<{ include: typeof callInclude }>;

/** The columns that the tables of closures, outages and bans share. */
export type DowntimeRow = Omit<CraneRow['outages'][0], 'craneId'>;

export function downtimeRecord(
  row: DowntimeRow & Partial<Record<'berthId' | 'craneId' | 'terminalId', string>>,
): DowntimeRecord {
  return present<DowntimeRecord>(withInstants(without(row, 'berthId', 'craneId', 'terminalId')));
}

/** Enough of a berth to hold positions and metre marks to it. */
export function berthOutline(
  row: Omit<BerthRow, 'closures'>,
): Pick<Berth, 'name' | 'length' | 'continuous'> {
  const { name, length, continuous, step, gap } = row;
  return present<Berth>({
    name,
    length,
    continuous: continuous ? present<Continuous>({ step, gap }) : null,
  });
}

export function berthRecord(row: BerthRow): BerthRecord {
  const berth: EveryField<BerthRecord> = {
    ...without(row, 'step', 'gap'),
    continuous: berthOutline(row).continuous,
    shallows: nonEmpty(row.shallows as unknown as Shallow[]),
    closures: row.closures.map(downtimeRecord),
  };
  return present<BerthRecord>(berth);
}

export function craneRecord(row: CraneRow): CraneRecord {
  const reach = row.reach.map(({ berth, fromMetre, toMetre }) =>
    present<Reach>({ berth: berth.name, fromMetre, toMetre }),
  );
  const crane: EveryField<CraneRecord> = {
    ...row,
    outages: row.outages.map(downtimeRecord),
    reach: nonEmpty(reach),
  };
  return present<CraneRecord>(crane);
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

/** Undefined if there is none. PostgreSQL keeps no order of keys, so they get the file's again. */
export function punctualityRecord(stored: unknown): Punctuality | undefined {
  const rows = nonEmpty((stored ?? []) as Punctuality);
  return rows?.map(({ daysAhead, onTime, meanLateHours }) => ({
    daysAhead,
    onTime,
    meanLateHours,
  }));
}

/** A column that has the name of a field is that field. Only the others are spelt out here. */
export function callRecord(row: CallRow): CallRecord {
  const columns = without(
    withInstants(row),
    'vesselId',
    'pinBerthId',
    'actualBerthId',
    'preferredBerthId',
    'updatedAt',
  );
  const { pinned, pinBerth, pinPosition, pinBerthing, pinCranes, pinSlotMinutes, ...unpinned } =
    columns;
  const { preferredBerth, preferredPosition, costPerMetre, otherBerthCost, ...unplaced } = unpinned;
  const { craneRateMean, craneRateStdDev, removedBerthName, ...plain } = unplaced;
  const slotMinutes = (pinSlotMinutes ?? undefined) as SlotMinutes | undefined;
  const pin = {
    berth: pinBerth?.name,
    // A closed call's pin may outlive its berth.
    position: pinBerth ? (pinPosition ?? undefined) : undefined,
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
    preferred:
      preferredBerth &&
      present<PreferredPlace>({
        berth: preferredBerth.name,
        position: preferredPosition,
        costPerMetre,
        otherBerthCost,
      }),
    craneRate: craneRateMean === null ? null : craneRateRecord(craneRateMean, craneRateStdDev),
    punctuality: punctualityRecord(row.punctuality),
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
  const {
    berth: actualBerth,
    position: actualPosition,
    since: actualBerthing,
    workRemaining,
  } = alongside;
  return { ...call, status: 'BERTHED', actualBerth, actualPosition, actualBerthing, workRemaining };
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
