import type { CallModel } from '../model/call-model';
import type { Plan } from '../model/column';
import type { Budget } from './budget';
import { Prices } from './prices';
import { cheapestColumn } from './pricing';
import type { Scope } from './scope';

export function inArrivalOrder(calls: CallModel[]): CallModel[] {
  return calls.toSorted((a, b) => Date.parse(a.call.eta) - Date.parse(b.call.eta));
}

/** Adds to a plan of the whole problem: each call of `order` not yet in it takes its cheapest free stay. */
export function completeGreedily(
  { capacity }: Scope,
  start: Plan,
  order: CallModel[],
  budget: Budget,
): Plan {
  const plan = [...start];
  const free = new Prices(capacity.after(plan));
  for (const call of order) {
    if (plan[call.index]) continue;
    const column = cheapestColumn(call, free, budget)?.column;
    if (column) free.capacity.take((plan[call.index] = column));
  }
  return plan;
}
