import { stretchName } from '../../../src/chart/metre-words';
import { localTime } from '../../../src/chart/time-words';
import type { SheetStayFragment } from '../generated/graphql';

/** With its offset in the hour that the clocks show twice. */
export function sheetTime(instant: string, timeZone: string, format = 'ccc d LLL HH:mm'): string {
  const time = localTime(Date.parse(instant), timeZone);
  return time.toFormat(time.getPossibleOffsets().length > 1 ? `${format} 'UTC'Z` : format);
}

/** Such as `07:00–15:00`. */
export function hoursOf({ from, to }: { from: string; to: string }, timeZone: string): string {
  return [from, to].map((time) => sheetTime(time, timeZone, 'HH:mm')).join('–');
}

export function placeOf(stay: SheetStayFragment): string {
  return stretchName(stay.berth, stay);
}
