import { IANAZone } from 'luxon';
import type { Instant } from '../../solver/problem';
import { Clock } from '../cells/zones';

export interface LocalTime {
  /** The time on the clock, in the milliseconds of that time in UTC. */
  wallClock: number;
  /** `2026-03-02 14:00`, with seconds if it has any, and with its offset if it is repeated. */
  text: string;
  /** It lies in the hour that the end of daylight saving repeats. */
  isRepeated: boolean;
}

export function clockOf(timeZone: string): Clock {
  return new Clock(IANAZone.create(timeZone));
}

export function localTime(instant: Instant, clock: Clock): LocalTime {
  const time = Date.parse(instant);
  const wallClock = time + clock.offset(time);
  const isRepeated = clock.instantsAt(wallClock).length > 1;
  const full = clock.format(time).replace('T', ' ');
  return { wallClock, isRepeated, text: isRepeated ? full : full.slice(0, 19).replace(/:00$/, '') };
}
