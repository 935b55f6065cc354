import type { Interval } from './interval';
import { placeName } from './metre-words';
import { dayAndTime, duration } from './time-words';
import { MARKED_CAUSES, MARKS, type TimedStay } from './timed-stay';

/** All that a block shows, in words: its tooltip and its accessible name. */
export function describeStay(stay: TimedStay, timeZone: string): string {
  const { eta, etd, berthing, departure, position, length, pauses } = stay;
  return [
    stay.vessel,
    `berth ${placeName(stay.berth, position, length)}`,
    `${dayAndTime(berthing, timeZone)} to ${dayAndTime(departure, timeZone)}`,
    cranesAtWork(stay),
    pauses.length > 0 && `pauses ${totalDuration(pauses)}`,
    berthing > eta && `waits ${duration(berthing - eta)}`,
    ...MARKS.map((mark) => {
      const held = stay.held.filter((wait) => wait.mark === mark);
      return held.length > 0 && `held ${totalDuration(held)} ${MARKED_CAUSES[mark].why}`;
    }),
    departure > etd && `leaves ${duration(departure - etd)} late`,
    stay.pinned && 'pinned',
  ]
    .filter(Boolean)
    .join(', ');
}

export function totalDuration(intervals: Interval[]): string {
  return duration(intervals.reduce((sum, { from, to }) => sum + to - from, 0));
}

/** The range of a stay's cranes, its pauses aside. Empty if it has none. */
export function cranesAtWork({ cranes, pauses }: TimedStay): string {
  const counts = pauses.length > 0 ? cranes.filter((count) => count > 0) : cranes;
  return counts.length > 0 ? craneRange(counts) : '';
}

/** Such as `3 cranes` or `2–4 cranes`. */
function craneRange(cranes: number[]): string {
  const [fewest, most] = [Math.min(...cranes), Math.max(...cranes)];
  if (fewest < most) return `${fewest}–${most} cranes`;
  return most === 1 ? '1 crane' : `${most} cranes`;
}
