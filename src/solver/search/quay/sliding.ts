/**
 * Slides stays along a continuous berth, keeping their times and cranes. A crowded quay often has
 * enough free metres for one more vessel, but in pieces, and sliding the others joins those up.
 */
import { leastCranes } from '../../model/call-model';
import type { Place } from '../../model/column';
import { type Booking, bookingOf, type WorkingPlan } from './working-plan';

/** Slides a stay as far as it can go towards the berth's start (-1) or its end (1), at no more than a cost. */
export function slide(
  plan: WorkingPlan,
  booking: Booking,
  direction: -1 | 1,
  mostCost = Infinity,
): void {
  const { call, place, start, departure, end } = booking;
  let from = -Infinity;
  let to = Infinity;
  for (let at = plan.listLying(call, start, end) - 1; at >= 0; at--) {
    const other = plan.listed[at].place;
    if (other.last <= place.first) from = Math.max(from, other.last);
    else if (other.first >= place.last) to = Math.min(to, other.first);
  }
  let target = place;
  for (let at = place.index + direction; at >= 0 && at < call.places.length; at += direction) {
    const next = call.places[at];
    if (next.group !== place.group || next.first < from || next.last > to) break;
    if (next.openUntil[start] < departure || (next.cost > mostCost && next.cost > target.cost))
      break;
    target = next;
  }
  if (target !== place) moveTo(plan, booking, target);
}

/** Slides a stay towards its preferred position, for as long as that makes it cheaper. */
export function slideToCheaper(plan: WorkingPlan, booking: Booking): void {
  const { call, place } = booking;
  for (const direction of [-1, 1] as const) {
    const next: Place | undefined = call.places[place.index + direction];
    if (next?.group === place.group && next.cost < place.cost)
      return slide(plan, booking, direction, -Infinity);
  }
}

/** Changes nothing unless the stay's cranes can be had at the new place, which must be free. */
function moveTo(
  plan: WorkingPlan,
  { call, shape, flexible, from, to, departure }: Booking,
  place: Place,
): void {
  const { cranes, mark } = plan;
  // Where every crane reaches everywhere, the cranes need not be handed out again.
  if (!plan.model.reach.isLimited)
    return plan.rebook(bookingOf(call, place, shape, from, to, departure));
  const counts: number[] = [];
  for (let slot = from; slot < to; slot++) counts.push(cranes.count(call.index, slot));
  plan.remove(call);
  plan.book(bookingOf(call, place, shape, from, to, departure));
  for (let slot = from; slot < to; slot++) {
    const count = counts[slot - from];
    const least = flexible ? leastCranes(flexible, place.reach.inService[slot]) : 0;
    if (count < least || count > cranes.headroom(call.index, slot)) return plan.undo(mark);
    cranes.add(call.index, slot, count);
  }
}
