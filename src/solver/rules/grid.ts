/**
 * Time as the solver sees it. The horizon is cut into equal slots, and vessels move only at the
 * boundaries between them. This converts between instants and slots, and writes instants in the
 * terminal's time zone.
 */
import { DateTime } from 'luxon';
import type { Horizon, Instant, Problem, RepeatingSpan, SlotMinutes } from '../problem';
import { occurrencesOf } from './repeats';

export const MINUTE = 60_000;
export const HOUR = 3_600_000;
export const DEFAULT_SLOT_MINUTES = 60;

/** A horizon cut into slots. Slot `k` runs from boundary `k` to `k + 1`; times are epoch milliseconds. */
export class Grid {
  readonly start: number;
  readonly slotMinutes: SlotMinutes;
  readonly slotHours: number;
  readonly slotMillis: number;
  readonly slots: number;

  constructor(horizon: Horizon) {
    this.start = Date.parse(horizon.start);
    this.slotMinutes = horizon.slotMinutes ?? DEFAULT_SLOT_MINUTES;
    this.slotHours = this.slotMinutes / 60;
    this.slotMillis = this.slotMinutes * MINUTE;
    this.slots = Math.max(0, this.floor(Date.parse(horizon.end)));
  }

  time(boundary: number): number {
    return this.start + boundary * this.slotMillis;
  }

  /** The last boundary at or before a time; it may lie outside the horizon. */
  floor(time: number): number {
    return Math.floor((time - this.start) / this.slotMillis);
  }

  /** The first boundary at or after a time; it may lie outside the horizon. */
  ceil(time: number): number {
    return Math.ceil((time - this.start) / this.slotMillis) + 0; // + 0 turns -0 into 0
  }

  /** Minutes, rounded up to slots. */
  slotsFor(minutes: number): number {
    return Math.ceil(minutes / this.slotMinutes);
  }

  /** 1 for each slot that one of the spans overlaps. Repeats follow the zone's clock. */
  touched(spans: RepeatingSpan[] | undefined, timeZone: string): Uint8Array {
    const touched = new Uint8Array(this.slots);
    const horizon = { from: this.start, to: this.time(this.slots) };
    for (const { from, to } of (spans ?? []).flatMap((span) =>
      occurrencesOf(span, timeZone, horizon),
    )) {
      touched.fill(1, Math.max(0, this.floor(from)), this.ceil(to));
    }
    return touched;
  }
}

/** The first boundary at which anything may be planned: the horizon's start, or a re-plan's `now`. */
export function openingOf({ replan }: Problem, grid: Grid): number {
  return replan ? Math.max(0, grid.ceil(Date.parse(replan.now))) : 0;
}

/** A time with the zone's UTC offset. */
export function formatInstant(time: number, timeZone: string): Instant {
  const local = DateTime.fromMillis(time, { zone: timeZone });
  // Local mean time, before standard zones, has offsets in seconds, which ISO 8601 cannot write.
  // And the end of 9999, which is often written for "for ever", may be in a year of five digits.
  const canWrite = Number.isInteger(local.offset) && local.year <= 9999;
  const exact = canWrite ? local : local.toUTC();
  return exact.toISO({ suppressMilliseconds: true }) ?? new Date(time).toISOString();
}

/** A time as a planner reads it in a message, such as `2023-02-01 14:00`. */
export function formatLocal(time: number, timeZone: string): string {
  return formatInstant(time, timeZone).slice(0, 16).replace('T', ' ');
}

/** A time in UTC. It is much quicker than `formatInstant`, for instants that no planner reads. */
export function utcInstant(time: number): Instant {
  return new Date(time).toISOString();
}
