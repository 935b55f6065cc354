/**
 * Says which moves of a crane in outage the plan really needs. The routes move cranes between
 * stations, but on a continuous berth one spot can lie beside the vessels of several stations.
 */
import type { SlottedPlan, SlottedStay } from '../slotted-plan';
import type { CraneRoutes } from './crane-routes';

/** Leaves out the tows of each outage that the crane can spend at one spot of a continuous berth. */
export function towsNeeded(
  { problem }: SlottedPlan,
  tows: CraneRoutes['tows'],
  out: Uint8Array[],
  names: Map<SlottedStay, string[][]>,
): CraneRoutes['tows'] {
  const { berths, cranes } = problem.terminal;
  if (!berths.some(({ continuous }) => continuous)) return tows;
  const indices = new Map(cranes.map(({ name }, index) => [name, index]));

  const mustMove = (crane: number, first: number, end: number): boolean => {
    // The vessels that the cranes on each side of it work during the outage.
    const [left, right] = [new Set<SlottedStay>(), new Set<SlottedStay>()];
    for (const [stay, slots] of names) {
      const during = slots.slice(...[first, end].map((at) => Math.max(0, at - stay.handlingStart)));
      for (const name of during.flat()) ((indices.get(name) ?? 0) < crane ? left : right).add(stay);
    }
    const isPast = (one: SlottedStay, other: SlottedStay): boolean =>
      one.berth === other.berth ? one.stretch.from >= other.stretch.to : one.berth > other.berth;
    return [...left].some((one) => [...right].some((other) => isPast(one, other)));
  };

  const known = new Map<string, boolean>();
  return tows.filter(({ crane, slot }) => {
    let [first, end] = [slot, slot];
    while (out[first - 1]?.[crane]) first--;
    while (out[end]?.[crane]) end++;
    const outage = `${crane} ${first}`;
    if (!known.has(outage)) known.set(outage, mustMove(crane, first, end));
    return known.get(outage);
  });
}
