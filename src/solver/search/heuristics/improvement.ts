/**
 * Looks for better plans, and proves nothing. It shares the effort between two heuristics.
 * Neighbourhood search plans windows of calls again, and suits any terminal. Simulated annealing
 * reorders the berths' queues, and is used where cranes can never run short.
 */
import { planFor } from '../../model/objective';
import { Prices } from '../../resources/prices';
import { relaxAround, rootPrices } from '../bounds/lagrangian';
import type { Budget } from '../budget';
import type { Search } from '../search';
import { annealQueues, START_TEMPERATURE } from './annealing';
import { NeighbourhoodSearch } from './neighbourhood-search';

const PRICE_ROUNDS = 300;
/** The first round's effort for each call. Each later round is longer by half. */
const ANNEALING_PER_CALL = 0.004;
/** The share of each round's annealing that starts again from the best plan, at a mild temperature. */
const MILD_SHARE = 0.3;
/**
 * Where queues can be annealed, windows still get a `share` of the effort, since only they bring in
 * calls that are left out. Up to `mostCalls`, a window can span much of the problem and often beats
 * annealing, so they get the `priced` share and are guided by prices.
 */
const WINDOWS = { share: 0.15, priced: 0.5, mostCalls: 100 };

export class Improvement {
  private readonly neighbourhoods: NeighbourhoodSearch;
  /** The effort of the next round of annealing and windows. */
  private roundEffort: number;

  /**
   * The `guide` prices show which columns are promising. Without them, it works out its own when
   * needed.
   */
  constructor(
    private readonly search: Search,
    public guide?: Prices,
  ) {
    this.neighbourhoods = new NeighbourhoodSearch(search);
    this.roundEffort = ANNEALING_PER_CALL * search.calls.length;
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
      // Annealing that is cut off gives little, so the last round takes all that is left.
      const effort = budget.left < 2.5 * this.roundEffort ? budget.left : this.roundEffort;
      const annealing = effort * (1 - share);
      // Short queues find out unaided when a berth should idle, and prices only mislead them.
      const berthPrices = isSmall ? undefined : this.guide;
      annealQueues(
        search,
        START_TEMPERATURE.hot,
        budget.slice(annealing * (1 - MILD_SHARE)),
        berthPrices,
      );
      annealQueues(
        search,
        START_TEMPERATURE.mild,
        budget.slice(annealing * MILD_SHARE),
        berthPrices,
      );
      this.guide ??= rootPrices(search, budget.slice(budget.left / 3)).guide;
      this.neighbourhoods.improve(isSmall ? this.guide : undefined, budget.slice(effort * share));
      this.roundEffort = Math.max(this.roundEffort, 1.5 * effort);
    }
  }

  private roughPrices(budget: Budget): Prices {
    const { calls, incumbent, capacity } = this.search;
    const planned = { calls, plan: planFor(calls, incumbent.plan) };
    return relaxAround(planned, new Prices(capacity), capacity, PRICE_ROUNDS, budget).prices;
  }
}
