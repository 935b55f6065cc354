/**
 * The `paper` method, as in Tang et al. (2023): a rolling horizon, column generation, and then the
 * last master as an integer program. That program lacks the columns that were never generated, so
 * only the LP's bound counts as a proof.
 */
import type { Highs } from 'highs';
import type { Plan } from '../model/column';
import { planFor } from '../model/objective';
import { generateColumns, type Pricer } from '../search/bounds/column-generation';
import { rollHorizon } from '../search/heuristics/construction';
import { windowPool } from '../search/heuristics/window';
import { including } from '../search/pool';
import { solvePoolMip } from '../search/proof/pool-mip';
import type { Search } from '../search/search';

export function solveByPaper(search: Search, highs: Highs, pricer: Pricer): void {
  const { budget, calls, incumbent } = search;
  const opening = budget.slice(budget.left / 3);
  rollHorizon(search, opening, (window) => {
    let best: Plan | undefined;
    const pool = windowPool(window, search.random, opening);
    solvePoolMip(highs, pool, window.plan, incumbent.precision, opening, {
      onPlan: (plan) => (best = plan),
    });
    return best && window.capacity.copy().exchange([], best) ? best : undefined;
  });
  const pool = generateColumns(search, highs, pricer, budget.slice(budget.left * 0.7));
  if (search.isOver) return;
  search.reach({ phase: 'INTEGER' });
  const start = planFor(calls, incumbent.plan);
  const columns = including(pool.columns, start);
  solvePoolMip(highs, { ...pool, columns }, start, incumbent.precision, budget, {
    onPlan: (plan) => incumbent.offer(calls, plan),
  });
}
