import { LONGEST_READING_GAP } from '../../solver/rules/tide';

/** The water must come back this many metres for a turn to count, so that ripples make no cycles. */
const SMALLEST_TURN = 0.05;

interface Reading {
  time: Date;
  height: number;
}

interface Cycle {
  from: Date;
  to: Date;
  lowTime?: Date;
  lowHeight?: number;
  highTime?: Date;
  highHeight?: number;
}

/** Cuts readings, in order of time, at each low water and at each gap. */
export function tideCycles(readings: Reading[]): Cycle[] {
  return unbrokenRuns(readings).flatMap((run) => {
    const end = run[run.length - 1].time;
    const cycles: Cycle[] = [{ from: run[0].time, to: end }];
    for (const { kind, time, height } of turns(run)) {
      const last = cycles[cycles.length - 1];
      if (kind === 'high') {
        Object.assign(last, { highTime: time, highHeight: height });
      } else {
        last.to = time;
        cycles.push({ from: time, to: end, lowTime: time, lowHeight: height });
      }
    }
    return cycles.filter(({ from, to }) => from < to);
  });
}

function unbrokenRuns(readings: Reading[]): Reading[][] {
  const runs: Reading[][] = [];
  readings.forEach((reading, index) => {
    const gap = index === 0 ? Infinity : +reading.time - +readings[index - 1].time;
    if (gap > LONGEST_READING_GAP) runs.push([]);
    runs[runs.length - 1].push(reading);
  });
  return runs;
}

/** High and low waters that the readings show on both sides. */
function turns(run: Reading[]): (Reading & { kind: 'high' | 'low' })[] {
  const found: ReturnType<typeof turns> = [];
  let [high, low] = [run[0], run[0]];
  let trend: 'rising' | 'falling' | undefined;
  for (const reading of run) {
    if (reading.height > high.height) high = reading;
    if (reading.height < low.height) low = reading;
    if (trend !== 'falling' && high.height - reading.height >= SMALLEST_TURN) {
      if (high !== run[0]) found.push({ ...high, kind: 'high' });
      [trend, low] = ['falling', reading];
    } else if (trend !== 'rising' && reading.height - low.height >= SMALLEST_TURN) {
      if (low !== run[0]) found.push({ ...low, kind: 'low' });
      [trend, high] = ['rising', reading];
    }
  }
  return found;
}
