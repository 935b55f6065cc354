/**
 * Makes flexible cranes steady, since gangs dislike being moved. Times and costs stay as they are.
 *
 * It anneals the number of changes of count. A move shifts one of a call's cranes from a run of slots
 * to another run. Where no crane is spare there, another call makes the opposite shift.
 */
import type { FlexibleWork } from '../../model/call-model';
import { type Random, randomInteger, randomItem } from '../../random';
import type { Booking, WorkingPlan } from './working-plan';

const MOVES_PER_CALL = 1500;
/** In changes of count. */
const TEMPERATURE = { from: 0.45, to: 0.08 };
/** A change by several cranes counts a little more, which leads the search across plans with as many changes. */
const PER_CRANE_MOVED = 0.15;

type FlexibleBooking = Booking & { flexible: FlexibleWork };

export function steadyCranes(plan: WorkingPlan, random: Random, effort = 1): void {
  const { cranes } = plan;
  const stays = plan.bookings.filter(
    (booking): booking is FlexibleBooking => booking?.flexible !== undefined,
  );
  const partners = stays.map((own) =>
    stays.filter((other) => other !== own && other.from < own.to && own.from < other.to),
  );
  const unsteadiness = ({ call: { index }, from, to }: Booking): number => {
    let sum = 0;
    for (let slot = from + 1; slot < to; slot++) {
      const change = Math.abs(cranes.count(index, slot) - cranes.count(index, slot - 1));
      if (change > 0) sum += 1 + PER_CRANE_MOVED * change;
    }
    return sum;
  };
  const giveUp = (
    { call: { index }, flexible, from, to }: FlexibleBooking,
    first: number,
    slots: number,
  ): boolean => {
    if (first < from || first + slots > to) return false;
    for (let slot = first; slot < first + slots; slot++)
      if (cranes.aboveLeast(index, flexible, slot) <= 0) return false;
    for (let slot = first; slot < first + slots; slot++) cranes.add(index, slot, -1);
    return true;
  };
  const takeOn = (
    { call: { index }, flexible, from, to }: FlexibleBooking,
    first: number,
    slots: number,
  ): boolean => {
    if (first < from || first + slots > to) return false;
    for (let slot = first; slot < first + slots; slot++) {
      if (cranes.count(index, slot) >= flexible.max || cranes.headroom(index, slot) === 0)
        return false;
      cranes.add(index, slot, 1);
    }
    return true;
  };
  /** Where a run of slots begins that mostly has a change of count, or an end of the handling, at one end. */
  const runOf = ({ call: { index }, from, to }: Booking, slots: number): number => {
    const step = random() < 0.5 ? 1 : -1;
    let edge = randomInteger(random, from, to);
    const isInside = (): boolean =>
      edge > from && edge < to && cranes.count(index, edge) === cranes.count(index, edge - 1);
    if (random() < 0.9) while (isInside()) edge += step;
    return edge === from || (edge < to && random() < 0.5) ? edge : edge - slots;
  };

  const moves = effort * MOVES_PER_CALL * stays.length;
  let [present, lowest] = [0, 0];
  plan.commit();
  for (let move = 0; move < moves; move++) {
    const at = Math.floor(random() * stays.length);
    const own = stays[at];
    const before = unsteadiness(own);
    if (before === 0) continue;
    const slots = 1 + Math.floor((random() ** 3 * (own.to - own.from)) / 2);
    const [source, target] = [runOf(own, slots), runOf(own, slots)];
    const { mark } = cranes;
    if (Math.abs(source - target) < slots || !giveUp(own, source, slots)) continue;
    let change = Infinity;
    const given = cranes.mark;
    if (takeOn(own, target, slots)) change = unsteadiness(own) - before;
    else if (partners[at].length > 0) {
      cranes.undo(given);
      const other = randomItem(random, partners[at]);
      const both = before + unsteadiness(other);
      if (
        giveUp(other, target, slots) &&
        takeOn(own, target, slots) &&
        takeOn(other, source, slots)
      ) {
        change = unsteadiness(own) + unsteadiness(other) - both;
      }
    }
    const temperature = TEMPERATURE.from * (TEMPERATURE.to / TEMPERATURE.from) ** (move / moves);
    if (change > -temperature * Math.log(1 - random())) cranes.undo(mark);
    else present += change;
    if (present < lowest - 1e-9) {
      lowest = present;
      plan.commit();
    }
  }
  // Back to the steadiest that was met.
  plan.undo();
}
