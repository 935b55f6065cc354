/**
 * The volume algorithm (Barahona and Anbil, 2000) looks for the prices that give the highest
 * Lagrangian bound. Every call takes its cheapest column. Prices then rise where those columns
 * overuse a resource, and fall where they leave it idle. Unlike the plain subgradient method, it
 * steps along a running mean of the overuse, which damps the zigzag.
 *
 * It comes close to the LP's bound without solving an LP. Its prices are also less extreme than
 * those of the simplex method, and guide a sweep better.
 */
import type { CallModel } from '../../model/call-model';
import { Prices } from '../../resources/prices';
import type { Resource } from '../../resources/resource';
import type { Budget } from '../budget';

/** The calls, each choosing its cheapest stay alone. */
export interface Subproblems {
  /** The effort of the last `price` and one `overuse`. */
  readonly nanoseconds: number;
  /** How strongly the price of a resource's rows reacts to their overuse. */
  weightOf(resource: Resource): number;
  /** Chooses each call's cheapest stay, or to leave it out. Returns the sum of the priced costs. */
  price(prices: Prices): number;
  /** Leaves out the `count` calls whose choice was dearest. Returns what those were priced at. */
  leaveOutDearest(count: number): number;
  /** Writes by how much the last choices exceed each row's capacity. This is the subgradient. */
  overuse(rows: Float64Array): void;
}

/** Of the calls that may be left out, the `count` whose `least` is highest, by their place in `calls`. */
export function dearestOptional(calls: CallModel[], least: Float64Array, count: number): number[] {
  const optional = [...calls.keys()].filter((call) => calls[call].penalty < Infinity);
  return optional.sort((a, b) => least[b] - least[a]).slice(0, count);
}

/**
 * A step's length is a factor times the length that would close the gap. The factor grows after a
 * good step, and shrinks after a run of bad ones.
 */
const FIRST_STEP_FACTOR = 0.1;
const STEP_GROWTH = 1.3;
const STEP_SHRINKAGE = 0.66;
/** The factor may shrink this many times in the planned rounds. */
const MOST_SHRINKINGS = 45;
/** The weight of the newest overuse in the running mean falls to this. */
const LEAST_NEW_WEIGHT = 0.01;

export class VolumeAlgorithm {
  /** The best prices so far, and their Lagrangian value over the core. */
  readonly best: Prices;
  value = -Infinity;
  /** How many calls may be left out for nothing. */
  leftOut = 0;
  stepFactor = FIRST_STEP_FACTOR;
  private readonly trial: Prices;
  private readonly overuse: Float64Array;
  private direction: Float64Array | undefined;
  private readonly weights: Float64Array;
  private failures = 0;
  private round = 0;

  /** `plannedRounds` is about how many rounds there will be: the more, the slower the steps shrink. */
  constructor(
    private readonly core: Subproblems,
    start: Prices,
    private readonly plannedRounds: number,
  ) {
    this.best = start.on(start.capacity);
    this.trial = start.on(start.capacity);
    this.overuse = new Float64Array(start.value.length);
    this.weights = start.capacity.byRow((resource) => core.weightOf(resource));
  }

  get hasConverged(): boolean {
    return this.stepFactor < 1e-5;
  }

  /** To be called whenever the core has changed. */
  reevaluate(budget: Budget): void {
    this.value = this.evaluate(this.best, budget);
    this.direction ??= this.overuse.slice();
  }

  /** Goes back to earlier prices, and takes shorter steps from there. */
  returnTo(prices: Prices): void {
    this.best.value.set(prices.value);
    this.best.refresh();
    this.stepFactor *= STEP_SHRINKAGE;
  }

  /** Takes up to `rounds` steps. `objective` and `cost` are a known plan's, and set their length. */
  ascend(rounds: number, objective: number, cost: number, budget: Budget): void {
    for (let left = rounds; left > 0 && this.value < objective && !this.hasConverged; left--) {
      // Penalties dwarf costs, and a step of their size would throw the prices far off.
      this.step(Math.min(objective - this.value, Math.max(this.value, cost, 1)), budget);
      if (budget.expired()) break;
    }
    this.best.refresh();
  }

  private step(gap: number, budget: Budget): void {
    const { overuse, weights, direction = overuse } = this;
    const [best, trial] = [this.best.value, this.trial.value];
    let norm = 0;
    for (let row = 0; row < best.length; row++) {
      if (direction[row] > 0 || best[row] > 0)
        norm += direction[row] * direction[row] * weights[row];
    }
    const length = norm > 1e-12 ? (this.stepFactor * gap) / norm : 0;
    for (let row = 0; row < best.length; row++) {
      const price = best[row] + length * direction[row] * weights[row];
      trial[row] = price > 0 ? price : 0;
    }
    this.trial.refresh();
    const value = this.evaluate(this.trial, budget);
    const newWeight = Math.max(LEAST_NEW_WEIGHT, Math.min(0.15, 8 / ++this.round));
    let agreement = 0;
    for (let row = 0; row < best.length; row++) {
      agreement += overuse[row] * (trial[row] - best[row]);
      direction[row] += newWeight * (overuse[row] - direction[row]);
    }
    if (value > this.value) {
      this.value = value;
      best.set(trial);
      this.failures = 0;
      if (agreement >= 0) this.stepFactor = Math.min(2, this.stepFactor * STEP_GROWTH);
    } else if (++this.failures >= Math.max(4, this.plannedRounds / MOST_SHRINKINGS)) {
      this.failures = 0;
      this.stepFactor *= STEP_SHRINKAGE;
    }
  }

  private evaluate(prices: Prices, budget: Budget): number {
    const { core } = this;
    let value = core.price(prices) - prices.ofCapacity();
    if (this.leftOut > 0) value -= core.leaveOutDearest(this.leftOut);
    core.overuse(this.overuse);
    budget.spend(core.nanoseconds + this.overuse.length * 10);
    return value;
  }
}
