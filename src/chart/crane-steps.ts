import type { Grid } from '../solver/rules/grid';
import { cranesInUse, type GridStay } from '../solver/slotted-plan';
import type { Interval } from './interval';

/** Holds from its time until the next step's. The first step's time is minus infinity. */
export interface CraneStep {
  time: number;
  inUse: number;
  available: number;
}

/** `outages` has one list for each crane. */
export function craneSteps(stays: GridStay[], outages: Interval[][], grid: Grid): CraneStep[] {
  const changes = new Map<number, CraneStep>();
  const add = (count: 'inUse' | 'available', { from, to }: Interval, amount: number): void => {
    for (const time of [from, to]) {
      if (!changes.has(time)) changes.set(time, { time, inUse: 0, available: 0 });
    }
    changes.get(from)![count] += amount;
    changes.get(to)![count] -= amount;
  };
  for (const [from, count] of cranesInUse(grid, stays)) {
    add('inUse', { from, to: from + grid.slotMillis }, count);
  }
  for (const outage of outages.flatMap(merged)) add('available', outage, -1);

  const steps = [{ time: -Infinity, inUse: 0, available: outages.length }];
  for (const { time, inUse, available } of [...changes.values()].sort((a, b) => a.time - b.time)) {
    if (inUse === 0 && available === 0) continue;
    const last = steps[steps.length - 1];
    steps.push({ time, inUse: last.inUse + inUse, available: last.available + available });
  }
  return steps;
}

/** Two outages of one crane may overlap, and it is still only one crane fewer. */
function merged(intervals: Interval[]): Interval[] {
  const result: Interval[] = [];
  for (const { from, to } of intervals.toSorted((a, b) => a.from - b.from)) {
    const last = result.at(-1);
    if (last && from <= last.to) last.to = Math.max(last.to, to);
    else result.push({ from, to });
  }
  return result;
}
