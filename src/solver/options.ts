/**
 * What a caller can ask of a solve, and the progress that it hears of. The lists of choices here
 * are also those of the command line and the API.
 */
import type { Distribution } from './risk/distributions';

export const RATE_MODELS = ['deterministic', 'stochastic', 'robust', 'unimodal'] as const;
export type RateModel = (typeof RATE_MODELS)[number];

export const SOLVE_METHODS = ['auto', 'paper', 'mip', 'fcfs'] as const;
export type SolveMethod = (typeof SOLVE_METHODS)[number];

export const PRICING_METHODS = ['enumeration', 'mip'] as const;
export type PricingMethod = (typeof PRICING_METHODS)[number];

export const OBJECTIVES = ['planned', 'expected', 'tail'] as const;
export type Objective = (typeof OBJECTIVES)[number];

/** Only a solve for the `expected` or `tail` objective has the phase `SIMULATION`. */
export const SOLVE_PHASES = [
  'START',
  'COLUMN_GENERATION',
  'INTEGER',
  'SIMULATION',
  'DONE',
] as const;
export type SolvePhase = (typeof SOLVE_PHASES)[number];

export const DEFAULT_CONFIDENCE = 0.8;
export const DEFAULT_TIME_LIMIT_SECONDS = 10;

export interface RateOptions {
  /** Default `deterministic`. */
  model?: RateModel;
  /** The chance that a call's work fits its profile, in [0.5, 1). Default 0.8. */
  confidence?: number;
}

export interface SolveOptions extends RateOptions {
  /** Counts set-up too. Default 10, or none when `workLimit` is given. */
  timeLimitSeconds?: number;
  /** Default `auto`. */
  method?: SolveMethod;
  /** How the `paper` method prices columns. Default `enumeration`. */
  pricing?: PricingMethod;
  /**
   * What to minimise: the cost if all goes to plan, the mean simulated cost, or the mean of the worst
   * 5% of simulated costs. Default `planned`. The other two need the `auto` method.
   */
  objective?: Objective;
  /** What `expected` and `tail` draw crane rates from. Default `normal`. */
  distribution?: Distribution;
  /** Default: the machine's cores. */
  threads?: number;
  /** Default 1. */
  seed?: number;
  /** Effort, in units of roughly a second. With one thread and no time limit, a solve repeats exactly. */
  workLimit?: number;
}

export interface SolveProgress {
  phase: SolvePhase;
  /** Rounds of column generation so far. */
  iteration?: number;
  elapsedSeconds: number;
  masterObjective?: number;
  lowerBound?: number;
  bestCost?: number;
  /** Calls that the best schedule serves; `bestCost` may rise when this does. */
  served?: number;
  gap?: number;
  columns?: number;
  /**
   * In the phase `SIMULATION` and after it: the objective of the best schedule, on the draws of the
   * search. `bestCost` is then that schedule's planned cost, and may rise.
   */
  simulatedCost?: number;
}
