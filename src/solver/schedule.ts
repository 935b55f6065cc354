/**
 * The types of a solve's result, and of the hooks through which a caller follows it. They are the
 * reference for the schedule file.
 */
import type { Objective, RateModel, SolveMethod, SolveProgress } from './options';
import type { CraneUse, Instant, Placement, SlotMinutes, Span } from './problem';
import type { Distribution } from './risk/distributions';

/** A problem's answer, exactly as the schedule file holds it. Instants carry the terminal's offset. */
export interface Schedule {
  /** `OPTIMAL` is proved: no schedule serves more calls, and none that serves as many costs less. */
  status: 'OPTIMAL' | 'FEASIBLE';
  /** Includes `changeCost` and `placeCost`. */
  cost: number;
  /** No schedule that serves as many calls of each priority costs less. */
  lowerBound: number;
  /** `(cost - lowerBound) / cost`, and 0 at no cost. It says nothing of a simulated objective. */
  gap: number;
  /** The price of departing from the published plan. */
  changeCost: number;
  /** The price of lying away from preferred places. Absent if no call has one. */
  placeCost?: number;
  /** Which crane counts the status and the bound cover. Absent means `profiles`. */
  craneUse?: CraneUse;
  /** What was minimised. Absent means `planned`. Any other makes the status `FEASIBLE`. */
  objective?: Objective;
  /** Only for a simulated objective, and only in the schedule that the solve ends with. */
  simulated?: SimulatedResult;
  solveSeconds: number;
  model: RateModel;
  confidence: number;
  method: SolveMethod;
  slotMinutes: SlotMinutes;
  warnings: string[];
  /** In order of berthing. */
  assignments: Assignment[];
  unscheduled: Unscheduled[];
  saving: Saving;
  /** Empty when the solve ended before the master was solved. */
  prices: ResourcePrice[];
}

/** How a schedule fares on draws that its search has not seen. `simulate` repeats these figures. */
export interface SimulatedResult {
  distribution: Distribution;
  samples: number;
  seed: number;
  plan: SimulatedCosts;
  /** The cheapest plan if all goes to plan, as this solve found it, on the same draws. */
  planned: SimulatedCosts;
  /** By how much `plan` is cheaper than `planned` in the objective. It can be negative. */
  gain: Estimate;
}

export interface SimulatedCosts {
  plannedCost: number;
  mean: Estimate;
  /** The mean over the dearest 5% of the draws. */
  worst5Mean: Estimate;
}

export interface Estimate {
  value: number;
  standardError: number;
}

/** A call's place in the plan. For a vessel alongside, `berthing` is the actual one. */
export interface Stay extends Placement {
  /** When `cranes[0]` starts: berthing plus mooring, or when work resumes on a vessel alongside. */
  handlingStart: Instant;
  handlingEnd: Instant;
  departure: Instant;
  /** Includes `changeCost` and `placeCost`. */
  cost: number;
  changeCost: number;
  /** The price of lying away from its preferred place. Absent if it has none. */
  placeCost?: number;
}

export interface Assignment extends Stay {
  /** In order of time, covering ETA to berthing and any time held at the berth without work. */
  waits: Wait[];
  /** The cranes at work in each slot of `cranes`. Absent, with a warning, when none can be named. */
  craneNames?: string[][];
}

export interface Wait extends Span {
  /**
   * `BAN` is a ban on movements, and `MOVEMENTS` a limit on them. `PLAN`: nothing stood in the way,
   * and a pin, a promise or the slot grid set the time.
   */
  cause: 'TIDE' | 'BERTH' | 'CRANES' | 'BAN' | 'MOVEMENTS' | 'PLAN';
  where: 'ANCHORAGE' | 'BERTH';
  /** References of the calls that held the berths or cranes, or used up the movements. */
  heldBy: string[];
}

export interface Unscheduled {
  call: string;
  reason: string;
}

/** How the schedule compares with first come, first served. */
export interface Saving {
  fcfsCost: number;
  fcfsServed: number;
  /** Calls served beyond first come, first served. */
  calls: number;
  /** Absent unless both serve as many calls, since only then do costs compare. */
  cost?: number;
}

/** An estimate, from the master's dual prices, of what one more unit would save in each hour. */
export interface ResourcePrice extends Span {
  /** A unit of `QUAY` is 100 m of a continuous berth, and one of `MOVEMENTS` a move under every limit. */
  resource: 'BERTH' | 'CRANES' | 'QUAY' | 'MOVEMENTS';
  /** The equal berths that share the price, or the continuous berth; otherwise empty. */
  berths: string[];
  pricePerHour: number;
}

/** The solver blocks its thread, and calls these from inside its loops. */
export interface SolveHooks {
  onProgress?: (progress: SolveProgress) => void;
  /** The checked best so far: the first at once, then better ones a few times a second at most. */
  onSchedule?: (schedule: Schedule) => void;
  /** Polled often. Once it is true, the solve returns its best schedule. */
  shouldStop?: () => boolean;
}
