/**
 * The checker's own reading of the horizon. It works in instants where the search has slots, so
 * that the two are unlikely to share a rounding mistake.
 */
import { IANAZone } from 'luxon';
import type { Instant, Problem, Span } from '../problem';

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

/** A span in milliseconds since the epoch. */
export interface Period {
  from: number;
  to: number;
}

export function periodsOf(spans: Span[] = []): Period[] {
  return spans.map(({ from, to }) => ({ from: Date.parse(from), to: Date.parse(to) }));
}

export function overlap(one: Period, other: Period): boolean {
  return Math.max(one.from, other.from) < Math.min(one.to, other.to);
}

export class Clock {
  readonly slotMinutes: number;
  readonly slot: number;
  readonly start: number;
  /** The last boundary. */
  readonly end: number;
  /** The first boundary at which anything may be planned. */
  readonly opening: number;
  private readonly zone: IANAZone;
  private readonly midnightOffsets = new Map<number, number>();

  constructor({ horizon, terminal, replan }: Problem) {
    this.slotMinutes = horizon.slotMinutes ?? 60;
    this.slot = this.slotMinutes * MINUTE;
    this.start = Date.parse(horizon.start);
    this.end = this.floor(Date.parse(horizon.end));
    this.opening = Math.max(this.start, this.ceil(Date.parse(replan?.now ?? horizon.start)));
    this.zone = IANAZone.create(terminal.timeZone);
  }

  floor(time: number): number {
    return this.start + Math.floor((time - this.start) / this.slot) * this.slot;
  }

  ceil(time: number): number {
    return this.start + Math.ceil((time - this.start) / this.slot) * this.slot;
  }

  /** A stated number of minutes, rounded up to whole slots. */
  wholeSlots(minutes = 0): number {
    return Math.ceil(minutes / this.slotMinutes) * this.slot;
  }

  /** With the terminal's offset, as a schedule file has it. */
  instant(time: number): Instant {
    const offset = this.offsetAt(time);
    const local = new Date(time + offset * MINUTE).toISOString().replace(/(\.000)?Z$/, '');
    const hoursAndMinutes = new Date(Math.abs(offset) * MINUTE).toISOString().slice(11, 16);
    return `${local}${offset < 0 ? '-' : '+'}${hoursAndMinutes}`;
  }

  /** Terminal time for a message: `2030-01-01 14:00`, with seconds only if it has any. */
  say(time: number): string {
    return this.instant(time).slice(0, -6).replace('T', ' ').replace(/:00$/, '');
  }

  /** A zone look-up is slow, so one a day serves, except on the day that the clocks change. */
  private offsetAt(time: number): number {
    const day = Math.floor(time / DAY);
    const offset = this.offsetAtMidnight(day);
    return offset === this.offsetAtMidnight(day + 1) ? offset : Math.round(this.zone.offset(time));
  }

  private offsetAtMidnight(day: number): number {
    const offset = this.midnightOffsets.get(day) ?? Math.round(this.zone.offset(day * DAY));
    this.midnightOffsets.set(day, offset);
    return offset;
  }
}
