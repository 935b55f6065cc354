/**
 * The rules about where along a berth a vessel lies. At a continuous berth it has a position, and
 * takes the stretch from there to its length. At a discrete berth it has none, and counts as lying
 * along the whole berth.
 */
import type { Berth, Call, Closure, MetreMarks, Shallow } from '../problem';

/** Comparisons of metres allow this much for rounding. */
export const METRE_TOLERANCE = 1e-6;
export const DEFAULT_STEP = 10;

/** Metres from a berth's start. An end is infinite where it stands for the berth's end. */
export interface Stretch {
  from: number;
  to: number;
}

export function markedStretch({ fromMetre, toMetre }: MetreMarks): Stretch {
  return { from: fromMetre ?? -Infinity, to: toMetre ?? Infinity };
}

/** The whole berth, if the position or the length is not known. */
export function vesselStretch(length: number | undefined, position: number | undefined): Stretch {
  if (position === undefined || length === undefined) return markedStretch({});
  return { from: position, to: position + length };
}

/** Whether two stretches overlap, or are less than `gap` apart. Touching is not overlapping. */
export function overlap(a: Stretch, b: Stretch, gap = 0): boolean {
  return a.from < b.to + gap - METRE_TOLERANCE && b.from < a.to + gap - METRE_TOLERANCE;
}

export function stepOf({ continuous }: Pick<Berth, 'continuous'>): number {
  return continuous?.step ?? DEFAULT_STEP;
}

export function gapOf({ continuous }: Pick<Berth, 'continuous'>): number {
  return continuous?.gap ?? 0;
}

/** How many bollards a vessel could begin at. None at a discrete berth. */
export function bollardsOf(berth: Berth): number {
  return berth.continuous ? Math.ceil((berth.length ?? 0) / stepOf(berth)) : 0;
}

/** The position of a bollard, counted from 0, without floating-point dust. */
export function bollardAt(berth: Pick<Berth, 'continuous'>, bollard: number): number {
  return Math.round(bollard * stepOf(berth) * 1e6) / 1e6;
}

/**
 * The positions that keep a vessel within a berth, in rising order, whatever the depth. A discrete
 * berth has the one position `undefined`.
 */
export function positionsAlong(berth: Berth, { vessel }: Call): (number | undefined)[] {
  if (!berth.continuous) return [undefined];
  if (vessel.length === undefined) return [];
  const last = Math.floor(((berth.length ?? 0) - vessel.length + METRE_TOLERANCE) / stepOf(berth));
  return Array.from({ length: Math.max(0, last + 1) }, (_, bollard) => bollardAt(berth, bollard));
}

/** The least depth along a stretch of a berth; endless if none is stated. */
export function depthAlong({ depth = Infinity, shallows = [] }: Berth, stretch: Stretch): number {
  const isUnder = (shallow: Shallow): boolean => overlap(markedStretch(shallow), stretch);
  return shallows.filter(isUnder).reduce((least, shallow) => Math.min(least, shallow.depth), depth);
}

/** The closures of a berth that close some of a stretch. */
export function closuresAlong({ closures = [] }: Berth, stretch: Stretch): Closure[] {
  return closures.filter((closure) => overlap(markedStretch(closure), stretch));
}
