import { DateTime } from 'luxon';
import { quickZone } from './quick-zone';

/** Names of days and months are English, like every other word on the chart. */
export function localTime(time: number, timeZone: string): DateTime {
  return DateTime.fromMillis(time, { zone: quickZone(timeZone), locale: 'en-US' });
}

/** Such as `Wed 1 Feb 14:00`. */
export function dayAndTime(time: number, timeZone: string): string {
  return localTime(time, timeZone).toFormat('ccc d LLL HH:mm');
}

/** Such as `2023-02-01 14:00`, for a print or a file, which may be read years later. */
export function stampTime(time: number, timeZone: string): string {
  return localTime(time, timeZone).toFormat('yyyy-MM-dd HH:mm');
}

/** Such as `45 min`, `3 h` or `26 h 30 min`. */
export function duration(millis: number): string {
  const minutes = Math.round(Math.abs(millis) / 60_000);
  const [hours, rest] = [Math.floor(minutes / 60), minutes % 60];
  if (rest === 0) return `${hours} h`;
  return hours === 0 ? `${rest} min` : `${hours} h ${rest} min`;
}

/** Such as `1 Feb – 8 Feb 2023`. */
export function dateRange(from: number, to: number, timeZone: string): string {
  const [first, last] = [localTime(from, timeZone), localTime(to, timeZone)];
  const start = first.toFormat(first.year === last.year ? 'd LLL' : 'd LLL yyyy');
  return `${start} – ${last.toFormat('d LLL yyyy')}`;
}

/** Such as `Asia/Shanghai (UTC+8)`; both offsets when the clocks change between the two times. */
export function zoneLabel(timeZone: string, from: number, to = from): string {
  const offsets = new Set([from, to].map((time) => localTime(time, timeZone).toFormat("'UTC'Z")));
  return timeZone === 'UTC' ? 'UTC' : `${timeZone} (${[...offsets].join(', then ')})`;
}
