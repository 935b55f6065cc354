import type { Shape } from './shapes';

/** One way to serve one call. Times are slot boundaries. */
export interface Column {
  call: number;
  shape: Shape;
  /**
   * The quay that the stay holds from `start` to `end`: `units` of one group of equal berths. A quay
   * of sections, with a vessel across several, would widen this pair to a list.
   */
  group: number;
  units: number;
  start: number;
  /** When the shape's first slot is worked. */
  handling: number;
  departure: number;
  /** Departure plus the buffer, cut at the horizon. */
  end: number;
  cost: number;
}

/** A column for each call that is served, by the call's index. */
export type Plan = (Column | undefined)[];

export function isSameColumn(a: Column, b: Column): boolean {
  return a.shape === b.shape && a.group === b.group && a.handling === b.handling;
}

export function costOf(plan: Plan): number {
  return plan.reduce((sum, column) => sum + (column?.cost ?? 0), 0);
}
