import { localTime } from '../../../src/chart/time-words';

/** A stretch of days that are equally long, which the API can cut into steps. */
export interface DayRun {
  from: number;
  to: number;
  dayMillis: number;
}

/** The first and last day may be cut short, and one on which the clocks change is not 24 hours long. */
export function dayRuns(from: number, to: number, timeZone: string): DayRun[] {
  const runs: DayRun[] = [];
  for (let start = from; start < to;) {
    const midnight = localTime(start, timeZone).plus({ days: 1 }).startOf('day').toMillis();
    const end = Math.min(midnight, to);
    const run = runs.at(-1);
    if (run?.dayMillis === end - start) run.to = end;
    else runs.push({ from: start, to: end, dayMillis: end - start });
    start = end;
  }
  return runs;
}
