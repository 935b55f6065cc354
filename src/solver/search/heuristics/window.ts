/**
 * Plans a few calls again while all others stay as they are. Such a window is small enough for a
 * quick sweep over its most promising columns. The rolling horizon and the neighbourhood search
 * both work in windows.
 */
import type { CallModel } from '../../model/call-model';
import type { Plan } from '../../model/column';
import { objectiveOf } from '../../model/objective';
import { sampleShapes } from '../../model/shapes';
import type { Random } from '../../random';
import type { Capacity } from '../../resources/capacity';
import { Prices } from '../../resources/prices';
import { CRANES } from '../../resources/resource';
import { pricePool } from '../bounds/lagrangian';
import type { Budget } from '../budget';
import { including, type Pool, trimmed } from '../pool';
import { leastPriced, shortlistColumns } from '../pricing';
import { sweep } from '../sweep/sweep';
import { SweepTables } from '../sweep/tables';

/** A few calls to plan again, with the capacity that all the others leave them. */
export interface Window {
  calls: CallModel[];
  capacity: Capacity;
  /** Their present columns, which fit. */
  plan: Plan;
  /** Prices of a wider problem, to choose columns by. */
  guide?: Prices;
  /** The share of the cranes that its prices assume to be missing. */
  withheld?: number;
}

/** How many columns each call gets. A long stay gets more, since it has further to move. */
const COLUMNS = { perSlotWorked: 12, least: 200, most: 1000, inAll: 40_000 };
const PRICE_ROUNDS = 100;

/** The window's most promising columns, with its present ones. */
export function windowPool(
  { calls, capacity, plan, guide }: Window,
  random: Random,
  budget: Budget,
): Pool {
  const prices = guide?.on(capacity) ?? new Prices(capacity);
  const least = leastPriced(calls, prices, budget);
  const slack = objectiveOf(calls, plan) - prices.bound(least);
  const columns = calls.map((call, at) => {
    const wanted = COLUMNS.perSlotWorked * call.shapes[0].cranes.length;
    const most = Math.max(
      COLUMNS.least,
      Math.min(COLUMNS.most, wanted, Math.floor(COLUMNS.inAll / calls.length)),
    );
    const shapes = sampleShapes(call.shapes, random, plan[at]?.shape);
    return shortlistColumns(call, prices, least[at] + slack, most, budget, shapes).columns.map(
      ({ column }) => column,
    );
  });
  return trimmed({ calls, capacity, columns: including(columns, plan) });
}

/** Sweeps a window under prices of its own. Returns a plan below the cutoff, if it finds one. */
export function sweepWindow(
  window: Window,
  cutoff: number,
  width: number,
  random: Random,
  budget: Budget,
): Plan | undefined {
  const pool = windowPool(window, random, budget);
  const priced = withFewerCranes(pool.capacity, window.withheld ?? 0);
  const start = window.guide?.on(priced) ?? new Prices(priced);
  const prices = pricePool(pool, start, window.plan, PRICE_ROUNDS, budget);
  return sweep(
    new SweepTables(pool, prices.on(pool.capacity), cutoff, budget),
    cutoff,
    width,
    budget,
  ).plan;
}

function withFewerCranes(capacity: Capacity, share: number): Capacity {
  const fewer = capacity.copy();
  const cranes = fewer.freeOf(CRANES);
  cranes.forEach((free, slot) => (cranes[slot] = Math.round(free * (1 - share))));
  return fewer;
}
