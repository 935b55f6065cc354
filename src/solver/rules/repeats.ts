/**
 * The times at which a repeating closure, outage or ban holds. Repeats follow the terminal's clock,
 * so a night from 23:00 to 05:00 keeps those times through daylight saving.
 */
import { DateTime } from 'luxon';
import type { RepeatingSpan, Repeats } from '../problem';

const DAY = 86_400_000;
export const DAYS_BETWEEN_REPEATS: Record<Repeats, number> = { daily: 1, weekly: 7 };

/** `[from, to)`, in epoch milliseconds. */
export interface Occurrence {
  from: number;
  to: number;
}

/** Each time that a span holds and overlaps `within`, which must be finite if the span repeats. */
export function occurrencesOf(
  span: RepeatingSpan,
  timeZone: string,
  within: Occurrence,
): Occurrence[] {
  const first = { from: Date.parse(span.from), to: Date.parse(span.to) };
  const all = span.repeats ? repeatsNear(span, first, timeZone, within) : [first];
  return all.filter(({ from, to }) => from < to && from < within.to && to > within.from);
}

/** Zone arithmetic is slow, and one solve asks about the same spans many times. */
const known = new WeakMap<RepeatingSpan, { key: string; repeats: Map<number, Occurrence> }>();

function repeatsNear(
  span: RepeatingSpan,
  first: Occurrence,
  timeZone: string,
  within: Occurrence,
): Occurrence[] {
  const key = [span.from, span.to, timeZone].join();
  if (known.get(span)?.key !== key) known.set(span, { key, repeats: new Map([[0, first]]) });
  const repeats = known.get(span)?.repeats;
  const later = (time: number, days: number): number =>
    DateTime.fromMillis(time, { zone: timeZone }).plus({ days }).toMillis();

  const period = DAYS_BETWEEN_REPEATS[span.repeats ?? 'daily'];
  const until = span.until === undefined ? Infinity : Date.parse(span.until);
  const found: Occurrence[] = [];
  // One period early, since the clocks may have changed in between.
  const passed = Math.max(0, Math.floor((within.from - first.to) / (period * DAY)) - 1);
  for (let days = passed * period; ; days += period) {
    const next = repeats?.get(days) ?? { from: later(first.from, days), to: later(first.to, days) };
    repeats?.set(days, next);
    if (next.from >= within.to || (days > 0 && next.from >= until)) return found;
    found.push(next);
  }
}
