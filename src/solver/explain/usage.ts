/**
 * How busy a plan keeps the terminal: each berth's occupancy, and the cranes at work against those
 * in service.
 */
import type { Instant, Problem, Span } from '../problem';
import { cranesAvailable } from '../rules/cranes';
import { formatInstant, Grid, HOUR, MINUTE } from '../rules/grid';
import { cranesInUse, type StayOutline, staysOnGrid } from '../slotted-plan';

/** Cut to the horizon, which is also the default. */
export interface UsageRange {
  from?: Instant;
  to?: Instant;
}

export interface BerthOccupancy {
  berth: string;
  /** From berthing to departure; the buffer does not count. */
  occupiedHours: number;
  /** Hours outside closures, and any that a vessel lies there in spite of one. */
  openHours: number;
  /** Occupied over open hours, from 0 to 1. */
  share: number;
  periods: (Span & { share: number })[];
}

export interface CraneUse extends Span {
  inUse: number;
  available: number;
}

type Stretch = [from: number, to: number];

/** How full each berth is, overall and in periods of `stepMinutes` (default: a day). */
export function berthOccupancy(
  problem: Problem,
  stays: StayOutline[],
  range: UsageRange & { stepMinutes?: number } = {},
): BerthOccupancy[] {
  const { berths, timeZone } = problem.terminal;
  const grid = new Grid(problem.horizon);
  const [from, to] = stretchOf(grid, range);
  // No finer than the slots, so that the answer is never larger than the problem.
  const step = Math.max(grid.slotMinutes, range.stepMinutes ?? 24 * 60) * MINUTE;
  const cuts: number[] = [];
  for (let time = from; time < to; time += step) cuts.push(time);
  cuts.push(to);
  const instants = cuts.map((time) => formatInstant(time, timeZone));

  const placed = staysOnGrid(grid, berths, stays);
  return berths.map(({ name, closures = [] }, index) => {
    const held = placed
      .filter(({ berth }) => berth === index)
      .map(({ times }): Stretch => [times.berthing, times.departure]);
    const closed = closures.map((span): Stretch => [Date.parse(span.from), Date.parse(span.to)]);
    const [occupied, taken] = [held, [...held, ...closed]].map((stretches) =>
      stretches.toSorted((a, b) => a[0] - b[0]),
    );
    const measure = (start: number, end: number): Omit<BerthOccupancy, 'berth' | 'periods'> => {
      const busy = covered(occupied, start, end);
      const open = end - start - covered(taken, start, end) + busy;
      return {
        occupiedHours: busy / HOUR,
        openHours: open / HOUR,
        share: open > 0 ? busy / open : 0,
      };
    };
    const periods = cuts.slice(1).map((end, at) => ({
      from: instants[at],
      to: instants[at + 1],
      share: measure(cuts[at], end).share,
    }));
    return { berth: name, ...measure(from, to), periods };
  });
}

/** Cranes at work against cranes in service, as steps: a new one starts when either changes. */
export function craneUse(
  problem: Problem,
  stays: StayOutline[],
  range: UsageRange = {},
): CraneUse[] {
  const { berths, timeZone } = problem.terminal;
  const grid = new Grid(problem.horizon);
  const [from, to] = stretchOf(grid, range);
  if (from === to) return [];
  const available = cranesAvailable(problem.terminal, grid);
  const atWork = cranesInUse(grid, staysOnGrid(grid, berths, stays));

  const steps: CraneUse[] = [];
  const end = formatInstant(to, timeZone);
  for (let slot = grid.floor(from); slot < grid.ceil(to); slot++) {
    const [last, inUse] = [steps.at(-1), atWork.get(grid.time(slot)) ?? 0];
    if (last?.inUse === inUse && last.available === available[slot]) continue;
    const start = formatInstant(Math.max(from, grid.time(slot)), timeZone);
    if (last) last.to = start;
    steps.push({ from: start, to: end, inUse, available: available[slot] });
  }
  return steps;
}

function stretchOf(grid: Grid, range: UsageRange): Stretch {
  const from = Math.max(grid.start, range.from ? Date.parse(range.from) : -Infinity);
  const to = Math.min(grid.time(grid.slots), range.to ? Date.parse(range.to) : Infinity);
  return [from, Math.max(from, to)];
}

/** How much of a stretch the sorted stretches cover, counting overlaps once. */
function covered(stretches: Stretch[], from: number, to: number): number {
  let [total, reached] = [0, from];
  for (const [start, end] of stretches) {
    if (start >= to) break;
    total += Math.max(0, Math.min(end, to) - Math.max(start, reached));
    reached = Math.max(reached, end);
  }
  return total;
}
