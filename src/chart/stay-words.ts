import type { Crane } from '../solver/problem';
import { reaches } from '../solver/rules/cranes';
import { vesselStretch } from '../solver/rules/places';
import type { Interval } from './interval';
import { placeName } from './metre-words';
import { dayAndTime, duration } from './time-words';
import { MARKED_CAUSES, MARKS, type Progress, type StayRecord, type TimedStay } from './timed-stay';

/** All that a block shows, in words: its tooltip and its accessible name. */
export function describeStay(stay: TimedStay, timeZone: string): string {
  const { eta, etd, berthing, departure, position, length, pauses } = stay;
  return [
    stay.vessel,
    `berth ${placeName(stay.berth, position, length)}`,
    `${dayAndTime(berthing, timeZone)} to ${dayAndTime(departure, timeZone)}`,
    stay.record && describeRecord(stay.record, timeZone),
    cranesAtWork(stay),
    stay.reachedBy && `within reach of ${stay.reachedBy}`,
    pauses.length > 0 && `pauses ${totalDuration(pauses)}`,
    berthing > eta && `waits ${duration(berthing - eta)}`,
    ...MARKS.map((mark) => {
      const held = stay.held.filter((wait) => wait.mark === mark);
      return held.length > 0 && `held ${totalDuration(held)} ${MARKED_CAUSES[mark].why}`;
    }),
    departure > etd && `leaves ${duration(departure - etd)} late`,
    stay.overrunUntil !== undefined && `may overrun by ${duration(stay.overrunUntil - departure)}`,
    stay.pinned && 'pinned',
  ]
    .filter(Boolean)
    .join(', ');
}

function describeRecord(record: StayRecord, timeZone: string): string {
  const { state, eta, progress, unrecorded = [] } = record;
  if (eta !== undefined) return `now expected ${dayAndTime(eta, timeZone)}`;
  if (progress) return `alongside, ${progressWords(progress)[0]}`;
  const lacks = state === 'sailed' && unrecorded.length > 0;
  return lacks ? `sailed, time of ${unrecorded.join(' and ')} not recorded` : state;
}

/** The longest first. Each tells an estimate from a report. */
export function progressWords({ done, isEstimate }: Progress): string[] {
  // Rounded down, so that 100% means that nothing is left.
  const share = `${Math.floor(done * 100 + 1e-9)}%`;
  return isEstimate
    ? [`${share} done (estimated)`, `${share} estimated`, `${share} est.`, `~${share}`]
    : [`${share} done (reported)`, `${share} reported`, `${share} rep.`, share];
}

export function totalDuration(intervals: Interval[]): string {
  return duration(intervals.reduce((sum, { from, to }) => sum + to - from, 0));
}

/** The range of a stay's cranes, its pauses aside. Empty if it has none. */
export function cranesAtWork({ cranes, pauses }: TimedStay): string {
  const counts = pauses.length > 0 ? cranes.filter((count) => count > 0) : cranes;
  return counts.length > 0 ? craneRange(counts) : '';
}

/** Such as `QC1 to QC4 and QC6`, in order along the rail. Undefined if no crane has a reach. */
export function cranesInReach(
  cranes: Crane[],
  { berth, position, length }: Pick<TimedStay, 'berth' | 'position' | 'length'>,
): string | undefined {
  if (!cranes.some(({ reach }) => reach)) return undefined;
  const serves = cranes.map((crane) => reaches(crane, berth, vesselStretch(length, position)));
  const runs: string[][] = [];
  cranes.forEach(({ name }, at) => {
    if (!serves[at]) return;
    if (!serves[at - 1]) runs.push([]);
    runs[runs.length - 1].push(name);
  });
  const parts = runs.flatMap((run) => (run.length > 2 ? `${run[0]} to ${run.at(-1)}` : run));
  return new Intl.ListFormat('en-GB').format(parts) || 'no crane';
}

/** Such as `3 cranes` or `2–4 cranes`. */
function craneRange(cranes: number[]): string {
  const [fewest, most] = [Math.min(...cranes), Math.max(...cranes)];
  if (fewest < most) return `${fewest}–${most} cranes`;
  return most === 1 ? '1 crane' : `${most} cranes`;
}
