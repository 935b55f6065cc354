import type { Budget } from './budget';
import { Neighbourhoods } from './neighbourhoods';
import { Prices } from './prices';
import { annealQueues } from './queues/anneal';
import { relaxAround } from './relaxation';
import { rootPrices } from './root-prices';
import { planFor } from './scope';
import type { Search } from './search';

const PRICE_ROUNDS = 300;
/** The first cooling's effort for each call. Each later one is longer by half. */
const COOLING_PER_CALL = 0.004;
/**
 * Where queues can be annealed, windows get this share of the effort: they alone bring in calls left
 * out. Under good prices they also pass a cooling's best, if they can span much of the problem.
 */
const WINDOWS = { share: 0.15, priced: 0.5, mostCalls: 100 };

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
    const { model, calls, incumbent } = search;
    if (model.cranesBind) {
      this.guide ??= this.roughPrices(budget);
      return this.neighbourhoods.improve(this.guide, budget);
    }
    const isSmall = calls.length <= WINDOWS.mostCalls;
    const share = isSmall ? WINDOWS.priced : WINDOWS.share;
    while (!budget.expired() && !incumbent.isProved) {
      // A cooling that is cut off gives little, so the last one takes all that is left.
      const effort = budget.left < 2.5 * this.cooling ? budget.left : this.cooling;
      annealQueues(search, budget.slice(effort * (1 - share)));
      if (isSmall) this.guide ??= rootPrices(search, budget).guide;
      this.neighbourhoods.improve(this.guide, budget.slice(effort * share));
      this.cooling = Math.max(this.cooling, 1.5 * effort);
    }
  }

  private roughPrices(budget: Budget): Prices {
    const { calls, incumbent, capacity } = this.search;
    const planned = { calls, plan: planFor(calls, incumbent.plan) };
    return relaxAround(planned, new Prices(capacity), capacity, PRICE_ROUNDS, budget).prices;
  }
}
