/** The checker's own reading of where a vessel lies along a berth, and of what lies beside it. */
import type { Berth, Call, MetreMarks } from '../problem';
import { figure } from './violation';

export const METRE_TOLERANCE = 1e-6;

/** Without marks it is the whole berth, as at a discrete one. */
export interface Place extends MetreMarks {
  berth: string;
}

/** A vessel alongside lies where the problem says, whatever a plan does. */
export function placeOf(
  berths: Map<string, { berth: Berth }>,
  { alongside, vessel }: Call,
  planned: { berth: string; position?: number },
): Place {
  const { berth, position } = alongside ?? planned;
  if (position === undefined || !berths.get(berth)?.berth.continuous) return { berth };
  return { berth, fromMetre: position, toMetre: position + (vessel.length ?? Infinity) };
}

/** The metres between two stretches of one berth; negative if they overlap. */
export function distance(one: MetreMarks, other: MetreMarks): number {
  return Math.max(
    (one.fromMetre ?? -Infinity) - (other.toMetre ?? Infinity),
    (other.fromMetre ?? -Infinity) - (one.toMetre ?? Infinity),
  );
}

export function shareMetres(one: MetreMarks, other: MetreMarks): boolean {
  return distance(one, other) < -METRE_TOLERANCE;
}

/** Whether two vessels cannot lie at these places at once. */
export function tooClose(one: Place, other: Place, berth: Berth | undefined): boolean {
  const gap = berth?.continuous?.gap ?? 0;
  return one.berth === other.berth && distance(one, other) < gap - METRE_TOLERANCE;
}

export function samePosition(one: number | undefined, other: number | undefined): boolean {
  if (one === undefined || other === undefined) return one === other;
  return Math.abs(one - other) <= METRE_TOLERANCE;
}

/** For a message: `North`, or `North (120 to 320 m)`. */
export function sayPlace({ berth, fromMetre, toMetre = Infinity }: Place): string {
  if (toMetre < Infinity) return `${berth} (${figure(fromMetre ?? 0)} to ${figure(toMetre)} m)`;
  return fromMetre === undefined ? berth : `${berth} (from ${figure(fromMetre)} m)`;
}
