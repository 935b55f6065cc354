import { HOUR, MINUTE } from '../../solver/rules/grid';

export const DAY = 24 * HOUR;

/** Spreadsheets count days from here, for every date since March 1900. */
const SERIAL_EPOCH = Date.UTC(1899, 11, 30);

/**
 * A spreadsheet's day number as a wall-clock time, in the milliseconds of that time in UTC. It is
 * a whole minute where the digits given cannot tell otherwise, else a whole second.
 */
export function serialToMillis(serial: number): number {
  const decimals = Math.max(4, String(serial).split('.')[1]?.length ?? 0);
  const exact = serial * DAY;
  const minute = Math.round(exact / MINUTE) * MINUTE;
  const isMinute = Math.abs(exact - minute) <= DAY / 10 ** decimals;
  return SERIAL_EPOCH + (isMinute ? minute : Math.round(exact / 1000) * 1000);
}
