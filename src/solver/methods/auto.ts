import type { Highs } from 'highs';
import { generateColumns, priceByEnumeration } from '../search/column-generation';
import { Neighbourhoods } from '../search/neighbourhoods';
import { selectPool } from '../search/pool';
import { Prices } from '../search/prices';
import { rollHorizon } from '../search/rolling-horizon';
import { objectiveOf } from '../search/scope';
import type { Search } from '../search/search';
import { sweep } from '../search/sweep/sweep';
import { Timetable } from '../search/sweep/timetable';
import { ascend, chooseFromScope } from '../search/volume';
import { sweepWindow } from '../search/window';

export function solveByAuto(search: Search, highs: Highs): void {
  const { budget, incumbent, calls } = search;
  const opening = budget.slice(budget.left / 10);
  rollHorizon(search, opening, (window) => {
    const cutoff = incumbent.precision.cutoff(objectiveOf(window.calls, window.plan));
    return sweepWindow(window, cutoff, 16, opening).plan;
  });
  generateColumns(search, highs, priceByEnumeration, budget.slice(budget.left / 5));
  if (search.isOver) return;
  search.reach({ phase: 'INTEGER' });
  const { prices } = ascend(
    new Prices(search.capacity),
    chooseFromScope(search, budget),
    incumbent,
    600,
    budget.slice(budget.left / 4),
  );
  const neighbourhoods = new Neighbourhoods(search);
  for (let width = 16; !search.isOver; width = Math.min(width * 4, 1 << 18)) {
    const began = budget.used;
    const { cutoff } = incumbent;
    const { pool, outside } = selectPool(search, prices, cutoff, 1000, budget);
    const result = sweep(
      new Timetable(pool, prices.on(pool.capacity), cutoff, budget),
      cutoff,
      width,
      budget,
    );
    if (result.plan) incumbent.offer(calls, result.plan);
    incumbent.raiseBound(Math.min(result.bound, outside));
    neighbourhoods.improve(prices, budget.slice((budget.used - began) / 2));
  }
}
