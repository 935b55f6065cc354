/**
 * Column generation (Tang et al. 2023, section 4) solves the master's LP without listing its
 * columns. It solves the LP on a few columns, asks each call for columns that the LP's dual prices
 * make attractive, adds those, and repeats.
 *
 * Each round's bound is the Lagrangian one, worked out here from the prices. So it holds before the
 * rounds converge, and whatever HiGHS's tolerances let through.
 */
import type { Highs } from 'highs';
import type { CallModel } from '../../model/call-model';
import type { Column } from '../../model/column';
import { planFor } from '../../model/objective';
import type { Prices } from '../../resources/prices';
import type { Budget } from '../budget';
import type { Pool } from '../pool';
import { shortlistColumns } from '../pricing';
import type { Search } from '../search';
import { Master } from './master';

export interface Pricing {
  /** Columns priced below the threshold, if there are any. */
  columns: Column[];
  /** No column of the call is priced below this. It need not exceed the threshold. */
  least: number;
}

/** The pricing subproblem of one call. Undefined if the budget ran out first. */
export type Pricer = (
  call: CallModel,
  prices: Prices,
  threshold: number,
  budget: Budget,
) => Pricing | undefined;

const COLUMNS_PER_ROUND = 10;
/**
 * The rounds and work that `giveUpAfter` cannot cut short. This work is counted and not timed, so
 * that a small master converges on a busy machine too.
 */
const ALWAYS_ALLOWED = { rounds: 2, work: 0.15 };

export const priceByEnumeration: Pricer = (call, prices, threshold, budget) => {
  const { columns } = shortlistColumns(call, prices, threshold, COLUMNS_PER_ROUND, budget);
  return {
    columns: columns.map(({ column }) => column),
    least: columns.at(0)?.priced ?? threshold,
  };
};

/**
 * Raises the search's bound, starting from the incumbent's columns. It ends when no column would
 * improve the master, or when the effort `giveUpAfter` is spent. Returns the last master's columns.
 */
export function generateColumns(
  search: Search,
  highs: Highs,
  pricer: Pricer,
  budget: Budget,
  giveUpAfter = Infinity,
): Pool {
  const { calls, incumbent } = search;
  const master = new Master(highs, search);
  let best = -Infinity;
  const untilGivingUp = budget.slice(giveUpAfter);
  const allowedUntil = budget.work + ALWAYS_ALLOWED.work;
  try {
    if (search.leftOut.length > 0) master.allowLeavingOut();
    master.add(planFor(calls, incumbent.plan).map((column) => (column ? [column] : [])));
    for (let iteration = 1; ; iteration++) {
      const isAllowed = iteration <= ALWAYS_ALLOWED.rounds || budget.work < allowedUntil;
      const solution = master.solve(isAllowed ? budget : untilGivingUp);
      if (!solution) break;
      const { prices, thresholds } = solution;
      let bound = -prices.ofCapacity();
      const found: Column[][] = [];
      for (const [at, call] of calls.entries()) {
        const threshold = thresholds[at] - 1e-7 - 1e-13 * Math.abs(thresholds[at]);
        const pricing = budget.expired() ? undefined : pricer(call, prices, threshold, budget);
        if (!pricing) return master.pool;
        bound += Math.min(pricing.least, call.penalty);
        found.push(pricing.columns);
      }
      // Prices that reflect penalties are no estimate of what capacity is worth.
      if (bound > best && !solution.leavesOut) [best, search.prices] = [bound, prices];
      incumbent.raiseBound(bound);
      search.reach({
        phase: 'COLUMN_GENERATION',
        iteration,
        masterObjective: solution.cost,
        columns: master.size,
      });
      if (master.add(found) === 0) break;
    }
    return master.pool;
  } finally {
    master.dispose();
  }
}
