import { Prices } from '../../resources/prices';
import type { Budget } from '../budget';
import type { CoreProblem } from './core-problem';

/** The step, as a share of the one that would close the gap: at first, and how it changes. */
const FIRST_PACE = 0.1;
const QUICKEN = 1.3;
const SLOW = 0.66;
/** The pace may drop this many times in the planned rounds. */
const SLOWINGS = 45;
/** The weight of the newest overuse in the running mean falls to this. */
const LEAST_BLEND = 0.01;

/**
 * The volume algorithm (Barahona and Anbil 2000): subgradient steps along a running mean of the
 * overuse. It comes close to the LP's bound with no LP, and its prices lie off the LP's corners, which
 * guides a sweep better.
 */
export class Volume {
  /** The best prices so far, and their Lagrangian value over the core. */
  readonly centre: Prices;
  value = -Infinity;
  /** How many calls may be left out for nothing. */
  leftOut = 0;
  pace = FIRST_PACE;
  private readonly trial: Prices;
  private readonly overuse: Float64Array;
  private direction: Float64Array | undefined;
  /** How strongly each row's price reacts to its overuse. */
  private readonly weights: Float64Array;
  private failures = 0;
  private round = 0;

  /** `planned` is about how many rounds there will be: the more, the slower the steps shrink. */
  constructor(
    private readonly core: CoreProblem,
    start: Prices,
    private readonly planned: number,
  ) {
    this.centre = start.on(start.capacity);
    this.trial = start.on(start.capacity);
    this.overuse = new Float64Array(start.value.length);
    // A vessel takes several cranes but one berth; this puts the two kinds of row on one scale.
    const { calls } = core;
    const loads = calls.map(({ shapes: [{ load }] }) => load.at(load.length >> 1) ?? 0);
    const craneWeight = 1 / Math.max(1, (loads.reduce((a, b) => a + b, 0) / calls.length) ** 2);
    this.weights = start.capacity.byRow(({ kind }) => (kind === 'cranes' ? craneWeight : 1));
  }

  get isSettled(): boolean {
    return this.pace < 1e-5;
  }

  /** To be called whenever the core has changed. */
  revalue(budget: Budget): void {
    this.value = this.evaluate(this.centre, budget);
    this.direction ??= this.overuse.slice();
  }

  returnTo(prices: Prices): void {
    this.centre.value.set(prices.value);
    this.centre.refresh();
    this.pace *= SLOW;
  }

  /** `objective` and `cost` are a known plan's, and set the length of the steps. */
  climb(rounds: number, objective: number, cost: number, budget: Budget): void {
    for (let left = rounds; left > 0 && this.value < objective && !this.isSettled; left--) {
      // Penalties dwarf costs, and a step of their size would throw the prices far off.
      this.step(Math.min(objective - this.value, Math.max(this.value, cost, 1)), budget);
      if (budget.expired()) break;
    }
    this.centre.refresh();
  }

  private step(gap: number, budget: Budget): void {
    const { overuse, weights, direction = overuse } = this;
    const [centre, trial] = [this.centre.value, this.trial.value];
    let norm = 0;
    for (let row = 0; row < centre.length; row++) {
      if (direction[row] > 0 || centre[row] > 0)
        norm += direction[row] * direction[row] * weights[row];
    }
    const length = norm > 1e-12 ? (this.pace * gap) / norm : 0;
    for (let row = 0; row < centre.length; row++) {
      const price = centre[row] + length * direction[row] * weights[row];
      trial[row] = price > 0 ? price : 0;
    }
    this.trial.refresh();
    const value = this.evaluate(this.trial, budget);
    const blend = Math.max(LEAST_BLEND, Math.min(0.15, 8 / ++this.round));
    let agreement = 0;
    for (let row = 0; row < centre.length; row++) {
      agreement += overuse[row] * (trial[row] - centre[row]);
      direction[row] += blend * (overuse[row] - direction[row]);
    }
    if (value > this.value) {
      this.value = value;
      centre.set(trial);
      this.failures = 0;
      if (agreement >= 0) this.pace = Math.min(2, this.pace * QUICKEN);
    } else if (++this.failures >= Math.max(4, this.planned / SLOWINGS)) {
      this.failures = 0;
      this.pace *= SLOW;
    }
  }

  private evaluate(prices: Prices, budget: Budget): number {
    const { core } = this;
    let value = core.price(prices) - prices.ofCapacity();
    if (this.leftOut > 0) value -= core.leaveOutDearest(this.leftOut);
    core.overuse(this.overuse);
    budget.spend(core.columns.size * 8 + this.overuse.length * 10);
    return value;
  }
}
