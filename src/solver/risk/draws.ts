/** Draws each call's crane rate and lateness, and says what they mean for that call in a replay. */
import type { Call, Problem } from '../problem';
import { type Random, seededRandom } from '../random';
import { CallCost } from '../rules/cost';
import { type Grid, HOUR } from '../rules/grid';
import { WORK_TOLERANCE, workloadOf } from '../rules/profiles';
import { LATEST_HOURS, latenessOf } from '../rules/punctuality';
import { confidenceOf, craneRateOf } from '../rules/rate';
import { type Distribution, rateSampler } from './distributions';
import type { ReplayedCall } from './replayed-call';

/** A slower draw is played at this share of the mean. Near zero, work would never end. */
const SLOWEST_SHARE = 0.1;
/** Lateness has random numbers of its own, so that stating it leaves a seed's crane rates as they were. */
const LATENESS_STREAM = 0x5bd1e995;

export interface DrawOptions {
  distribution: Distribution;
  seed: number;
  confidence?: number;
}

/**
 * One for each call of a problem. They share their random numbers, so each must be asked in turn, also
 * for calls left out: one seed then gives every plan of the problem the same days.
 */
export function drawsOf(problem: Problem, grid: Grid, options: DrawOptions): CallDraws[] {
  const [rates, arrivals] = [options.seed, options.seed ^ LATENESS_STREAM].map(seededRandom);
  return problem.calls.map((call) => new CallDraws(call, problem, grid, options, rates, arrivals));
}

export class CallDraws {
  readonly drawRate: () => number;
  /** In milliseconds after the ETA. */
  readonly drawLateness: () => number;
  readonly mayBeLate: boolean;
  readonly costs: CallCost;
  private readonly workload: number;
  private readonly slowest: number;
  private readonly eta: number;
  private readonly actualBerthing?: number;

  constructor(
    readonly call: Call,
    problem: Problem,
    private readonly grid: Grid,
    options: DrawOptions,
    rates: Random,
    arrivals: Random,
  ) {
    const rate = craneRateOf(call, problem.terminal);
    const sample = rateSampler(options.distribution, rate, confidenceOf(call, options));
    const lateness = latenessOf(call, problem);
    this.drawRate = (): number => sample(rates);
    this.drawLateness = (): number => {
      const chance = 1 - arrivals();
      if (!lateness || chance > 1 - lateness.onTime) return 0;
      const hours = -lateness.meanLateHours * Math.log(chance / (1 - lateness.onTime));
      return Math.min(hours, LATEST_HOURS) * HOUR;
    };
    this.mayBeLate = lateness !== undefined;
    this.costs = new CallCost(call);
    this.workload = workloadOf(call);
    this.slowest = SLOWEST_SHARE * rate.mean;
    this.eta = Date.parse(call.eta);
    this.actualBerthing = call.alongside && Date.parse(call.alongside.since);
  }

  /** The crane-slots that its work takes at a rate. The bound keeps them a small whole number. */
  workAt(rate: number): number {
    const perCraneSlot = Math.max(rate, this.slowest) * this.grid.slotHours;
    return Math.min(Math.ceil((this.workload - WORK_TOLERANCE) / perCraneSlot), 2 ** 30 - 1) | 0;
  }

  /** The boundary by which it has arrived, or 0 if it is on time. */
  arrivalAfter(lateness: number): number {
    return lateness > 0 ? this.grid.ceil(this.eta + lateness) | 0 : 0;
  }

  /** Its waiting and delay in the replay just played. It waits only from its own arrival. */
  costIn({ berthing, departure }: ReplayedCall, lateness: number): number {
    const { costs, grid } = this;
    return (
      costs.waiting((this.actualBerthing ?? grid.time(berthing)) - lateness) +
      costs.delay(grid.time(departure))
    );
  }
}
