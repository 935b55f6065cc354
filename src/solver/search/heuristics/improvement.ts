import { planFor } from '../../model/objective';
import { Prices } from '../../resources/prices';
import { relaxAround, rootPrices } from '../bounds/lagrangian';
import type { Budget } from '../budget';
import type { Search } from '../search';
import { annealQueues, HEAT } from './annealing';
import { Neighbourhoods } from './neighbourhood-search';

const PRICE_ROUNDS = 300;
/** The first cooling's effort for each call. Each later one is longer by half. */
const COOLING_PER_CALL = 0.004;
/** The share of each cooling that starts again, mildly, from the best plan. */
const MILD_SHARE = 0.3;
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
      const cooling = effort * (1 - share);
      // Short queues get past idling unaided, and a toll only misleads them.
      const tolls = isSmall ? undefined : this.guide;
      annealQueues(search, HEAT.hot, budget.slice(cooling * (1 - MILD_SHARE)), tolls);
      annealQueues(search, HEAT.mild, budget.slice(cooling * MILD_SHARE), tolls);
      this.guide ??= rootPrices(search, budget.slice(budget.left / 3)).guide;
      this.neighbourhoods.improve(isSmall ? this.guide : undefined, budget.slice(effort * share));
      this.cooling = Math.max(this.cooling, 1.5 * effort);
    }
  }

  private roughPrices(budget: Budget): Prices {
    const { calls, incumbent, capacity } = this.search;
    const planned = { calls, plan: planFor(calls, incumbent.plan) };
    return relaxAround(planned, new Prices(capacity), capacity, PRICE_ROUNDS, budget).prices;
  }
}
