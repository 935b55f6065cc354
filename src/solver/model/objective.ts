/**
 * What the search minimises. A schedule should serve as many calls as it can, priority by priority,
 * and only then cost little. One number ranks plans that way: their cost, plus a penalty for each
 * call left out. A penalty exceeds the dearest plan's cost and all penalties of lower priority
 * together.
 */
import type { Call } from '../problem';
import type { CallModel } from './call-model';
import type { Plan } from './column';

/** With penalties further apart than this, rounding would hide the costs. */
const WIDEST_RATIO = 1e6;

export function mustBeServed({ alongside, pin }: Call): boolean {
  return (alongside ?? pin?.berth ?? pin?.berthing ?? pin?.cranes) !== undefined;
}

/**
 * Sets the penalty of each of `calls`, which are those of `all` that may be left out. Returns false
 * if there are too many priorities to rank exactly.
 */
export function setPenalties(calls: CallModel[], all: CallModel[], unit: number): boolean {
  const dearest = all.reduce((sum, call) => sum + dearestCost(call), 0);
  const step = unit || 1;
  const base = (Math.ceil(dearest / step) + 1) * step;
  const priorities = [...new Set(calls.map(priorityOf))].sort((a, b) => a - b);
  const tiers = priorities.map((priority) => calls.filter((call) => priorityOf(call) === priority));
  let below = 0;
  let weights = tiers.map((tier) => {
    const weight = below + 1;
    below += weight * tier.length;
    return weight;
  });
  const exact = weights.every((weight) => weight <= WIDEST_RATIO);
  if (!exact) {
    weights = tiers.map((_, rank) => rank + Math.round(WIDEST_RATIO ** (rank / tiers.length)));
  }
  tiers.forEach((tier, rank) => {
    for (const call of tier) call.penalty = base * weights[rank];
  });
  return exact;
}

function priorityOf({ call }: CallModel): number {
  return call.priority ?? 0;
}

/** Costs are convex in the start, so the dearest lies at one of its ends. */
function dearestCost(call: CallModel): number {
  const start = Math.max(call.startCost(call.firstHandling), call.startCost(call.lastHandling));
  const place = call.places.reduce(
    (most, { cost }) => Math.max(most, cost),
    Math.max(0, ...call.groupCost),
  );
  return start + call.departureCost(call.lastDeparture) + place;
}

/** The plan's cost, plus the penalty of each call that it leaves out. */
export function objectiveOf(calls: CallModel[], plan: Plan): number {
  return calls.reduce((sum, call, at) => sum + (plan[at]?.cost ?? call.penalty), 0);
}

/** A plan of the whole problem, cut down to some calls. */
export function planFor(calls: CallModel[], whole: Plan): Plan {
  return calls.map(({ index }) => whole[index]);
}
