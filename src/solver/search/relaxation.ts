import type { CallModel } from '../model/call-model';
import type { Capacity } from '../model/capacity';
import { costOf, type Plan } from '../model/column';
import type { Budget } from './budget';
import { Core } from './core';
import type { Prices } from './prices';
import { cheapestColumn, leastPriced, scanColumns } from './pricing';
import { objectiveOf, type Pool } from './scope';
import { Volume } from './volume';

/** Prices, and the Lagrangian bound that they prove. */
export interface Relaxation {
  prices: Prices;
  bound: number;
}

/** Prices for a pool, from `start` on its capacity. The bound holds for plans of its columns only. */
export function relaxPool(
  { calls, columns, capacity }: Pool,
  start: Prices,
  plan: Plan,
  rounds: number,
  budget: Budget,
): Relaxation {
  const core = new Core(calls, capacity);
  for (const own of columns) {
    for (const column of own) core.addColumn(column);
    core.close();
  }
  const volume = new Volume(calls, core, start, rounds);
  volume.revalue(budget);
  volume.climb(rounds, objectiveOf(calls, plan), costOf(plan), budget);
  return { prices: volume.centre, bound: volume.value };
}

/** Columns a call. */
const [SMALLEST_CORE, LARGEST_CORE] = [40, 4000];
const MOST_ROUNDS_PER_CORE = 40;

/**
 * Prices over all the columns of some calls, from `start` on their capacity. The volume algorithm climbs
 * on a core of the cheapest, which is chosen afresh now and then; only then is its value a bound.
 * With `leftOut`, the bound is on the cost of any plan that leaves out no more calls than that.
 */
export function relax(
  calls: CallModel[],
  start: Prices,
  plan: Plan,
  rounds: number,
  budget: Budget,
  leftOut = 0,
): Relaxation {
  const core = new Core(calls, start.capacity);
  const volume = new Volume(calls, core, start, rounds);
  volume.leftOut = leftOut;
  const cost = costOf(plan);
  const objective = leftOut > 0 ? cost : objectiveOf(calls, plan);
  let margin = Math.max(1, cost) / calls.length / 2;
  const chooseCore = (): void => {
    const known = core.size > 0 ? (core.price(volume.centre), core.least) : undefined;
    core.clear();
    calls.forEach((call, at) => {
      const least =
        known?.[at] ?? cheapestColumn(call, start, budget, call.penalty)?.priced ?? call.penalty;
      fillCore(core, call, volume.centre, least, margin, budget);
      // With a plan in the core, its prices cannot run off to no end.
      const planned = plan[at];
      if (planned) core.addColumn(planned);
      core.close();
    });
    volume.revalue(budget);
  };
  chooseCore();
  let best: Relaxation = { prices: start, bound: volume.value };
  for (
    let done = 0;
    done < rounds && !volume.isSettled && best.bound < objective - 1e-9 && !budget.expired();
  ) {
    const stretch = Math.min(MOST_ROUNDS_PER_CORE, 4 + (done >> 3));
    volume.climb(stretch, objective, cost, budget);
    done += stretch;
    const hoped = volume.value;
    const size = core.size;
    chooseCore();
    // The core promised a gain that the columns outside it largely took back.
    const misled = hoped - volume.value > 0.3 * (hoped - best.bound) + 1e-9 * Math.abs(hoped);
    if (misled) margin *= 1.5;
    else if (size > SMALLEST_CORE * calls.length) margin *= 0.8;
    if (size > LARGEST_CORE * calls.length) margin *= 0.6;
    if (volume.value >= best.bound)
      best = { prices: volume.centre.on(start.capacity), bound: volume.value };
    else if (misled) {
      volume.returnTo(best.prices);
      chooseCore();
    }
  }
  return best;
}

/** Adds the call's columns that are within `margin` of the cheapest so far, which is at most `least`. */
function fillCore(
  core: Core,
  call: CallModel,
  prices: Prices,
  least: number,
  margin: number,
  budget: Budget,
): void {
  // The margin must outlast rounding, or the cheapest column itself could be missed.
  margin += 1e-6 + 1e-9 * least;
  scanColumns(call, prices, least + margin, budget, (priced, shape, group, handling, cost, end) => {
    core.add(cost, shape, group, call.units(group), call.start(handling), handling, end);
    least = Math.min(least, priced);
    return least + margin;
  });
}

/**
 * As `relax`, with prices only up to a little past the plan's last departure, which is quicker. The
 * result's prices run from the start of `start` to the horizon's end, and its bound counts every column.
 */
export function relaxAround(
  calls: CallModel[],
  start: Prices,
  plan: Plan,
  rounds: number,
  budget: Budget,
  whole: Capacity,
): Relaxation {
  const longest = plan.reduce(
    (most, column) => Math.max(most, column ? column.end - column.start : 0),
    0,
  );
  const last = plan.reduce((most, column) => Math.max(most, column?.end ?? Infinity), start.from);
  const near = whole.slice(start.from, Math.min(whole.to, last + longest));
  const prices = relax(calls, start.on(near), plan, rounds, budget).prices.on(
    whole.slice(start.from, whole.to),
  );
  return {
    prices,
    bound: leastPriced(calls, prices, budget).reduce(
      (sum, priced) => sum + priced,
      -prices.worth(),
    ),
  };
}
