import { turningPoints, unbrokenRuns } from '../../formats/tides/curve';

/** The water must come back this many metres for a turn to count, so that ripples make no cycles. */
const SMALLEST_TURN = 0.05;

interface Reading {
  time: Date;
  height: number;
}

export interface Cycle {
  from: Date;
  to: Date;
  lowTime?: Date;
  lowHeight?: number;
  highTime?: Date;
  highHeight?: number;
}

/** Cuts readings, in order of time, at each low water and at each gap. */
export function tideCycles(readings: Reading[]): Cycle[] {
  const points = readings.map(({ time, height }) => ({ time: +time, height }));
  return unbrokenRuns(points).flatMap((run) => {
    const end = new Date(run[run.length - 1].time);
    const cycles: Cycle[] = [{ from: new Date(run[0].time), to: end }];
    for (const { turn, height, ...point } of turningPoints(run, SMALLEST_TURN)) {
      const [last, time] = [cycles[cycles.length - 1], new Date(point.time)];
      if (turn === 'high') {
        Object.assign(last, { highTime: time, highHeight: height });
      } else {
        last.to = time;
        cycles.push({ from: time, to: end, lowTime: time, lowHeight: height });
      }
    }
    return cycles.filter(({ from, to }) => from < to);
  });
}
