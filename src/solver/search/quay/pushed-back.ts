/**
 * A first plan for a re-plan on a real quay. On a full quay, a ship that has missed its published time
 * finds no gap for days. A planner would rather let it take its place when it comes, and push back
 * those behind it, which keeps the packing that the published plan had found.
 */
import type { CallModel } from '../../model/call-model';
import type { Plan } from '../../model/column';
import type { SlotModel } from '../../model/slot-model';
import { columnOf, placeOf } from '../../model/stays';
import type { Budget } from '../budget';
import { Insertion, spendSteps } from './insertion';
import { WorkingPlan } from './working-plan';

/** Adds to a plan. In published order, each call keeps its stay, or else its place, or takes what is free. */
export function pushedBack(
  model: SlotModel,
  start: Plan,
  calls: CallModel[],
  budget: Budget,
): Plan {
  const plan = new WorkingPlan(model, start);
  const insertion = new Insertion(plan);
  const turnOf = (call: CallModel): number =>
    call.published ? Date.parse(call.published.berthing) : call.berthing(call.firstHandling);
  for (const call of calls.toSorted((a, b) => turnOf(a) - turnOf(b))) {
    if (plan.bookings[call.index]) continue;
    const { published } = call;
    const column = published && columnOf(model, call, published);
    if (!column || !plan.add(column)) {
      plan.undo();
      const place = published && placeOf(model, call, published);
      if (!place || !insertion.insert(call, Infinity, undefined, [place])) insertion.insert(call);
    }
    plan.commit();
  }
  spendSteps(plan, budget);
  return plan.plan;
}
