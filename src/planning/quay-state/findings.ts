// What the service concludes from a terminal's records, in the form in which it is shown and stored.
import type { Instant } from '../../solver/problem';

/** Why a planner should look at a terminal, the most pressing first. The API's `AttentionKind` describes each. */
export const FINDING_KINDS = [
  'BROKEN_PIN',
  'PLAN_INVALID',
  'PLAN_EXPIRED',
  'DOUBTFUL_RECORD',
  'ASSUMED_DEPARTED',
  'ASSUMED_PLACE',
  'OVERDUE_DEPARTURE',
  'OVERDUE_ARRIVAL',
  'LEFT_OUT',
  'OLD_REPORT',
  'MISSING_DRAFT',
  'MISSING_LENGTH',
  'DOUBTFUL_TIDE',
  'TIDE_RUNNING_OUT',
  'PLAN_STALE',
] as const;

/**
 * Something that the records leave open or that is amiss. The same findings become the warnings of
 * a write, the warnings of a solve, and the list of what needs attention.
 */
export interface Finding {
  kind: (typeof FINDING_KINDS)[number];
  /** The calls that it is about, the main one first. */
  callIds: string[];
  /** What was found, and what is assumed because of it. */
  message: string;
  remedy: string;
}

/** A stretch of time in which a steady number of cranes works, each at `rate` an hour. Epoch milliseconds. */
export interface WorkPeriod {
  from: number;
  to: number;
  cranes: number;
  rate: number;
}

/** The work left on a vessel alongside. */
export interface WorkLeft {
  amount: number;
  at: Instant;
  /** `REPORT`: nothing was estimated. Otherwise, by what the work since `countedFrom` was estimated. */
  basis: 'REPORT' | 'PLAN' | 'MEAN_RATE';
  /** The time of the last report, or else of the berthing. */
  countedFrom: Instant;
  /** When it should have left, if that has passed. */
  overdueSince?: Instant;
  /**
   * How it was worked from its berthing until planning begins. A plan holds no cranes from before
   * its own start, so the next estimate needs these for a report or a berthing that is older.
   */
  worked: WorkPeriod[];
}

/** A position at a continuous berth that comes from a plan, or that was assumed for want of one. */
export interface UnrecordedPosition {
  berthId: string;
  position: number;
  basis: 'PLAN' | 'ASSUMED';
}

/** What a solve assumed of the stored calls. A run keeps it with its snapshot. Calls go by id. */
export interface Assumptions {
  /** What was recorded for a later time was not taken as a fact. */
  now: Instant;
  /** The calls that were kept out of the problem as doubtful, with the reasons. */
  leftOut: Record<string, string>;
  /** The calls that were taken as gone, though no departure was recorded. */
  departed: string[];
  /** For each vessel alongside, in a re-plan. */
  workLeft: Record<string, WorkLeft>;
  /**
   * Where vessels were taken to lie or to have lain, if no record said. The next solve needs this for
   * those that have no stay in the plan, such as one that is taken as gone.
   */
  positions?: Record<string, UnrecordedPosition>;
  /** The calls that a re-plan took as free, since their pins could no longer hold. */
  releasedPins?: string[];
  /** Absent if it took every call that is expected within its horizon. */
  period?: CallPeriod;
  warnings: string[];
}

/** How far ahead a solve took calls. Its horizon runs on until they can leave. */
export interface CallPeriod {
  daysAhead?: number;
  callsBefore: Instant;
}
