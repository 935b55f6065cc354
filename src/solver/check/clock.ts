/**
 * The checker's own reading of the horizon. It works in instants where the search has slots, so
 * that the two are unlikely to share a rounding mistake.
 */
import { IANAZone } from 'luxon';
import type { Instant, Problem, RepeatingSpan } from '../problem';

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

/** A span in milliseconds since the epoch. */
export interface Period {
  from: number;
  to: number;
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

  /** The number of the slot in which a time falls, counted from 0. */
  slotOf(time: number): number {
    return Math.floor((time - this.start) / this.slot);
  }

  /** A stated number of minutes, rounded up to whole slots. */
  wholeSlots(minutes = 0): number {
    return Math.ceil(minutes / this.slotMinutes) * this.slot;
  }

  /** When a span holds. Of one that repeats, only the times around the horizon are listed. */
  periodsOf(span: RepeatingSpan): Period[] {
    const first = { from: Date.parse(span.from), to: Date.parse(span.to) };
    if (!span.repeats) return [first];
    const every = span.repeats === 'weekly' ? 7 : 1;
    const until = span.until === undefined ? Infinity : Date.parse(span.until);
    const periods = [first];
    const over = Math.floor((this.start - first.to - DAY) / (every * DAY));
    for (let days = Math.max(1, over) * every; ; days += every) {
      const from = this.daysLater(first.from, days);
      if (!(from <= this.end && from < until)) return periods;
      const to = this.daysLater(first.to, days);
      if (from < to) periods.push({ from, to });
    }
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

  /**
   * The same time on the terminal's clock. One that comes twice keeps its offset, and one that the
   * clocks skip is read as if they had not yet changed.
   */
  private daysLater(time: number, days: number): number {
    const own = this.offsetAt(time);
    const local = time + own * MINUTE + days * DAY;
    const holds = (offset: number): boolean => this.offsetAt(local - offset * MINUTE) === offset;
    if (holds(own)) return local - own * MINUTE;
    const [before, after] = [this.offsetAt(local - DAY), this.offsetAt(local + DAY)];
    return local - (holds(after) && !holds(before) ? after : before) * MINUTE;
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
