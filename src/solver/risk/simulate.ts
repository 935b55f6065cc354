/**
 * Measures a plan's risk by Monte Carlo simulation. Each draw gives every call a crane rate and an
 * arrival, and replays the plan. The result is the spread of the cost, and each call's chance to
 * berth, finish and leave on time.
 */
import { InputError } from '../input-error';
import type { Problem } from '../problem';
import { listed } from '../result/words';
import { DEFAULT_GRACE_MINUTES } from '../rules/punctuality';
import { confidenceFaults } from '../rules/rate';
import type { Stay } from '../schedule';
import { slottedPlanOf } from '../slotted-plan';
import { type CallRisk, CallTotals } from './call-risk';
import { type CostSpread, spreadOf } from './cost-spread';
import type { Distribution } from './distributions';
import { drawsOf } from './draws';
import { Replay } from './replay';

export type { CallRisk };

export const DEFAULT_SAMPLES = 10_000;
const MAX_SAMPLES = 1_000_000;
/** Samples times calls, which is what the time grows with. */
const MAX_DRAWS = 100_000_000;
/** A normal rate makes the odd draw endless; fewer than this share hardly move the figures. */
const NOTABLE_SHARE = 0.001;

export interface SimulationOptions {
  /** Default `normal`. */
  distribution?: Distribution;
  /** Default 10,000. */
  samples?: number;
  /** Default 1. */
  seed?: number;
  /** Shapes `two-point` only, for calls without a confidence of their own. Default 0.8. */
  confidence?: number;
}

export interface Simulation {
  distribution: Distribution;
  samples: number;
  seed: number;
  plannedCost: number;
  cost: CostSpread;
  /** Absent if every ship is taken to be on time. */
  lateShips?: {
    /** The calls that may be late. */
    calls: number;
    graceMinutes: number;
    /** The part of the mean cost that is delay from ships' own lateness. */
    meanCost: number;
  };
  /** In order of berthing. */
  calls: CallRisk[];
  warnings: string[];
}

/** Throws an InputError for options that `simulate` would refuse on this many calls. */
export function assertSimulable(options: SimulationOptions, calls: number): void {
  const { samples = DEFAULT_SAMPLES } = options;
  if (!Number.isInteger(samples) || samples < 1) {
    throw new InputError([
      { path: 'samples', message: `must be a whole number from 1: ${samples}` },
    ]);
  }
  const most = Math.min(MAX_SAMPLES, Math.floor(MAX_DRAWS / calls));
  if (samples > most) {
    const message = `is above the limit of ${most} for ${calls} calls: ${samples}`;
    throw new InputError([{ path: 'samples', message }], 'LIMIT_EXCEEDED');
  }
  const faults = confidenceFaults(options.confidence, 'confidence');
  if (faults.length > 0) throw new InputError(faults);
}

/** Draws a crane rate and an arrival for each call, plays the plan forward, and repeats. It blocks its thread. */
export function simulate(
  problem: Problem,
  stays: Stay[],
  options: SimulationOptions = {},
): Simulation {
  return simulateDraws(problem, stays, options).simulation;
}

/**
 * As `simulate`, with the cost of each draw, by which two plans can be compared draw by draw. It asks
 * `isEnough` after each draw, and if so, ends as a simulation of that many samples would.
 */
export function simulateDraws(
  problem: Problem,
  stays: Stay[],
  options: SimulationOptions,
  isEnough?: (samples: number) => boolean,
): { simulation: Simulation; costs: Float64Array } {
  assertSimulable(options, problem.calls.length);
  const {
    distribution = 'normal',
    samples: wanted = DEFAULT_SAMPLES,
    seed = 1,
    confidence,
  } = options;
  const replay = new Replay(slottedPlanOf(problem, stays));
  const draws = drawsOf(problem, replay.grid, { distribution, seed, confidence });
  const indices = new Map(problem.calls.map((call, index) => [call, index]));
  const totalOf: (CallTotals | undefined)[] = draws.map(() => undefined);
  const totals = replay.calls.map((replayed) => {
    const index = indices.get(replayed.planned.call) ?? 0;
    return (totalOf[index] = new CallTotals(problem, replay.grid, replayed, draws[index]));
  });

  const costs = new Float64Array(wanted);
  let [samples, unfinished] = [0, 0];
  do {
    draws.forEach((each, index) => {
      const rate = each.drawRate();
      const lateness = each.drawLateness();
      totalOf[index]?.draw(rate, lateness);
    });
    replay.play();
    for (const total of totals) costs[samples] += total.record();
    if (replay.calls.some(({ departure }) => departure >= replay.grid.slots)) unfinished++;
  } while (++samples < wanted && !isEnough?.(samples));
  const played = costs.subarray(0, samples);

  const calls = totals.map((total) => total.risk(samples));
  const late = draws.filter(({ mayBeLate }, index) => mayBeLate && totalOf[index]).length;
  const unknown = calls.filter(({ known }) => !known).map(({ call }) => call);
  const noDeviation =
    `The risk is unknown for ${unknown.length === calls.length ? 'every call' : listed(unknown)}: no ` +
    'standard deviation is stated for the crane rate, so each draw is at the mean and shows no risk.';
  const cutShort =
    `In ${unfinished} of ${samples} draws a vessel had not left ${replay.overtimeDays} days after the ` +
    'last planned departure, and was charged only until then. The tide readings may end too soon.';
  const simulation: Simulation = {
    distribution,
    samples,
    seed,
    plannedCost: stays.reduce((sum, { cost }) => sum + cost, 0),
    cost: spreadOf(played),
    ...(late > 0 && {
      lateShips: {
        calls: late,
        graceMinutes: problem.terminal.graceMinutes ?? DEFAULT_GRACE_MINUTES,
        meanCost: calls.reduce((sum, { meanLatenessCost }) => sum + meanLatenessCost, 0),
      },
    }),
    calls,
    warnings: [
      ...(unfinished >= NOTABLE_SHARE * samples ? [cutShort] : []),
      ...(unknown.length > 0 ? [noDeviation] : []),
    ],
  };
  return { simulation, costs: played };
}
