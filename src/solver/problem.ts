/**
 * The types of a solve's input. They are plain data, so a problem can be a file, a stored snapshot
 * or a message to a thread.
 */

/**
 * A planning problem, exactly as the problem file holds it. Lengths are metres, costs are per hour,
 * and a span is `[from, to)`. docs/model.md states the rules.
 */
export interface Problem {
  format: 'quayplan-problem/1';
  name?: string;
  /** What the file's writer had to assume, for its reader. It has no bearing on a solve. */
  warnings?: string[];
  /** Whether it is to be stored as a terminal even if a solve would refuse it. It has no bearing on a solve. */
  asRecorded?: boolean;
  horizon: Horizon;
  terminal: Terminal;
  calls: Call[];
  replan?: Replan;
  /**
   * When the ETAs were known, from which punctuality counts its days ahead. Default: `replan.now`, or
   * else the horizon's start.
   */
  asOf?: Instant;
}

/** ISO 8601 with a UTC offset. */
export type Instant = string;

export type SlotMinutes = 15 | 30 | 60;

export interface Span {
  from: Instant;
  to: Instant;
}

export const REPEATS = ['daily', 'weekly'] as const;
export type Repeats = (typeof REPEATS)[number];

/** A span that may come again, at the same times on the terminal's clock. */
export interface RepeatingSpan extends Span {
  repeats?: Repeats;
  /** No repeat begins at or after this. One that began before it runs to its end. */
  until?: Instant;
}

/**
 * A stretch of a berth, in metres from its start. A missing mark means the berth's end. A vessel at
 * a discrete berth counts as lying along all of it.
 */
export interface MetreMarks {
  fromMetre?: number;
  toMetre?: number;
}

export const CRANE_USES = ['profiles', 'flexible'] as const;
export type CraneUse = (typeof CRANE_USES)[number];

/** Cut into slots from its start. A last, partial slot is not planned. */
export interface Horizon {
  start: Instant;
  end: Instant;
  /** Default 60. */
  slotMinutes?: SlotMinutes;
}

export interface Terminal {
  name: string;
  /** An IANA name, such as `Europe/Madrid`. */
  timeZone: string;
  /** Below chart datum. Default: the tide sets no limit. */
  channelDepth?: number;
  /** The water to keep under a keel, in the channel and at the berth. Default 0. */
  underKeelClearance?: number;
  /** Time for which a place stays empty after a departure, rounded up to slots. Default 0. */
  bufferMinutes?: number;
  /** Time at the berth before the cranes start, rounded up to slots. Default 0. */
  mooringMinutes?: number;
  /** Time at the berth after the cranes stop, rounded up to slots. Default 0. */
  lashingMinutes?: number;
  craneRate: CraneRate;
  /** In order along the quay. */
  berths: Berth[];
  /** In order along the rail. */
  cranes: Crane[];
  /** The catalogue, for calls without profiles of their own. */
  profiles?: Profile[];
  tide?: TideReading[];
  /**
   * Under `flexible`, a call without profiles of its own may have any count within its range in each
   * slot. Default `profiles`.
   */
  craneUse?: CraneUse;
  movementBans?: MovementBan[];
  movementLimits?: MovementLimit[];
  /** For calls that have none of their own or their carrier's. Default: ships are on time. */
  punctuality?: Punctuality;
  carrierPunctuality?: CarrierPunctuality[];
  /** How long after its planned berthing a late ship keeps its turn. Rounded up to slots. Default 120. */
  graceMinutes?: number;
}

/**
 * How late ships are, by how far ahead their ETA lies. Between two rows the figures change evenly, and
 * beyond the first or the last they stay. Rows are in rising order. An empty list counts as none.
 * There may be up to 30. Only simulations use it.
 */
export type Punctuality = PunctualityRow[];

export interface PunctualityRow {
  /** From the problem's `asOf` to the ETA, from 0 to 365. */
  daysAhead: number;
  /** The chance of arriving by the ETA, from 0 to 1. */
  onTime: number;
  /** The mean lateness of the ships that do not: up to 168, and above 0 unless `onTime` is 1. */
  meanLateHours: number;
}

export interface CarrierPunctuality {
  /** Exactly as in `Call.carrier`. One that no call has gets a warning. */
  carrier: string;
  punctuality: Punctuality;
}

/** No vessel berths or leaves at a boundary inside it. */
export interface MovementBan extends RepeatingSpan {
  /** Only for vessels known to be at least this long. */
  minLength?: number;
}

/** At most `moves` berthings and departures in any span of `minutes`. */
export interface MovementLimit {
  moves: number;
  /** Rounded up to slots. Default 60. */
  minutes?: number;
  /** Counts only vessels known to be at least this long. */
  minLength?: number;
}

/** Workload that one crane handles in an hour. */
export interface CraneRate {
  mean: number;
  /** Without it, every rate model plans on the mean, and a simulation calls the risk unknown. */
  stdDev?: number;
}

export interface Berth {
  name: string;
  length?: number;
  depth?: number;
  closures?: Closure[];
  /** Makes it a stretch of quay that several vessels share. It needs `length`. */
  continuous?: Continuous;
  shallows?: Shallow[];
}

export interface Continuous {
  /** The spacing of the bollards. A position is a multiple of it. Default 10. */
  step?: number;
  /** The least distance between two vessels. Default 0. */
  gap?: number;
}

export interface Shallow extends Required<MetreMarks> {
  depth: number;
}

export interface Closure extends RepeatingSpan, MetreMarks {}

export interface Crane {
  name: string;
  outages?: RepeatingSpan[];
  /** Where it can work. Default: everywhere. */
  reach?: Reach[];
}

export interface Reach extends MetreMarks {
  berth: string;
}

export interface Profile {
  name?: string;
  /** Cranes at work in each slot, from the start of handling. */
  cranes: number[];
  berths?: string[];
  /** The slot length that `cranes` was written for. Default: the horizon's. */
  slotMinutes?: SlotMinutes;
}

export interface TideReading {
  time: Instant;
  /** Above chart datum. */
  height: number;
}

export interface Vessel {
  name: string;
  imo?: string;
  length?: number;
}

export interface Call {
  /** Unique in the problem. */
  reference: string;
  vessel: Vessel;
  carrier?: string;
  /** Waiting is charged from it. */
  eta: Instant;
  /** Delay is charged from it. */
  etd: Instant;
  /** A hard limit: a call that cannot leave by then is left out. */
  latestDeparture?: Instant;
  /** In the unit of the crane rate: TEU or moves. */
  workload: number;
  /** Default: depth sets no limit. */
  arrivalDraft?: number;
  /** Default: `arrivalDraft`. */
  departureDraft?: number;
  waitingCost: number;
  delayCost: number;
  /** Default: half of the most, rounded up. */
  minCranes?: number;
  /** Default: one for each full 50 m of the vessel, or 4 without a length, but at least 1 and `minCranes`. */
  maxCranes?: number;
  /** The names of the berths that it may use. Default: all. */
  berths?: string[];
  /** An empty list counts as none. */
  profiles?: Profile[];
  /** One more call served at a higher priority outweighs any number at lower ones. Default 0. */
  priority?: number;
  pin?: Pin;
  /** In place of the terminal's. */
  mooringMinutes?: number;
  /** In place of the terminal's. */
  lashingMinutes?: number;
  /** In place of the terminal's. */
  craneRate?: CraneRate;
  /** In place of the solve's. */
  confidence?: number;
  /** In place of its carrier's and the terminal's. */
  punctuality?: Punctuality;
  alongside?: Alongside;
  preferred?: PreferredPlace;
}

/** Where a call's containers lie in the yard, and what it costs to berth away from them. */
export interface PreferredPlace {
  berth: string;
  /** It may lie where the vessel cannot. At a discrete berth there is no distance to pay. */
  position?: number;
  /** Charged once, for the distance from `position` at the preferred berth. Default 0. */
  costPerMetre?: number;
  /** Charged once, at any other berth. Default 0. */
  otherBerthCost?: number;
}

/** What the solver must keep. A pinned call must be served, and still obeys every rule. */
export interface Pin {
  berth?: string;
  /** On a bollard of `berth`, which must be given and continuous. */
  position?: number;
  /** On a slot boundary. */
  berthing?: Instant;
  /** Stands in for the call's profiles, so it need not be one of them. */
  cranes?: number[];
  /** The slot length that `cranes` was written for. Default: the horizon's. */
  slotMinutes?: SlotMinutes;
}

/**
 * A vessel that already lies at a berth. It holds that berth from the first plannable boundary
 * until it departs, whatever its pin, its ETA, its latest departure, the berth's size and closures,
 * or other vessels alongside there may say; its `minCranes` yields if the terminal has fewer. The
 * solver chooses only when its cranes resume (once it is moored) and a profile: `cranes`, or one of
 * those generated for the remaining work, which is the empty profile when none remains. Its own and
 * catalogue profiles describe a whole call, and do not apply. The crane count, lashing, the
 * departure tide, the buffer and the horizon's end hold as for any call.
 *
 * It must be served, unless it could not leave within the horizon even with the terminal to itself:
 * then it is listed as left out, and no other call may take its place.
 */
export interface Alongside {
  berth: string;
  /** Given exactly at a continuous berth, with the vessel's length. It may be off the bollards. */
  position?: number;
  /** The actual berthing, which may be off the grid. Waiting is charged up to it, never below 0. */
  since: Instant;
  /** Default: the whole workload. */
  workRemaining?: number;
  /**
   * The rest of the profile by which it is being worked. Any count may be 0, and none is held to the
   * call's `minCranes` and `maxCranes`. The vessel may keep this profile if it covers the remaining
   * work at the planned rate.
   */
  cranes?: number[];
  /** When `cranes` was planned to begin, which is kept at equal cost. Default: as soon as work may resume. */
  handlingStart?: Instant;
  /** The slot length that `cranes` was written for. Default: the horizon's. */
  slotMinutes?: SlotMinutes;
}

/** Planning again part-way through the horizon. */
export interface Replan {
  /** Nothing is planned before the first boundary at or after this. */
  now: Instant;
  /** The plan promised so far: the warm start, and what changes are priced against. */
  published?: Placement[];
  /**
   * Published calls due to berth before `now` plus this keep their place and berthing. One that no
   * longer can is released, with a warning.
   */
  freezeHours?: number;
  /** Charged for each published call that is served at another berth, unless it is alongside. */
  berthChangeCost?: number;
  /** Charged for each hour that a published berthing moves either way, unless it is alongside. */
  hourMovedCost?: number;
}

/** The choices made for one call; all its other times and its cost follow from them. */
export interface Placement {
  call: string;
  berth: string;
  /** The vessel lies from here to here plus its length. Given exactly at a continuous berth. */
  position?: number;
  berthing: Instant;
  /** Cranes at work in each slot, from the start of handling. */
  cranes: number[];
  /** A choice only where movements are limited. Default: the first boundary that would do. */
  departure?: Instant;
}
