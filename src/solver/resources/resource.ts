/**
 * The resources that calls share: the cranes, the berths of each berth group, the marks of each
 * continuous berth, and the moves of each limit on movements. This folder is their one owner: no other
 * code knows how resources are numbered or how their rows are laid out.
 */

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

/** Some of the terminal's cranes, by their index along the rail. */
export interface CraneList {
  cranes: Int32Array;
  /** For each index along the rail, and one past the last, how many of `cranes` come before it. */
  before: Int32Array;
}

/** The cranes that can reach a place. Places with the same cranes share one. */
export interface CranesInReach {
  /** For each slot, how many of them are in service. */
  inService: Int32Array;
  /** For each slot, which those are. Empty at a terminal whose cranes all reach everywhere. */
  lists: CraneList[];
}

/** The first crane left for the next vessel, once one has taken `count` from `first` on; -1 if it cannot. */
export function afterTaking({ cranes, before }: CraneList, first: number, count: number): number {
  const last = before[first] + count - 1;
  return last < cranes.length ? cranes[last] + 1 : -1;
}
