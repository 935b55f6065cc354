// A terminal's shifts, which begin at the same times on its clock each day.
import { z } from 'zod';
import { DAY } from '../cells/serial-date';
import type { Clock } from '../cells/zones';
import { nameRule } from '../problem';
import { quote } from '../text/quote';

/** It lasts until the next one starts. */
export interface Shift {
  name: string;
  /** Local time of day, as `06:00`. */
  start: string;
}

/** For a terminal that has set none. */
export const ASSUMED_SHIFTS: Shift[] = [
  { name: 'Early', start: '06:00' },
  { name: 'Late', start: '14:00' },
  { name: 'Night', start: '22:00' },
];

const MOST_SHIFTS = 12;

const shiftRule = z.strictObject({
  name: nameRule,
  start: z.string().regex(/^([01]\d|2[0-3]):[0-5]\d$/, 'is not a time of day from 00:00 to 23:59'),
});

/** Gives them in order of their start. */
export const shiftsRule = z
  .array(shiftRule)
  .max(MOST_SHIFTS)
  .superRefine((shifts, context) => {
    shifts.forEach(({ start }, at) => {
      const first = shifts.findIndex((other) => other.start === start);
      if (first === at) return;
      const message = `is also the start of ${quote(shifts[first].name)}`;
      context.addIssue({ code: 'custom', path: [at, 'start'], message, input: start });
    });
  })
  .overwrite((shifts) => shifts.toSorted((a, b) => a.start.localeCompare(b.start)));

/** Epoch milliseconds. */
export interface Period {
  from: number;
  to: number;
}

/**
 * When the clock first shows a time, which is given as the milliseconds of that time in UTC. A time
 * that the clocks skip comes as long after the change as it would have without it.
 */
export function firstInstantAt(wallClock: number, clock: Clock): number {
  return clock.instantsAt(wallClock).at(0) ?? wallClock - clock.offset(wallClock - DAY);
}

/** Each turn of the shifts that overlaps a period. One that spans a clock change is longer or shorter. */
export function shiftsWithin(
  shifts: Shift[],
  { from, to }: Period,
  clock: Clock,
): (Period & { name: string })[] {
  const turns: (Period & { name: string })[] = [];
  let end = Infinity;
  // Backwards, so that a shift whose start is skipped never runs into the next.
  for (let day = Math.floor(to / DAY) + 2; day >= Math.floor(from / DAY) - 2; day--) {
    for (const { name, start } of shifts.toReversed()) {
      const begins = firstInstantAt(day * DAY + Date.parse(`1970-01-01T${start}Z`), clock);
      if (begins >= end) continue;
      if (begins < to && end > from) turns.unshift({ name, from: begins, to: end });
      end = begins;
    }
  }
  return turns;
}
