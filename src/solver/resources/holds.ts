/**
 * The resources that calls share, and what a stay holds of them. This folder is their one owner: no
 * other code knows how resources are numbered or how their rows are laid out.
 *
 * The resources are the cranes, and the berths of each berth group. `holdsOf` states what a column
 * takes from them. The room left, the incumbent's check of a plan, and the rows of the linear and
 * integer programs all follow from it.
 *
 * Hot loops look at millions of columns, and cannot make a list for each. They have fast forms of
 * the same statement: `unitsHeld`, `Capacity.fits`, `Prices.priced` and `FlatColumns`. A test holds
 * each of those to `holdsOf`.
 */
import type { Column } from '../model/column';

export type Resource = { kind: 'cranes' } | { kind: 'berths'; group: number };

/** A resource's place in the list that `resourcesOf` gives. */
export type ResourceId = number;

export const CRANES: ResourceId = 0;

export function berthsOf(group: number): ResourceId {
  return 1 + group;
}

/** The resources of a terminal with this many berth groups. */
export function resourcesOf(groups: number): Resource[] {
  const berths = Array.from({ length: groups }, (_, group): Resource => ({
    kind: 'berths',
    group,
  }));
  return [{ kind: 'cranes' }, ...berths];
}

/** So many units of a resource, in each slot of `[from, to)`. */
export interface Hold {
  resource: ResourceId;
  from: number;
  to: number;
  units: number;
}

/**
 * All that a column holds, in order of resource and then of time. Two holds of one resource never
 * overlap. A vessel alongside that leaves at once has a hold of no slots on its berth.
 */
export function holdsOf({ shape: { steps }, handling, group, units, start, end }: Column): Hold[] {
  const holds: Hold[] = [];
  for (let at = 0, cranes = 0; at + 2 < steps.length; at += 2) {
    cranes += steps[at + 1];
    const from = handling + steps[at];
    if (cranes > 0)
      holds.push({ resource: CRANES, from, to: handling + steps[at + 2], units: cranes });
  }
  holds.push({ resource: berthsOf(group), from: start, to: end, units });
  return holds;
}

/** One resource in one slot. */
export interface ResourceSlot {
  resource: ResourceId;
  slot: number;
}

/** What `holdsOf` says of one resource in one slot, without making the list. */
export function unitsHeld(column: Column, { resource, slot }: ResourceSlot): number {
  if (resource === CRANES) return column.shape.load[slot - column.handling] ?? 0;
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
