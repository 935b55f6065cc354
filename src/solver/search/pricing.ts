/**
 * Pricing finds a call's cheapest columns under given prices, by enumeration over start, profile
 * and berth (Tang et al. 2023, section 4.3). Columns are priced without being made. Prices are
 * never negative, so the enumeration stops as soon as the cost of waiting alone is too high. With
 * prices of zero, it finds the cheapest stay that is free.
 */
import type { CallModel } from '../model/call-model';
import type { Column } from '../model/column';
import type { Shape } from '../model/shapes';
import type { Prices } from '../resources/prices';
import type { Budget } from './budget';

export interface PricedColumn {
  column: Column;
  /** Its cost plus the price of what it holds. */
  priced: number;
}

/** Takes a column that is priced below the limit, and returns the limit from then on. */
export type ColumnVisitor = (
  priced: number,
  shape: Shape,
  group: number,
  handling: number,
  cost: number,
  end: number,
) => number;

const NANOS_PER_COLUMN = 14;

/**
 * Visits the call's columns that fit the prices' capacity and are priced below `limit`, earliest
 * first.
 */
export function scanColumns(
  call: CallModel,
  prices: Prices,
  limit: number,
  budget: Budget,
  visit: ColumnVisitor,
  shapes = call.shapes,
): void {
  const { capacity } = prices;
  const last = Math.min(call.lastHandling, capacity.to);
  let scanned = 0;
  for (let handling = Math.max(call.firstHandling, capacity.from); handling <= last; handling++) {
    const start = call.start(handling);
    if (start < capacity.from || !call.mayStart(handling)) continue;
    const soonest = call.departureCost(handling + shapes[0].cranes.length + call.lashing);
    if (call.leastStartCostFrom(handling) + soonest >= limit) break;
    const startCost = call.startCost(handling);
    for (const shape of shapes) {
      const departure = call.departure(handling, shape.cranes.length);
      const end = call.end(departure);
      if (departure > call.lastDeparture || end > capacity.to) break;
      const cost = startCost + call.departureCost(departure);
      if (cost >= limit) break;
      scanned += 1 + (shape.steps.length >> 4);
      const withCranes = cost + prices.ofCranes(shape.steps, handling);
      if (withCranes >= limit) continue;
      for (const group of shape.groups) {
        const units = call.units(group);
        const priced =
          withCranes + call.groupCost[group] + units * prices.ofBerth(group, start, end);
        if (priced >= limit || !call.isOpen(group, start, departure)) continue;
        scanned++;
        if (!capacity.hasBerths(group, units, start, end)) continue;
        if (!capacity.hasCranes(shape.load, handling)) break;
        limit = visit(priced, shape, group, handling, cost + call.groupCost[group], end);
      }
    }
  }
  budget.spend(scanned * NANOS_PER_COLUMN);
}

/** The column with the lowest priced cost below `limit`; of equal ones, the earliest and shortest. */
export function cheapestColumn(
  call: CallModel,
  prices: Prices,
  budget: Budget,
  limit = Infinity,
): PricedColumn | undefined {
  let [best, bestGroup, bestHandling] = [-1, 0, 0];
  scanColumns(call, prices, limit, budget, (priced, shape, group, handling) => {
    best = shape.index;
    bestGroup = group;
    bestHandling = handling;
    return (limit = priced);
  });
  if (best < 0) return undefined;
  return { column: call.column(call.shapes[best], bestGroup, bestHandling), priced: limit };
}

/** For each call, its lowest priced cost, or its penalty if that is lower. */
export function leastPriced(calls: CallModel[], prices: Prices, budget: Budget): number[] {
  return calls.map(
    (call) => cheapestColumn(call, prices, budget, call.penalty)?.priced ?? call.penalty,
  );
}

export interface Shortlist {
  /** Cheapest first. */
  columns: PricedColumn[];
  /** Every column that is not listed is priced at least this. */
  limit: number;
}

/** The `most` cheapest columns of some shapes, shortest first, that are priced below `limit`. */
export function shortlistColumns(
  call: CallModel,
  prices: Prices,
  limit: number,
  most: number,
  budget: Budget,
  shapes = call.shapes,
): Shortlist {
  const columns: PricedColumn[] = [];
  const trim = (): void => {
    columns.sort((a, b) => a.priced - b.priced);
    budget.spend(columns.length * 250);
    if (columns.length <= most) return;
    limit = columns[most].priced;
    columns.length = most;
  };
  const visit: ColumnVisitor = (priced, shape, group, handling) => {
    columns.push({ column: call.column(shape, group, handling), priced });
    if (columns.length > 2 * most) trim();
    return limit;
  };
  scanColumns(call, prices, limit, budget, visit, shapes);
  trim();
  return { columns, limit };
}
