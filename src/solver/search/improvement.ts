import type { Budget } from './budget';
import { Neighbourhoods } from './neighbourhoods';
import { Prices } from './prices';
import { annealQueues } from './queues/anneal';
import { relaxAround } from './relaxation';
import { planFor } from './scope';
import type { Search } from './search';

const PRICE_ROUNDS = 300;
/** The first cooling's effort for each call. Each later one is longer by half. */
const COOLING_PER_CALL = 0.004;
/** Where queues can be annealed, windows get this share of the effort: they alone bring in calls left out. */
const WINDOW_SHARE = 0.15;

/** All that looks for a better plan and proves nothing. */
export class Improvement {
  private readonly neighbourhoods: Neighbourhoods;
  private cooling: number;

  /** Without a `guide`, it works out prices of its own when it first needs them. */
  constructor(
    private readonly search: Search,
    public guide?: Prices,
  ) {
    this.neighbourhoods = new Neighbourhoods(search);
    this.cooling = COOLING_PER_CALL * search.calls.length;
  }

  run(budget: Budget): void {
    const { search } = this;
    if (search.model.cranesBind) return this.replanWindows(budget);
    while (!budget.expired() && !search.incumbent.isProved) {
      // A cooling that is cut off gives little, so the last one takes all that is left.
      const effort = budget.left < 2.5 * this.cooling ? budget.left : this.cooling;
      annealQueues(search, budget.slice(effort * (1 - WINDOW_SHARE)));
      this.replanWindows(budget.slice(effort * WINDOW_SHARE));
      this.cooling = Math.max(this.cooling, 1.5 * effort);
    }
  }

  private replanWindows(budget: Budget): void {
    const { calls, incumbent, capacity, model } = this.search;
    if (model.cranesBind) {
      this.guide ??= relaxAround(
        { calls, plan: planFor(calls, incumbent.plan) },
        new Prices(capacity),
        capacity,
        PRICE_ROUNDS,
        budget,
      ).prices;
    }
    this.neighbourhoods.improve(this.guide, budget);
  }
}
