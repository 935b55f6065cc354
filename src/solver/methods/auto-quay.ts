/**
 * The `auto` method in a model with places. Annealing finds plans, the Lagrangian relaxation bounds
 * their cost, and where the two come close, an integer program finishes the proof. docs/solver.md
 * describes each step.
 */
import type { Highs } from 'highs';
import { planFor } from '../model/objective';
import { Prices } from '../resources/prices';
import type { Budget } from '../search/budget';
import { QuayImprovement } from '../search/quay/quay-improvement';
import { pricedSlots, relaxStays } from '../search/quay/relaxation';
import type { Search } from '../search/search';

const PRICE_ROUNDS = 1000;

export function solveByAutoOnQuay(search: Search, highs: Highs, improvers: number): void {
  const { budget, incumbent } = search;
  const improvement = new QuayImprovement(search);
  // The steps of the volume algorithm are sized by the gap, so it wants a fair plan first.
  for (let round = 0; round < 2 && !incumbent.isProved; round++)
    improvement.round(budget.slice(budget.left / 10));
  if (search.isOver) return;
  const prices = raiseBounds(search, budget.slice(budget.left / 4));
  if (search.isOver) return;
  search.reach({ phase: 'INTEGER' });
  improvement.run(budget);
}

/** Prices the whole problem, and raises the search's bounds. Returns the prices for its objective. */
function raiseBounds(search: Search, budget: Budget): Prices {
  const { calls, incumbent, model } = search;
  const [plan, leftOut] = [planFor(calls, incumbent.plan), search.leftOut.length];
  const free = new Prices(pricedSlots(model, { calls, plan }));
  const share = leftOut > 0 ? budget.slice(budget.left / 2) : budget;
  let iteration = 0;
  const { prices, bound } = relaxStays(
    model,
    { calls, plan },
    free,
    PRICE_ROUNDS,
    share,
    (value) => {
      incumbent.raiseBound(value);
      search.reach({ phase: 'COLUMN_GENERATION', iteration: ++iteration });
      return !incumbent.isProved;
    },
  );
  incumbent.raiseBound(bound);
  search.prices = prices;
  if (leftOut > 0) {
    // The LP leaves out only a fraction of a call, so its bound, less whole penalties, says nothing of cost.
    const costOnly = relaxStays(model, { calls, plan, leftOut }, free, PRICE_ROUNDS, budget);
    search.costBound = { leftOut, cost: incumbent.precision.roundUp(costOnly.bound) };
    search.prices = costOnly.prices;
  }
  return prices;
}
