/**
 * Measures a plan's risk by Monte Carlo simulation. Each draw gives every call a crane rate and
 * replays the plan. The result is the spread of the cost, and each call's chance to finish and
 * leave on time.
 */
import { InputError } from '../input-error';
import type { Problem, Span } from '../problem';
import { seededRandom } from '../random';
import { listed } from '../result/words';
import { CallCost } from '../rules/cost';
import { HOUR } from '../rules/grid';
import { craneSlotsIn, WORK_TOLERANCE, workloadOf } from '../rules/profiles';
import { confidenceFaults, confidenceOf, craneRateOf } from '../rules/rate';
import type { Stay } from '../schedule';
import { slottedPlanOf } from '../slotted-plan';
import { type CostSpread, spreadOf } from './cost-spread';
import { type Distribution, rateSampler } from './distributions';
import { OVERTIME_DAYS, Replay } from './replay';
import type { ReplayedCall } from './replayed-call';

const DEFAULT_SAMPLES = 10_000;
const MAX_SAMPLES = 1_000_000;
/** Samples times calls, which is what the time grows with. */
const MAX_DRAWS = 100_000_000;
/** A slower draw is played at this share of the mean. Near zero, work would never end. */
const SLOWEST_SHARE = 0.1;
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

/** Chances are shares of the draws, from 0 to 1. */
export interface CallRisk {
  call: string;
  /** False if its crane rate has no stated deviation. It is then drawn at its mean, and its chances are unknown. */
  known: boolean;
  /** Its own crane-hours cover its workload. */
  withinProfile: number;
  /** It leaves by its planned departure. */
  onTime: number;
  /** It leaves by its ETD. */
  byEtd: number;
  /** Hours after its planned departure; leaving early counts as 0. */
  meanDelayHours: number;
  meanCost: number;
  /** It berths as planned. */
  berthsOnTime: number;
  /** From its planned berthing to the time by which it berths in 9 draws of 10, both included. */
  berthingWindow: Span;
  /** It leaves before this in at most 1 draw of 20, and after it in at most 1 of 20. */
  departureWindow: Span;
  /** Hours by which the ship itself arrives after its ETA. */
  meanLateHours: number;
  /** The part of `meanDelayHours` that its own lateness does not explain. */
  meanTerminalDelayHours: number;
  /** The part of `meanCost` that is delay from its own lateness. */
  meanLatenessCost: number;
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

/** Draws a crane rate for each call, plays the plan forward, and repeats. It blocks its thread. */
export function simulate(
  problem: Problem,
  stays: Stay[],
  options: SimulationOptions = {},
): Simulation {
  assertSimulable(options, problem.calls.length);
  const { distribution = 'normal', samples = DEFAULT_SAMPLES, seed = 1 } = options;
  const replay = new Replay(slottedPlanOf(problem, stays));
  const totals = replay.calls.map((replayed) => new CallTotals(problem, replay, replayed));
  const totalOf = new Map(totals.map((total) => [total.replayed.planned.call, total]));
  // Calls left out draw too, so that one seed gives every plan of a problem the same days.
  const draws = problem.calls.map((call) => ({
    total: totalOf.get(call),
    sample: rateSampler(
      distribution,
      craneRateOf(call, problem.terminal),
      confidenceOf(call, options),
    ),
  }));

  const random = seededRandom(seed);
  const costs = new Float64Array(samples);
  let unfinished = 0;
  for (let round = 0; round < samples; round++) {
    for (const { total, sample } of draws) {
      const rate = sample(random);
      total?.setRate(rate);
    }
    replay.play();
    for (const total of totals) costs[round] += total.record();
    if (replay.calls.some(({ departure }) => departure >= replay.grid.slots)) unfinished++;
  }

  const calls = totals.map((total) => total.risk(samples));
  const unknown = calls.filter(({ known }) => !known).map(({ call }) => call);
  const noDeviation =
    `The risk is unknown for ${unknown.length === calls.length ? 'every call' : listed(unknown)}: no ` +
    'standard deviation is stated for the crane rate, so each draw is at the mean and shows no risk.';
  const cutShort =
    `In ${unfinished} of ${samples} draws a vessel had not left ${OVERTIME_DAYS} days after the ` +
    'last planned departure, and was charged only until then. The tide readings may end too soon.';
  return {
    distribution,
    samples,
    seed,
    plannedCost: stays.reduce((sum, { cost }) => sum + cost, 0),
    cost: spreadOf(costs),
    calls,
    warnings: [
      ...(unfinished >= NOTABLE_SHARE * samples ? [cutShort] : []),
      ...(unknown.length > 0 ? [noDeviation] : []),
    ],
  };
}

/** What the draws have done to one call so far. */
class CallTotals {
  private readonly sums = { withinProfile: 0, onTime: 0, byEtd: 0, delay: 0, cost: 0 };
  private readonly prices: CallCost;
  private readonly workload: number;
  private readonly craneHours: number;
  private readonly slowest: number;
  private readonly isKnown: boolean;
  private readonly etd: number;
  private readonly actualBerthing?: number;

  constructor(
    problem: Problem,
    private readonly replay: Replay,
    readonly replayed: ReplayedCall,
  ) {
    const { call, stay } = replayed.planned;
    this.prices = new CallCost(call);
    this.workload = workloadOf(call);
    this.craneHours = craneSlotsIn(stay.cranes) * replay.grid.slotHours;
    this.slowest = SLOWEST_SHARE * craneRateOf(call, problem.terminal).mean;
    this.isKnown = craneRateOf(call, problem.terminal).stdDev !== undefined;
    this.etd = Date.parse(call.etd);
    this.actualBerthing = call.alongside && Date.parse(call.alongside.since);
  }

  setRate(rate: number): void {
    if (this.craneHours * Math.max(0, rate) + WORK_TOLERANCE >= this.workload)
      this.sums.withinProfile++;
    const perCraneSlot = Math.max(rate, this.slowest) * this.replay.grid.slotHours;
    this.replayed.work = (this.workload - WORK_TOLERANCE) / perCraneSlot;
  }

  /** Returns the call's cost in the replay just played. */
  record(): number {
    const { grid } = this.replay;
    const { planned, berthing, departure } = this.replayed;
    const leaves = grid.time(departure);
    const cost =
      this.prices.waiting(this.actualBerthing ?? grid.time(berthing)) +
      this.prices.delay(leaves) +
      planned.stay.changeCost +
      (planned.stay.placeCost ?? 0);
    if (departure <= planned.departure) this.sums.onTime++;
    else this.sums.delay += (leaves - grid.time(planned.departure)) / HOUR;
    if (leaves <= this.etd) this.sums.byEtd++;
    this.sums.cost += cost;
    return cost;
  }

  risk(samples: number): CallRisk {
    const { withinProfile, onTime, byEtd, delay, cost } = this.sums;
    return {
      call: this.replayed.planned.call.reference,
      known: this.isKnown,
      withinProfile: withinProfile / samples,
      onTime: onTime / samples,
      byEtd: byEtd / samples,
      meanDelayHours: delay / samples,
      meanCost: cost / samples,
    };
  }
}
