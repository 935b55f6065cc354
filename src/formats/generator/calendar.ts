import type { Instant } from '../../solver/problem';
import { formatInstant, HOUR } from '../../solver/rules/grid';

export const HOURS_A_WEEK = 168;
export const TIME_ZONE = 'Asia/Shanghai';

/** When the Yangshan tide readings begin. */
const START = Date.parse('2023-02-01T00:00:00+08:00');

export function atHour(hour: number): Instant {
  return formatInstant(START + hour * HOUR, TIME_ZONE);
}
