/**
 * The resources that calls share, and what a stay holds of them. This folder is their one owner: no
 * other code knows how resources are numbered or how their rows are laid out.
 *
 * The resources are the cranes, the berths of each berth group, the marks of each continuous berth,
 * and the moves of each limit on movements. `holdsOf` states what a column takes from them. The room
 * left, the incumbent's check of a plan, and the rows of the linear and integer programs all follow
 * from it.
 *
 * Hot loops look at millions of columns, and cannot make a list for each. They have fast forms of
 * the same statement: `unitsHeld`, `Capacity.fits`, `Prices.priced` and `FlatColumns`. A test holds
 * each of those to `holdsOf`. They are for columns without a place; `search/quay` has its own.
 */
import type { Column } from '../model/column';

export type Resource =
  | { kind: 'cranes' }
  | { kind: 'berths'; group: number }
  | { kind: 'quay'; group: number; metre: number }
  | { kind: 'movements'; limit: number };

/** A resource's place in the list that `resourcesOf` gives. */
export type ResourceId = number;

export const CRANES: ResourceId = 0;

export function berthsOf(group: number): ResourceId {
  return 1 + group;
}

/**
 * The resources of a terminal with this many berth groups. `marks` has the metres of each continuous
 * group's marks, whose resources are consecutive.
 */
export function resourcesOf(groups: number, marks: number[][] = [], limits = 0): Resource[] {
  return [
    { kind: 'cranes' },
    ...Array.from({ length: groups }, (_, group): Resource => ({ kind: 'berths', group })),
    ...marks.flatMap((metres, group) =>
      metres.map((metre): Resource => ({ kind: 'quay', group, metre })),
    ),
    ...Array.from({ length: limits }, (_, limit): Resource => ({ kind: 'movements', limit })),
  ];
}

/**
 * A limit on movements, as a resource. A movement holds one unit for `boundaries` slots from its own
 * boundary, so two that are too close hold it together. Its rows run to `end`, one past the horizon,
 * since a vessel may leave at the last boundary.
 */
export interface MoveLimit {
  resource: ResourceId;
  boundaries: number;
  end: number;
}

/** What a stay takes of a limit. A vessel alongside has no berthing left to make. */
export function movementHolds(
  { resource, boundaries, end }: MoveLimit,
  berthing: number | undefined,
  departure: number,
): Hold[] {
  const [left, berthed] = [departure + boundaries, (berthing ?? -Infinity) + boundaries];
  const pieces = [
    [berthing ?? departure, Math.min(berthed, departure), 1],
    [departure, berthed, 2],
    [Math.max(berthed, departure), left, 1],
  ];
  return pieces
    .map(([from, to, units]) => ({ resource, from, to: Math.min(to, end), units }))
    .filter(({ from, to }) => from < to);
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
