/**
 * Builds a whole plan from nothing, in order of arrival: greedily, one call at a time, or by a
 * rolling horizon, a few calls at a time. These give the first incumbent, which everything else
 * improves.
 */
import type { CallModel } from '../../model/call-model';
import type { Plan } from '../../model/column';
import { mustBeServed, planFor } from '../../model/objective';
import type { Scope, SlotModel } from '../../model/slot-model';
import { Prices } from '../../resources/prices';
import type { Budget } from '../budget';
import { cheapestColumn } from '../pricing';
import { insertInOrder } from '../quay/insertion';
import type { Search } from '../search';
import type { Window } from './window';

export function inArrivalOrder(calls: CallModel[]): CallModel[] {
  return calls.toSorted((a, b) => Date.parse(a.call.eta) - Date.parse(b.call.eta));
}

/** Adds to a plan of the whole problem: each call of `order` not yet in it takes its cheapest free stay. */
export function completeGreedily(
  { capacity, model }: Scope & { model?: SlotModel },
  start: Plan,
  order: CallModel[],
  budget: Budget,
): Plan {
  if (model?.hasPlaces) return insertInOrder(model, start, order, budget);
  const plan = [...start];
  const free = new Prices(capacity.after(plan));
  for (const call of order) {
    if (plan[call.index]) continue;
    const column = cheapestColumn(call, free, budget)?.column;
    if (column) free.capacity.take((plan[call.index] = column));
  }
  return plan;
}

/** The paper's n_v. */
const CALLS_PER_STEP = 5;

/**
 * Algorithm 1 of Tang et al. (2023): plans the calls a few at a time in order of arrival, holding the
 * earlier ones still. The paper cuts each step's horizon ten hours after its last arrival, which leaves
 * no room in a congested week; here a greedy plan of the step bounds how late a stay is worth trying.
 */
export function rollHorizon(
  search: Search,
  budget: Budget,
  improve: (window: Window) => Plan | undefined,
): void {
  const { calls, incumbent } = search;
  if (incumbent.isProved) return;
  const open = inArrivalOrder(calls.filter(({ call }) => !mustBeServed(call)));
  const plan = [...incumbent.plan];
  for (const { index } of open) plan[index] = undefined;
  const capacity = search.capacity.after(plan);
  for (let first = 0; first < open.length; first += CALLS_PER_STEP) {
    const step = open.slice(first, first + CALLS_PER_STEP);
    const greedy = planFor(step, completeGreedily({ calls: step, capacity }, [], step, budget));
    const chosen =
      (budget.expired() ? undefined : improve({ calls: step, capacity, plan: greedy })) ?? greedy;
    chosen.forEach((column) => column && capacity.take((plan[column.call] = column)));
  }
  incumbent.offer(calls, planFor(calls, plan));
}
