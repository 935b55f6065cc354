import type { Budget } from './budget';
import { selectPool } from './pool';
import type { Prices } from './prices';
import type { Search } from './search';
import { sweep } from './sweep/sweep';
import { Timetable } from './sweep/timetable';

/** Sweeps the whole problem, wider each time. */
export class WideningSweep {
  private width = 16;

  constructor(
    private readonly search: Search,
    private readonly prices: Prices,
  ) {}

  pass(budget: Budget): void {
    const { search, prices, width } = this;
    const { incumbent, calls } = search;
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
    this.width = Math.min(width * 4, 1 << 18);
  }
}
