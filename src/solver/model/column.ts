/**
 * A column is one way to serve one call: a berth group, a start and a crane profile, with the times
 * and cost that follow. The name comes from the master problem, in whose matrix each is a column. A
 * plan picks one for each call that it serves.
 */
import type { Hold } from '../resources/holds';
import type { Place } from './places';
import type { Shape } from './shapes';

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
