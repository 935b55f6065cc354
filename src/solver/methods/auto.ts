import type { Highs } from 'highs';
import { generateColumns, priceByEnumeration } from '../search/column-generation';
import { Improvement } from '../search/improvement';
import { Prices } from '../search/prices';
import { Proof } from '../search/proof';
import { relaxAround } from '../search/relaxation';
import { rollHorizon } from '../search/rolling-horizon';
import { objectiveOf, planFor } from '../search/scope';
import type { Search } from '../search/search';
import { sweepWindow } from '../search/window';

const OPENING_WIDTH = 16;
/** Effort on better plans, for each unit spent on the proof. */
const IMPROVING_SHARE = { alone: 0.6, helped: 0.15 };
/** Unequal berths multiply the rows, and their prices take longer to settle. */
const PRICE_ROUNDS = { base: 400, perBerthGroup: 300, most: 4000 };

/**
 * The paper's rolling horizon and column generation, then an integer finish that takes turns between
 * better plans and the proof. `improvers` other threads look for better plans meanwhile.
 */
export function solveByAuto(search: Search, highs: Highs, improvers: number): void {
  const { budget, incumbent, calls } = search;
  const opening = budget.slice(budget.left / 20);
  rollHorizon(search, opening, (window) => {
    const cutoff = incumbent.precision.cutoff(objectiveOf(window.calls, window.plan));
    return sweepWindow(window, cutoff, OPENING_WIDTH, opening);
  });
  const { best } = generateColumns(
    search,
    highs,
    priceByEnumeration,
    budget.slice(Math.min(budget.left / 12, 0.3 + calls.length / 100)),
  );
  if (search.isOver) return;

  const { base, perBerthGroup, most } = PRICE_ROUNDS;
  const rounds = Math.min(most, base + perBerthGroup * search.model.groups.length);
  const plan = planFor(calls, incumbent.plan);
  const { prices, bound } = relaxAround(
    calls,
    new Prices(search.capacity),
    plan,
    rounds,
    budget.slice(budget.left / 3),
    search.capacity,
  );
  incumbent.raiseBound(bound);
  if (bound > (best?.bound ?? -Infinity)) search.prices = prices;
  search.reach({ phase: 'INTEGER' });

  const improvement = new Improvement(search, prices);
  improvement.run(budget.slice(Math.min(budget.left / 5, calls.length * 0.003)));
  const proof = new Proof(search, prices);
  const share = improvers > 0 ? IMPROVING_SHARE.helped : IMPROVING_SHARE.alone;
  let owed = 0;
  while (!search.isOver) {
    const began = budget.used;
    proof.advance(budget, highs);
    owed += share * (budget.used - began);
    if (owed < 0.05) continue;
    improvement.run(budget.slice(owed));
    owed = 0;
  }
}
