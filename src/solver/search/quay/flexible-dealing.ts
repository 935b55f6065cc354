/**
 * Finds the cranes for one stay of a call with flexible cranes. The call gets its minimum in each slot,
 * then the cranes that are spare, and then those that other calls can do without. If work is left, the
 * handling goes on slot by slot.
 */
import { type CallModel, leastCranes } from '../../model/call-model';
import type { CraneShares } from './crane-shares';

/** In slots. No handling can be shorter than `least`, and one of `wanted` is tried first. */
export interface Lengths {
  least: number;
  wanted: number;
}

/**
 * Deals for the call's entry in `handlings`. Returns where the handling ends, or -1 if the work cannot be done at a cost below `limit`. The call
 * then has some cranes all the same, and the caller must undo them.
 */
export function dealFlexibly(
  cranes: CraneShares,
  call: CallModel,
  lengths: Lengths,
  limit: number,
): number {
  const { index } = call;
  const { place, from, flexible } = cranes.handlings[index];
  if (!flexible) return -1;
  const { needed, max } = flexible;
  const { inService } = place.reach;
  const last = Math.min(call.lastDeparture, place.openUntil[call.start(from)]) - call.lashing;
  const lacking = (slot: number): number =>
    Math.min(
      needed - cranes.totals[index],
      Math.min(max, inService[slot]) - cranes.count(index, slot),
    );

  let to = from;
  cranes.beginPaths();
  for (; to < Math.min(from + lengths.wanted, last) && cranes.totals[index] < needed; to++) {
    const least = leastCranes(flexible, inService[to]);
    const { mark } = cranes;
    if (cranes.gain(index, to, least) === least) continue;
    if (to < from + lengths.least) return -1;
    cranes.undo(mark);
    break;
  }
  for (let slot = from; slot < to; slot++) {
    cranes.add(index, slot, Math.max(0, Math.min(lacking(slot), cranes.headroom(index, slot))));
  }
  cranes.beginPaths();
  for (let slot = from; slot < to; slot++)
    if (lacking(slot) > 0) cranes.gain(index, slot, lacking(slot));

  const fixedCost = call.startCost(from) + place.cost;
  for (; cranes.totals[index] < needed; to++) {
    if (to >= last || fixedCost + call.departureCost(call.departure(from, to + 1 - from)) >= limit)
      return -1;
    const least = leastCranes(flexible, inService[to]);
    // To have its minimum in the new slot, it may hand back cranes that it took in earlier ones.
    cranes.beginPaths(index);
    if (cranes.gain(index, to, least) < least) return -1;
    cranes.beginPaths();
    if (lacking(to) > 0) cranes.gain(index, to, lacking(to));
  }
  // The minimum of the last slot may be more than was left to do.
  for (let slot = to - 1; slot >= from && cranes.totals[index] > needed; slot--) {
    cranes.add(
      index,
      slot,
      -Math.min(cranes.aboveLeast(index, flexible, slot), cranes.totals[index] - needed),
    );
  }
  return to;
}
