/**
 * A column is one way to serve one call: a berth group, a start and a crane profile, with the times
 * and cost that follow. The name comes from the master problem, in whose matrix each is a column. A
 * plan picks one for each call that it serves.
 */
import type { CranesInReach, Hold, ResourceId } from '../resources/resource';
import type { Shape } from './shapes';

/** Where one call may lie, in a model with places. `places.ts` makes them. */
export interface Place {
  /** Its index in its call's list. */
  index: number;
  group: number;
  /** In metres. Undefined at discrete berths. */
  position: number | undefined;
  /** The same in bollards. It is a fraction for a vessel alongside that lies between two, and 0 at discrete berths. */
  bollard: number;
  /** It holds `units` of each resource in `[first, last)`. */
  first: ResourceId;
  last: ResourceId;
  units: number;
  /** Rises along the rail: by berth, then by position. */
  order: number;
  /** What lying here adds to the call's cost. */
  cost: number;
  /** For each boundary, the first closed slot from there on, or the horizon's end. */
  openUntil: Int32Array;
  reach: CranesInReach;
}

/** Times are slot boundaries. */
export interface Column {
  call: number;
  shape: Shape;
  /** The berth group, of which the stay holds `units` from `start` to `end`. */
  group: number;
  units: number;
  start: number;
  /** When the shape's first slot is worked. */
  handling: number;
  departure: number;
  /** Departure plus the buffer, cut at the horizon. */
  end: number;
  cost: number;
  /** Only in a model with places. The stay then holds this place's resources, and not its group's. */
  place?: Place;
  /** What its berthing and departure take of the limits on movements. */
  movements?: Hold[];
}

/** Every column of a model with places is one. */
export type PlacedColumn = Column & { place: Place };

/** A column for each call that is served, by the call's index. */
export type Plan = (Column | undefined)[];

export function isSameColumn(a: Column, b: Column): boolean {
  if (a.group !== b.group || a.handling !== b.handling) return false;
  if (!a.place) return a.shape === b.shape;
  // Flexible cranes make a new shape for every column.
  return (
    a.place === b.place &&
    a.departure === b.departure &&
    a.shape.cranes.join() === b.shape.cranes.join()
  );
}

export function costOf(plan: Plan): number {
  return plan.reduce((sum, column) => sum + (column?.cost ?? 0), 0);
}
