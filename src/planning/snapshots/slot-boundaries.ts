// Pins and published berthings lie on the slot boundaries of earlier solves. A new solve keeps those
// boundaries wherever its horizon starts, or such a time could no longer be planned.
import type { Schedule } from '../../db/client';
import type { Pin, SlotMinutes } from '../../solver/problem';
import { MINUTE } from '../../solver/rules/grid';
import { inSlotsOf } from '../../solver/rules/profiles';

const SLOT_LENGTHS: SlotMinutes[] = [60, 30, 15];

/** Boundaries lie a whole number of slots before and after `origin`, in epoch milliseconds. */
export interface SlotBoundaries {
  origin: number;
  slotMinutes: SlotMinutes;
}

interface Wishes {
  slotMinutes: SlotMinutes;
  /** Whether the request itself names the slot length. */
  isLengthAsked: boolean;
  /** The terminal's own: the start of its imported horizon, or a whole hour. */
  usualOrigin: number;
  from?: number;
  /** The schedule that a re-plan starts from, or else the published one. */
  earlier?: Pick<Schedule, 'horizonStart' | 'slotMinutes'>;
  pins: Pin[];
}

/**
 * The boundaries of the earlier schedule, or else those from the start that is asked for. If a pin
 * falls between them, slots are shortened or, failing that, shifted until every pin is on one.
 */
export function chooseBoundaries(wishes: Wishes): SlotBoundaries {
  const { slotMinutes, usualOrigin, earlier, pins } = wishes;
  const kept = earlier && { origin: +earlier.horizonStart, slotMinutes: earlier.slotMinutes };
  // Longer slots than the earlier ones go back to the usual boundaries, if those were among them.
  const origin = kept
    ? isBoundary(kept, usualOrigin)
      ? usualOrigin
      : kept.origin
    : (wishes.from ?? usualOrigin);
  const pinned = pins.flatMap(({ berthing }) => (berthing ? [Date.parse(berthing)] : []));

  const lengths = SLOT_LENGTHS.filter((length) => length <= slotMinutes);
  const from = (origins: number[]): SlotBoundaries[] =>
    lengths.flatMap((length) => origins.map((start) => ({ origin: start, slotMinutes: length })));
  const fitting = [...from([origin, usualOrigin]), ...from(pinned.slice(0, 1))].filter(
    (boundaries) => pins.every((pin) => fits(pin, boundaries)),
  );
  const asked = fitting.filter((each) => wishes.isLengthAsked && each.slotMinutes === slotMinutes);
  return asked.at(0) ?? fitting.at(0) ?? { origin, slotMinutes };
}

function isBoundary(
  { origin, slotMinutes }: { origin: number; slotMinutes: number },
  time: number,
): boolean {
  return (time - origin) % (slotMinutes * MINUTE) === 0;
}

function fits({ berthing, cranes, slotMinutes }: Pin, boundaries: SlotBoundaries): boolean {
  if (berthing && !isBoundary(boundaries, Date.parse(berthing))) return false;
  return (
    !cranes || !slotMinutes || inSlotsOf(cranes, slotMinutes, boundaries.slotMinutes) !== undefined
  );
}
