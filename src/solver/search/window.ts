import type { CallModel } from '../model/call-model';
import type { Capacity } from '../model/capacity';
import type { Plan } from '../model/column';
import type { Budget } from './budget';
import { including, trimmed } from './pool';
import { Prices } from './prices';
import { leastPriced, shortlistColumns } from './pricing';
import { objectiveOf, type Pool } from './scope';
import { sweep } from './sweep/sweep';
import { Timetable } from './sweep/timetable';
import { relaxPool } from './relaxation';

/** A few calls to plan again, with the capacity that all the others leave them. */
export interface Window {
  calls: CallModel[];
  capacity: Capacity;
  /** Their present columns, which fit. */
  plan: Plan;
  /** Prices of a wider problem, to choose columns by. */
  guide?: Prices;
}

const COLUMNS_PER_CALL = 250;
const PRICE_ROUNDS = 60;

/** The window's most promising columns, with its present ones. */
export function windowPool({ calls, capacity, plan, guide }: Window, budget: Budget): Pool {
  const prices = guide?.on(capacity) ?? new Prices(capacity);
  const least = leastPriced(calls, prices, budget);
  const slack =
    objectiveOf(calls, plan) - least.reduce((sum, priced) => sum + priced, -prices.worth());
  const columns = calls.map((call, at) =>
    shortlistColumns(call, prices, least[at] + slack, COLUMNS_PER_CALL, budget).columns.map(
      ({ column }) => column,
    ),
  );
  return trimmed({ calls, capacity, columns: including(columns, plan) });
}

export interface WindowResult {
  /** A plan below the cutoff. */
  plan?: Plan;
  /** Whether the sweep was wide enough to see all the window's columns through. */
  exhausted: boolean;
}

/** Sweeps a window under prices of its own. */
export function sweepWindow(
  window: Window,
  cutoff: number,
  width: number,
  budget: Budget,
): WindowResult {
  const pool = windowPool(window, budget);
  const start = window.guide?.on(pool.capacity) ?? new Prices(pool.capacity);
  const { prices, bound } = relaxPool(pool, start, window.plan, PRICE_ROUNDS, budget);
  if (bound >= cutoff) return { exhausted: true };
  const result = sweep(new Timetable(pool, prices, cutoff, budget), cutoff, width, budget);
  return { plan: result.plan, exhausted: result.bound === Infinity };
}
