import { dayAndTime, localTime } from '../../../src/chart/time-words';
import type { StayRisk } from './use-stay-risks';

/** Such as `Wed 1 Feb 14:00 – 18:00`. The day is repeated only if it differs. */
export function windowWords(window: StayRisk['berthingWindow'], timeZone: string): string {
  const [from, to] = [window.from, window.to].map((time) => Date.parse(time));
  if (from === to) return dayAndTime(from, timeZone);
  const end = localTime(to, timeZone);
  const isSameDay = end.hasSame(localTime(from, timeZone), 'day');
  return `${dayAndTime(from, timeZone)} – ${isSameDay ? end.toFormat('HH:mm') : dayAndTime(to, timeZone)}`;
}

export function meanHours(hours: number): string {
  return `${Math.max(0, hours).toFixed(1)} h`;
}
