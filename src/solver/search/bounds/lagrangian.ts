/**
 * Lagrangian relaxation drops the limits on berths and cranes, and charges prices for them. Each
 * call then picks its cheapest column alone. The sum of those priced costs, less the price of the
 * whole capacity, is a lower bound under any prices.
 *
 * These functions find good prices by the volume algorithm: for a pool of columns, for some calls,
 * or for the whole problem.
 */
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
import { VolumeAlgorithm } from './volume';

/** Prices, and the Lagrangian bound that they prove. */
export interface Relaxation {
  prices: Prices;
  bound: number;
}

/** Some calls to price, with a plan for them that fits. */
export interface PlannedCalls {
  calls: CallModel[];
  plan: Plan;
  /** If given, the bound is on the cost of any plan that leaves out no more calls than this. */
  leftOut?: number;
}

/** The margin that admits columns to the core is steered to keep its size within these. */
const CORE_COLUMNS_PER_CALL = { smallest: 40, largest: 4000 };
const MOST_ROUNDS_PER_CORE = 40;
/** How much smaller the core and the steps begin when the prices are nearly right already. */
const REFINING_SCALE = 1 / 20;

/**
 * Prices that suit the columns of a pool, found from `start`. They prove nothing about other
 * columns.
 */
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
  const volume = new VolumeAlgorithm(core, start, rounds);
  volume.reevaluate(budget);
  volume.ascend(rounds, objectiveOf(calls, plan), costOf(plan), budget);
  return volume.best;
}

/** Prices, and the bound that they prove over all the columns of some calls, found from `start`. */
export function relax(
  problem: PlannedCalls,
  start: Prices,
  rounds: number,
  budget: Budget,
): Relaxation {
  const all = problem.calls.map(({ shapes }) => shapes);
  if (all.flat().length <= 2 * FEW_SHAPES * all.length)
    return ascendOnCores(problem, all, start, rounds, 1, budget);
  // A few shapes give nearly the same prices as all, since mixtures of them resemble the rest.
  const few = all.map((shapes) => sampleShapes(shapes, () => 0.99));
  const rough = ascendOnCores(problem, few, start, rounds, 1, budget.slice(budget.left * 0.6));
  return ascendOnCores(problem, all, rough.prices, rounds / 2, REFINING_SCALE, budget);
}

/**
 * As `relax`, but prices only the slots up to a little past the plan's last departure, which is quicker.
 * The result's prices run on to the end of `whole`, and its bound counts every column.
 */
export function relaxAround(
  { calls, plan }: PlannedCalls,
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
 * Alternates steps of the volume algorithm on a core problem with choosing the core afresh. Only
 * the value just after such a choice counts as a bound. `scale` shrinks the first core and steps.
 */
function ascendOnCores(
  { calls, plan, leftOut = 0 }: PlannedCalls,
  shapes: Shape[][],
  start: Prices,
  rounds: number,
  scale: number,
  budget: Budget,
): Relaxation {
  const core = new CoreProblem(calls, start.capacity);
  const volume = new VolumeAlgorithm(core, start, rounds);
  volume.leftOut = leftOut;
  volume.stepFactor *= scale;
  const cost = costOf(plan);
  const objective = leftOut > 0 ? cost : objectiveOf(calls, plan);
  let margin = (scale * Math.max(1, cost)) / calls.length / 2;
  const chooseCore = (known: ArrayLike<number>): void => {
    core.columns.clear();
    calls.forEach((call, at) => {
      core.addNearCheapest(call, shapes[at], volume.best, known[at], margin, budget);
      // With a plan that fits in the core, its value is bounded, and so are the prices.
      const planned = plan[at];
      if (planned) core.columns.addColumn(planned);
      core.columns.endCall();
    });
    volume.reevaluate(budget);
  };
  const renewCore = (): void => {
    core.price(volume.best);
    chooseCore(core.least);
  };
  chooseCore(leastPriced(calls, start, budget));
  let best: Relaxation = { prices: start, bound: volume.value };
  for (let done = 0; done < rounds && best.bound < objective - 1e-9;) {
    if (volume.hasConverged || budget.expired()) break;
    const steps = Math.min(MOST_ROUNDS_PER_CORE, 4 + (done >> 3));
    volume.ascend(steps, objective, cost, budget);
    done += steps;
    const [onOldCore, size] = [volume.value, core.columns.size / calls.length];
    renewCore();
    // Much of the gain on the old core vanished once the columns outside it were priced too.
    const coreWasTooSmall =
      onOldCore - volume.value > 0.3 * (onOldCore - best.bound) + 1e-9 * Math.abs(onOldCore);
    if (coreWasTooSmall) margin *= 1.5;
    else if (size > CORE_COLUMNS_PER_CALL.smallest) margin *= 0.8;
    if (size > CORE_COLUMNS_PER_CALL.largest) margin *= 0.6;
    if (volume.value >= best.bound)
      best = { prices: volume.best.on(start.capacity), bound: volume.value };
    else if (coreWasTooSmall) {
      volume.returnTo(best.prices);
      renewCore();
    }
  }
  return best;
}

/** Unequal berths multiply the rows, and their prices take longer to settle. */
const ROUNDS = { base: 400, perBerthGroup: 300, most: 4000 };

/**
 * The master's dual prices guide a sweep worse than the volume algorithm's. They are used only if
 * the latter's bound falls short of the master's by this share.
 */
const SHORTFALL = 0.01;

export interface RootPrices {
  /** For the objective, penalties and all. */
  prices: Prices;
  /**
   * For the cost of serving as many calls as now, to guide the heuristics. The same, if all are
   * served.
   */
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
  const costOnly = relax({ calls, plan, leftOut }, free, rounds, budget);
  search.costBound = { leftOut, cost: incumbent.precision.roundUp(costOnly.bound) };
  search.prices = costOnly.prices;
  return { prices, guide: costOnly.prices };
}
