import type { Highs } from 'highs';
import type { CallModel } from '../model/call-model';
import type { Column } from '../model/column';
import type { Budget } from './budget';
import { Master } from './master';
import { including } from './pool';
import type { Prices } from './prices';
import { shortlistColumns } from './pricing';
import { planFor, type Pool } from './scope';
import type { Search } from './search';
import type { Relaxation } from './relaxation';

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

export const priceByEnumeration: Pricer = (call, prices, threshold, budget) => {
  const { columns } = shortlistColumns(call, prices, threshold, COLUMNS_PER_ROUND, budget);
  return {
    columns: columns.map(({ column }) => column),
    least: columns.at(0)?.priced ?? threshold,
  };
};

export interface Generation {
  /** The last master's columns. */
  pool: Pool;
  /** The prices with the best bound; absent if no round finished. */
  best?: Relaxation;
  converged: boolean;
}

/**
 * Column generation from the incumbent's columns and any `seeds`. Each round's bound is the Lagrangian
 * one, worked out here from the prices, so it holds whatever HiGHS's tolerances let through.
 */
export function generateColumns(
  search: Search,
  highs: Highs,
  pricer: Pricer,
  budget: Budget,
  seeds?: Column[][],
): Generation {
  const { calls, incumbent } = search;
  const master = new Master(highs, search);
  const generation: Generation = { pool: master.pool, converged: false };
  try {
    if (search.leftOut.length > 0) master.allowLeavingOut();
    master.add(including(seeds ?? calls.map(() => []), planFor(calls, incumbent.plan)));
    for (let iteration = 1; !generation.converged; iteration++) {
      const solution = master.solve(budget);
      if (!solution) break;
      const { prices, thresholds } = solution;
      let bound = -prices.worth();
      const found: Column[][] = [];
      for (const [at, call] of calls.entries()) {
        const threshold = thresholds[at] - 1e-7 - 1e-13 * Math.abs(thresholds[at]);
        const pricing = budget.expired() ? undefined : pricer(call, prices, threshold, budget);
        if (!pricing) return generation;
        bound += Math.min(pricing.least, call.penalty);
        found.push(pricing.columns);
      }
      if (bound > (generation.best?.bound ?? -Infinity)) generation.best = { prices, bound };
      search.prices = generation.best?.prices;
      incumbent.raiseBound(bound);
      search.reach({
        phase: 'COLUMN_GENERATION',
        iteration,
        masterObjective: solution.cost,
        columns: master.size,
      });
      generation.converged = master.add(found) === 0;
    }
    return generation;
  } finally {
    master.dispose();
  }
}
