import type { Budget } from './budget';
import { Prices } from './prices';
import { relax, relaxAround } from './relaxation';
import { planFor } from './scope';
import type { Search } from './search';

/** Unequal berths multiply the rows, and their prices take longer to settle. */
const ROUNDS = { base: 400, perBerthGroup: 300, most: 4000 };

/** The master's corner prices guide worse, and are used only if these fall this far below its bound. */
const SHORTFALL = 0.01;

export interface RootPrices {
  /** For the objective, penalties and all. */
  prices: Prices;
  /** For the cost of serving as many calls as now. The same, if all are served. */
  guide: Prices;
}

/** Prices the whole problem by the volume algorithm, and raises the search's bounds. */
export function rootPrices(search: Search, budget: Budget): RootPrices {
  const { calls, incumbent, capacity, model } = search;
  const rounds = Math.min(ROUNDS.most, ROUNDS.base + ROUNDS.perBerthGroup * model.groups.length);
  const [plan, leftOut] = [planFor(calls, incumbent.plan), search.leftOut.length];
  const free = new Prices(capacity);
  const share = leftOut > 0 ? budget.slice(budget.left / 2) : budget;
  const { prices, bound } = relaxAround({ calls, plan }, free, capacity, rounds, share);
  if (leftOut === 0 && (bound > incumbent.bound || !search.prices)) search.prices = prices;
  const fellShort = bound < incumbent.bound * (1 - SHORTFALL);
  incumbent.raiseBound(bound);
  const chosen = (fellShort && search.prices) || prices;
  if (leftOut === 0) return { prices: chosen, guide: chosen };
  // The LP leaves out only a fraction of a call, so its bound, less whole penalties, says nothing of cost.
  const floor = relax({ calls, plan, leftOut }, free, rounds, budget);
  search.costFloor = { leftOut, cost: incumbent.precision.roundUp(floor.bound) };
  search.prices = floor.prices;
  return { prices, guide: floor.prices };
}
