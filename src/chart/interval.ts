import type { Span } from '../solver/problem';

/** Epoch milliseconds. */
export interface Interval {
  from: number;
  to: number;
}

export function toInterval({ from, to }: Span): Interval {
  return { from: Date.parse(from), to: Date.parse(to) };
}

export function overlaps(a: Interval, b: Interval): boolean {
  return a.from < b.to && b.from < a.to;
}
