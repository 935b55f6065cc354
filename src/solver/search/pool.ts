/**
 * A pool is an explicit list of columns for some calls, as a sweep or an integer program needs.
 * Reduced-cost fixing keeps it small. A plan's objective is at least the Lagrangian bound plus the
 * reduced cost of any of its columns, so a column whose reduced cost exceeds the gap is in no
 * better plan.
 */
import { type Column, isSameColumn, type Plan } from '../model/column';
import type { Scope } from '../model/slot-model';
import type { Prices } from '../resources/prices';
import type { Budget } from './budget';
import { leastPriced, shortlistColumns } from './pricing';

/** A scope with its columns listed, call by call. */
export interface Pool extends Scope {
  columns: Column[][];
}

export interface Selection {
  pool: Pool;
  /** The Lagrangian bound of the prices. */
  bound: number;
  /** Any plan that uses a column outside the pool has at least this objective. */
  outside: number;
}

/**
 * Lists the columns that a plan below `cutoff` could use. Where a call has more than `most`, it
 * lists those with the lowest reduced cost.
 */
export function selectPool(
  { calls }: Pick<Scope, 'calls'>,
  prices: Prices,
  cutoff: number,
  most: number,
  budget: Budget,
): Selection {
  const least = leastPriced(calls, prices, budget);
  const bound = prices.bound(least);
  let outside = Infinity;
  const columns = calls.map((call, at) => {
    const wanted = least[at] + cutoff - bound;
    const shortlist = shortlistColumns(call, prices, wanted, most, budget);
    if (shortlist.limit < wanted) outside = Math.min(outside, bound + shortlist.limit - least[at]);
    return shortlist.columns.map(({ column }) => column);
  });
  return { pool: trimmed({ calls, columns, capacity: prices.capacity }), bound, outside };
}

/** The columns with a plan's among them, so that they hold a solution. */
export function including(columns: Column[][], plan: Plan): Column[][] {
  return columns.map((own, at) => {
    const planned = plan[at];
    return !planned || own.some((column) => isSameColumn(column, planned))
      ? own
      : [...own, planned];
  });
}

/** The pool with its capacity cut to the slots that its columns use. */
export function trimmed(pool: Pool): Pool {
  let [from, to] = [pool.capacity.to, pool.capacity.from];
  for (const own of pool.columns) {
    for (const { start, end } of own) [from, to] = [Math.min(from, start), Math.max(to, end)];
  }
  return { ...pool, capacity: pool.capacity.slice(Math.min(from, to), to) };
}

/** The pool without the columns whose reduced cost alone takes a plan to `cutoff`. */
export function fixedByReducedCost(pool: Pool, prices: Prices, cutoff: number): Pool {
  const priced = pool.columns.map((own) => own.map((column) => prices.priced(column)));
  const least = priced.map((own, at) =>
    own.reduce((a, b) => Math.min(a, b), pool.calls[at].penalty),
  );
  const slack = cutoff - prices.bound(least);
  const columns = pool.columns.map((own, at) =>
    own.filter((_, column) => priced[at][column] - least[at] < slack),
  );
  return { ...pool, columns };
}
