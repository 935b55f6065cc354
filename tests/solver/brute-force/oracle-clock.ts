import { DateTime } from 'luxon';
import type { Problem, RepeatingSpan } from '../../../src/solver/problem';

/** The horizon's boundaries, and the slots and boundaries that spans cover. */
export function oracleClock({ horizon, replan, terminal }: Problem) {
  const minutes = horizon.slotMinutes ?? 60;
  const start = Date.parse(horizon.start);
  const time = (boundary: number) => start + boundary * minutes * 60_000;
  const slots = Math.floor((Date.parse(horizon.end) - start) / (minutes * 60_000));
  let first = 0;
  while (replan && time(first) < Date.parse(replan.now)) first++;
  const some = (spans: RepeatingSpan[], test: (from: number, to: number) => boolean) =>
    spans.some((span) =>
      timesOf(span, terminal.timeZone, time(slots)).some(
        ([from, to]) => from < to && test(from, to),
      ),
    );
  return {
    slots,
    first,
    time,
    slotsIn: (length = 0) => Math.ceil(length / minutes),
    touches: (spans: RepeatingSpan[] = [], since: number, until: number) =>
      some(spans, (from, to) => from < time(until) && to > time(since)),
    covers: (spans: RepeatingSpan[], boundary: number) =>
      some(spans, (from, to) => from <= time(boundary) && time(boundary) < to),
  };
}

/** Zone arithmetic is too slow to repeat for every stay. */
const known = new Map<string, number[][]>();

/** Every time that a span holds, from its first up to `end`. */
function timesOf({ from, to, repeats, until }: RepeatingSpan, zone: string, end: number) {
  const times = [[Date.parse(from), Date.parse(to)]];
  if (!repeats) return times;
  const key = [from, to, repeats, until, zone, end].join();
  if (known.has(key)) return known.get(key)!;
  const firsts = [from, to].map((instant) => DateTime.fromISO(instant, { zone }));
  for (let count = 1; ; count++) {
    const shift = repeats === 'daily' ? { days: count } : { weeks: count };
    const next = firsts.map((first) => first.plus(shift).toMillis());
    if (next[0] > end || (until && next[0] >= Date.parse(until))) break;
    times.push(next);
  }
  known.set(key, times);
  return times;
}
