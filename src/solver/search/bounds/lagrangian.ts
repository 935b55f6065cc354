import type { CallModel } from '../../model/call-model';
import { costOf, type Plan } from '../../model/column';
import { objectiveOf, planFor } from '../../model/objective';
import { FEW_SHAPES, sampleShapes, type Shape } from '../../model/shapes';
import type { Capacity } from '../../resources/capacity';
import { Prices } from '../../resources/prices';
import type { Budget } from '../budget';
import type { Pool } from '../pool';
import { leastPriced } from '../pricing';
import type { Search } from '../search';
import { CoreProblem } from './core-problem';
import { Volume } from './volume';

/** Prices, and the Lagrangian bound that they prove. */
export interface Relaxation {
  prices: Prices;
  bound: number;
}

/** Some calls to price, with a plan for them that fits. */
export interface Planned {
  calls: CallModel[];
  plan: Plan;
  /** If given, the bound is on the cost of any plan that leaves out no more calls than this. */
  leftOut?: number;
}

/** Columns a call. */
const CORE = { smallest: 40, largest: 4000 };
const MOST_ROUNDS_PER_CORE = 40;
/** How much smaller the core and the steps begin when the prices are nearly right already. */
const POLISH = 1 / 20;

/** Prices for a pool, from `start` on its capacity. */
export function pricePool(
  { calls, columns }: Pool,
  start: Prices,
  plan: Plan,
  rounds: number,
  budget: Budget,
): Prices {
  const core = new CoreProblem(calls, start.capacity);
  for (const own of columns) {
    for (const column of own) core.columns.addColumn(column);
    core.columns.endCall();
  }
  const volume = new Volume(core, start, rounds);
  volume.revalue(budget);
  volume.climb(rounds, objectiveOf(calls, plan), costOf(plan), budget);
  return volume.centre;
}

/** Prices over all the columns of some calls, from `start` on their capacity. */
export function relax(problem: Planned, start: Prices, rounds: number, budget: Budget): Relaxation {
  const all = problem.calls.map(({ shapes }) => shapes);
  if (all.flat().length <= 2 * FEW_SHAPES * all.length)
    return climbOnCores(problem, all, start, rounds, 1, budget);
  // Mixtures of a few shapes stand in well for the many between them.
  const few = all.map((shapes) => sampleShapes(shapes, () => 0.99));
  const rough = climbOnCores(problem, few, start, rounds, 1, budget.slice(budget.left * 0.6));
  return climbOnCores(problem, all, rough.prices, rounds / 2, POLISH, budget);
}

/**
 * As `relax`, but prices only the slots up to a little past the plan's last departure, which is quicker.
 * The result's prices run on to the end of `whole`, and its bound counts every column.
 */
export function relaxAround(
  { calls, plan }: Planned,
  start: Prices,
  whole: Capacity,
  rounds: number,
  budget: Budget,
): Relaxation {
  const longest = plan.reduce(
    (most, column) => Math.max(most, column ? column.end - column.start : 0),
    0,
  );
  const last = plan.reduce(
    (most, column) => Math.max(most, column?.end ?? Infinity),
    start.capacity.from,
  );
  const near = whole.slice(start.capacity.from, Math.min(whole.to, last + longest));
  const prices = relax({ calls, plan }, start.on(near), rounds, budget).prices.on(
    whole.slice(start.capacity.from, whole.to),
  );
  return { prices, bound: prices.bound(leastPriced(calls, prices, budget)) };
}

/**
 * The volume algorithm climbs on a core of the columns near each call's cheapest, which is chosen
 * afresh now and then. Only then is its value a bound.
 */
function climbOnCores(
  { calls, plan, leftOut = 0 }: Planned,
  shapes: Shape[][],
  start: Prices,
  rounds: number,
  scale: number,
  budget: Budget,
): Relaxation {
  const core = new CoreProblem(calls, start.capacity);
  const volume = new Volume(core, start, rounds);
  volume.leftOut = leftOut;
  volume.pace *= scale;
  const cost = costOf(plan);
  const objective = leftOut > 0 ? cost : objectiveOf(calls, plan);
  let margin = (scale * Math.max(1, cost)) / calls.length / 2;
  const chooseCore = (known: ArrayLike<number>): void => {
    core.columns.clear();
    calls.forEach((call, at) => {
      core.addNearCheapest(call, shapes[at], volume.centre, known[at], margin, budget);
      // With a plan in the core, its prices cannot run off to no end.
      const planned = plan[at];
      if (planned) core.columns.addColumn(planned);
      core.columns.endCall();
    });
    volume.revalue(budget);
  };
  const renewCore = (): void => {
    core.price(volume.centre);
    chooseCore(core.least);
  };
  chooseCore(leastPriced(calls, start, budget));
  let best: Relaxation = { prices: start, bound: volume.value };
  for (let done = 0; done < rounds && best.bound < objective - 1e-9;) {
    if (volume.isSettled || budget.expired()) break;
    const stretch = Math.min(MOST_ROUNDS_PER_CORE, 4 + (done >> 3));
    volume.climb(stretch, objective, cost, budget);
    done += stretch;
    const [hoped, size] = [volume.value, core.columns.size / calls.length];
    renewCore();
    // The core promised a gain that the columns outside it largely took back.
    const misled = hoped - volume.value > 0.3 * (hoped - best.bound) + 1e-9 * Math.abs(hoped);
    if (misled) margin *= 1.5;
    else if (size > CORE.smallest) margin *= 0.8;
    if (size > CORE.largest) margin *= 0.6;
    if (volume.value >= best.bound)
      best = { prices: volume.centre.on(start.capacity), bound: volume.value };
    else if (misled) {
      volume.returnTo(best.prices);
      renewCore();
    }
  }
  return best;
}

/** Unequal berths multiply the rows, and their prices take longer to settle. */
const ROUNDS = { base: 400, perBerthGroup: 300, most: 4000 };

/** The master's corner prices guide worse, and are used only if these fall this far below its bound. */
const SHORTFALL = 0.01;

export interface RootPrices {
  /** For the objective, penalties and all. */
  prices: Prices;
  /** For the cost of serving as many calls as now. The same, if all are served. */
  guide: Prices;
}

/** Prices the whole problem by the volume algorithm, and raises the search's bounds. */
export function rootPrices(search: Search, budget: Budget): RootPrices {
  const { calls, incumbent, capacity, model } = search;
  const rounds = Math.min(ROUNDS.most, ROUNDS.base + ROUNDS.perBerthGroup * model.groups.length);
  const [plan, leftOut] = [planFor(calls, incumbent.plan), search.leftOut.length];
  const free = new Prices(capacity);
  const share = leftOut > 0 ? budget.slice(budget.left / 2) : budget;
  const { prices, bound } = relaxAround({ calls, plan }, free, capacity, rounds, share);
  if (leftOut === 0 && (bound > incumbent.bound || !search.prices)) search.prices = prices;
  const fellShort = bound < incumbent.bound * (1 - SHORTFALL);
  incumbent.raiseBound(bound);
  const chosen = (fellShort && search.prices) || prices;
  if (leftOut === 0) return { prices: chosen, guide: chosen };
  // The LP leaves out only a fraction of a call, so its bound, less whole penalties, says nothing of cost.
  const floor = relax({ calls, plan, leftOut }, free, rounds, budget);
  search.costFloor = { leftOut, cost: incumbent.precision.roundUp(floor.bound) };
  search.prices = floor.prices;
  return { prices, guide: floor.prices };
}
