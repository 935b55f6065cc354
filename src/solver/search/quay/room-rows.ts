/** The rows of an integer program over stays that limit berths, quay and movements. */
import type { CallModel } from '../../model/call-model';
import type { SlotModel } from '../../model/slot-model';
import { berthsOf, type Hold, movementHolds, type ResourceId } from '../../resources/resource';
import { gapOf, METRE_TOLERANCE, stepOf } from '../../rules/places';
import type { MixedProgram, Term } from '../mixed-program';
import type { QuayDetail } from './stay-pool';
import type { Booking } from './working-plan';

interface Row {
  terms: Term[];
  /** The most that each call can hold of it. */
  most: Map<CallModel, number>;
  beginsInTime: boolean;
  beginsAlongQuay: boolean;
}

/** Adds a row for each resource and slot that the stays could overfill, unless another row implies it. */
export function limitRoom(
  program: MixedProgram,
  model: SlotModel,
  options: { booking: Booking; variable: number }[],
  detail: QuayDetail,
): void {
  const { capacity } = model;
  const rows = new Map<number, Row>();
  const free = capacity.copy();
  const pooled = new Map<ResourceId, number>();
  for (const { booking, variable } of options) {
    const { call, place, start, departure, end } = booking;
    const holds: Hold[] = call.limits.flatMap((limit) =>
      movementHolds(limit, call.berths ? start : undefined, departure),
    );
    const firstOfPlace = holds.length;
    if (detail !== 'positions' && place.position !== undefined) {
      // The row of a continuous berth's group is otherwise unused.
      const { taken, reached } = bollardsTaken(model, booking);
      const resource = berthsOf(place.group);
      holds.push({ resource, from: start, to: end, units: taken });
      pooled.set(resource, Math.max(pooled.get(resource) ?? 0, reached));
    } else {
      for (let resource = place.first; resource < place.last; resource++)
        holds.push({ resource, from: start, to: end, units: place.units });
    }
    holds.forEach(({ resource, from, to, units }, at) => {
      for (let slot = from; slot < to; slot++) {
        const index = capacity.row(resource, slot);
        const row = rows.get(index) ?? {
          terms: [],
          most: new Map<CallModel, number>(),
          beginsInTime: false,
          beginsAlongQuay: false,
        };
        rows.set(index, row);
        row.terms.push([variable, units]);
        row.most.set(call, Math.max(row.most.get(call) ?? 0, units));
        row.beginsInTime ||= slot === from;
        row.beginsAlongQuay ||= at <= firstOfPlace;
      }
    });
  }
  for (const [resource, bollards] of pooled) free.freeOf(resource).fill(bollards);
  // A row in which no stay begins holds no more than the one before it, in time or along the quay.
  for (const [index, { terms, most, beginsInTime, beginsAlongQuay }] of rows) {
    const demand = [...most.values()].reduce((a, b) => a + b, 0);
    if (beginsInTime && beginsAlongQuay && demand > free.free[index])
      program.atMost(terms, free.free[index]);
  }
}

/**
 * How many bollards a vessel and its gap cover, counting on past the berth's end, and how many lie
 * before its far end when it is as far along as it can be. No two vessels cover the same bollard.
 * Vessels alongside may, and count for none.
 */
function bollardsTaken(
  { groups, problem }: SlotModel,
  { call, place }: Booking,
): { taken: number; reached: number } {
  const { berths, unitsPerBerth } = groups[place.group];
  const berth = problem.terminal.berths[berths[0]];
  const before = (metre: number): number =>
    Math.max(0, Math.ceil((metre - METRE_TOLERANCE) / stepOf(berth)));
  const extent = (call.call.vessel.length ?? 0) + gapOf(berth);
  const furthest = call.places.findLast(({ group }) => group === place.group)?.position ?? 0;
  const reached = before(furthest + extent);
  return { taken: call.berths || unitsPerBerth === 1 ? reached - before(furthest) : 0, reached };
}
