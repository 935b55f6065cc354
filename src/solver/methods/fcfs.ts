/**
 * The first plans of a solve, which exist before any search: first come, first served, and in a
 * re-plan also the published plan, mended. The former is the whole of the `fcfs` method, and what
 * every schedule's saving is measured against.
 */
import type { Plan } from '../model/column';
import { mustBeServed, objectiveOf, planFor } from '../model/objective';
import { withPlacements } from '../model/stays';
import { publishedPlacements } from '../replan/published';
import { completeGreedily, inArrivalOrder } from '../search/heuristics/construction';
import { pushedBack } from '../search/quay/pushed-back';
import type { Search } from '../search/search';

/**
 * First come, first served: in order of ETA, each call takes the cheapest stay that is still free.
 * Higher priorities choose first only if that serves more of them. `committed` is one way to serve the
 * calls that must be served.
 */
export function firstComeFirstServed(search: Search, committed: Plan): Plan {
  const arrivals = inArrivalOrder(search.calls);
  const plan = aroundCommitments(search, committed, (start) =>
    completeGreedily(search, start, arrivals, search.budget),
  );
  if (search.calls.every(({ index }) => plan[index])) return plan;
  const ranked = arrivals.toSorted((a, b) => (b.call.priority ?? 0) - (a.call.priority ?? 0));
  if (ranked.every((call, at) => call === arrivals[at])) return plan;
  const other = aroundCommitments(search, committed, (start) =>
    completeGreedily(search, start, ranked, search.budget),
  );
  return objective(search, other) < objective(search, plan) ? other : plan;
}

/**
 * As much of the published plan as still holds, and the rest first come, first served. The published
 * calls go before the commitments, unless the plan is better the other way round. On a real quay it
 * may be better still to push calls back.
 */
export function publishedStart(search: Search, committed: Plan): Plan {
  const { model, calls, budget } = search;
  const [published, arrivals] = [publishedPlacements(model), inArrivalOrder(calls)];
  const complete = (start: Plan, order = arrivals): Plan =>
    completeGreedily(search, withPlacements(model, start, published), order, budget);
  const required = arrivals.filter(({ call }) => mustBeServed(call));
  const plans = [aroundCommitments(search, committed, complete)];
  if (required.length > 0) plans.unshift(complete([], [...required, ...arrivals]));
  if (model.hasPlaces)
    plans.push(
      aroundCommitments(search, committed, (start) => pushedBack(model, start, calls, budget)),
    );
  return plans.reduce((a, b) => (objective(search, b) < objective(search, a) ? b : a));
}

/** Lets committed calls take their turn like any other, as far as they then all find room. */
function aroundCommitments(search: Search, committed: Plan, complete: (start: Plan) => Plan): Plan {
  const timed = committed.map((column) => {
    const call = column && search.model.calls[column.call].call;
    return (call?.alongside ?? call?.pin?.berthing) ? column : undefined;
  });
  const plan = complete(timed);
  return objective(search, plan) < Infinity ? plan : complete(committed);
}

function objective({ calls }: Search, plan: Plan): number {
  return objectiveOf(calls, planFor(calls, plan));
}
