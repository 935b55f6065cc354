import { dateRange, localTime } from '../../../src/chart/time-words';
import type { Axis } from './plot';

const MOST_TICKS = 8;

/** An axis of time, with its ticks at the terminal's midnights. */
export function dayAxis(from: number, to: number, timeZone: string): Axis {
  const step = Math.ceil((to - from) / 86_400_000 / MOST_TICKS);
  const midnight = localTime(from, timeZone).startOf('day');
  return {
    title: `${dateRange(from, to, timeZone)}, ${timeZone}`,
    domain: [from, to],
    ticks: Array.from({ length: MOST_TICKS + 2 }, (_, index) =>
      midnight.plus({ days: index * step }).toMillis(),
    ).filter((time) => time >= from && time <= to),
    format: (time) => localTime(time, timeZone).toFormat('d LLL'),
  };
}
