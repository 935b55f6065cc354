/**
 * What a stay holds of the resources. `holdsOf` states it. The room left, the incumbent's check of a
 * plan, and the rows of the linear and integer programs all follow from it.
 *
 * Hot loops look at millions of columns, and cannot make a list for each. They have fast forms of
 * the same statement: `unitsHeld`, `Capacity.fits`, `Prices.priced` and `FlatColumns`. A test holds
 * each of those to `holdsOf`. They are for columns without a place; `search/quay` has its own.
 */
import type { Column } from '../model/column';
import { berthsOf, CRANES, type Hold, type ResourceId } from './resource';

/**
 * All that a column holds, in order of resource and then of time. Two holds of one resource never
 * overlap. A vessel alongside that leaves at once has a hold of no slots on its berth.
 */
export function holdsOf(column: Column): Hold[] {
  const { shape, handling, group, units, start, end, place, movements } = column;
  const { steps } = shape;
  const holds: Hold[] = [];
  for (let at = 0, cranes = 0; at + 2 < steps.length; at += 2) {
    cranes += steps[at + 1];
    const from = handling + steps[at];
    if (cranes > 0)
      holds.push({ resource: CRANES, from, to: handling + steps[at + 2], units: cranes });
  }
  const first = place?.first ?? berthsOf(group);
  for (let resource = first; resource < (place?.last ?? first + 1); resource++) {
    holds.push({ resource, from: start, to: end, units });
  }
  return movements ? holds.concat(movements) : holds;
}

/** One resource in one slot. */
export interface ResourceSlot {
  resource: ResourceId;
  slot: number;
}

/** What `holdsOf` says of one resource in one slot, without making the list. */
export function unitsHeld(column: Column, { resource, slot }: ResourceSlot): number {
  if (resource === CRANES) return column.shape.load[slot - column.handling] ?? 0;
  if (column.place) {
    const isThere = (hold: Hold): boolean =>
      hold.resource === resource && hold.from <= slot && slot < hold.to;
    return holdsOf(column).find(isThere)?.units ?? 0;
  }
  const holds = resource === berthsOf(column.group) && slot >= column.start && slot < column.end;
  return holds ? column.units : 0;
}

/** Whether one column could take the other's place in any plan, as far as room goes. */
export function holdTheSame(a: Column, b: Column): boolean {
  const [own, other] = [holdsOf(a), holdsOf(b)];
  const isSame = ({ resource, from, to, units }: Hold, at: number): boolean =>
    resource === other[at].resource &&
    from === other[at].from &&
    to === other[at].to &&
    units === other[at].units;
  return own.length === other.length && own.every(isSame);
}
