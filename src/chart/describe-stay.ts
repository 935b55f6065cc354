import type { TimedStay } from './plan';
import { dayAndTime, duration } from './time-words';

/** All that a block shows, in words: its tooltip and its accessible name. */
export function describeStay(stay: TimedStay, timeZone: string): string {
  const { eta, etd, berthing, departure } = stay;
  const held = stay.tideWaits
    .filter(({ from }) => from >= berthing)
    .reduce((sum, { from, to }) => sum + to - from, 0);
  return [
    stay.vessel,
    `berth ${stay.berth}`,
    `${dayAndTime(berthing, timeZone)} to ${dayAndTime(departure, timeZone)}`,
    stay.cranes.length > 0 && craneRange(stay.cranes),
    berthing > eta && `waits ${duration(berthing - eta)}`,
    held > 0 && `held ${duration(held)} for the tide`,
    departure > etd && `leaves ${duration(departure - etd)} late`,
    stay.pinned && 'pinned',
  ]
    .filter(Boolean)
    .join(', ');
}

/** Such as `3 cranes` or `2–4 cranes`. */
export function craneRange(cranes: number[]): string {
  const [fewest, most] = [Math.min(...cranes), Math.max(...cranes)];
  if (fewest < most) return `${fewest}–${most} cranes`;
  return most === 1 ? '1 crane' : `${most} cranes`;
}
