/**
 * How busy a plan keeps the terminal: each berth's occupancy, and the cranes at work against those
 * in service.
 */
import type { Berth, Instant, Problem, Span } from '../problem';
import { cranesAvailable } from '../rules/cranes';
import { formatInstant, Grid, HOUR, MINUTE } from '../rules/grid';
import { markedStretch, overlap, type Stretch } from '../rules/places';
import { type Occurrence, occurrencesOf } from '../rules/repeats';
import { cranesInUse, type StayOutline, staysOnGrid } from '../slotted-plan';

/** Cut to the horizon, which is also the default. */
export interface UsageRange {
  from?: Instant;
  to?: Instant;
}

/** At a continuous berth, an hour counts by the share of the berth's length that it concerns. */
export interface BerthOccupancy {
  berth: string;
  /** From berthing to departure; the buffer and the gap do not count. */
  occupiedHours: number;
  /** Hours outside closures, and any that a vessel lies there in spite of one. */
  openHours: number;
  /** Those hours times the length. Given exactly at a continuous berth. */
  occupiedMetreHours?: number;
  openMetreHours?: number;
  /** Occupied over open hours, from 0 to 1. */
  share: number;
  periods: (Span & { share: number })[];
}

export interface CraneUse extends Span {
  inUse: number;
  available: number;
}

/** A stay or a closure: when it holds, and which metres of its berth. */
interface Hold extends Occurrence {
  stretch: Stretch;
}

/** How full each berth is, overall and in periods of `stepMinutes` (default: a day). */
export function berthOccupancy(
  problem: Problem,
  stays: (StayOutline & { call: string })[],
  range: UsageRange & { stepMinutes?: number } = {},
): BerthOccupancy[] {
  const { berths, timeZone } = problem.terminal;
  const grid = new Grid(problem.horizon);
  const [from, to] = spanOf(grid, range);
  // No finer than the slots, so that the answer is never larger than the problem.
  const step = Math.max(grid.slotMinutes, range.stepMinutes ?? 24 * 60) * MINUTE;
  const cuts: number[] = [];
  for (let time = from; time < to; time += step) cuts.push(time);
  cuts.push(to);
  const instants = cuts.map((time) => formatInstant(time, timeZone));

  const lengths = new Map(problem.calls.map(({ reference, vessel }) => [reference, vessel.length]));
  const placed = staysOnGrid(grid, berths, stays, ({ call }) => lengths.get(call));
  return berths.map((berth, index) => {
    const held = placed
      .filter((stay) => stay.berth === index)
      .map(({ times, stretch }) => ({ from: times.berthing, to: times.departure, stretch }));
    const closed = (berth.closures ?? []).flatMap((closure) =>
      occurrencesOf(closure, timeZone, { from, to }).map((times) => ({
        ...times,
        stretch: markedStretch(closure),
      })),
    );
    const busy = covered(berth, held, cuts);
    const taken = covered(berth, [...held, ...closed], cuts);
    const metres = metresOf(berth);
    const open = busy.map((own, at) => (cuts[at + 1] - cuts[at]) * metres - taken[at] + own);
    const [occupied, opened] = [busy, open].map((parts) => parts.reduce((a, b) => a + b, 0));
    return {
      berth: berth.name,
      occupiedHours: occupied / metres / HOUR,
      openHours: opened / metres / HOUR,
      ...(berth.continuous && {
        occupiedMetreHours: occupied / HOUR,
        openMetreHours: opened / HOUR,
      }),
      share: shareOf(occupied, opened),
      periods: busy.map((own, at) => ({
        from: instants[at],
        to: instants[at + 1],
        share: shareOf(own, open[at]),
      })),
    };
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
  const [from, to] = spanOf(grid, range);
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

function spanOf(grid: Grid, range: UsageRange): [from: number, to: number] {
  const from = Math.max(grid.start, range.from ? Date.parse(range.from) : -Infinity);
  const to = Math.min(grid.time(grid.slots), range.to ? Date.parse(range.to) : Infinity);
  return [from, Math.max(from, to)];
}

function shareOf(occupied: number, open: number): number {
  return open > 0 ? occupied / open : 0;
}

/** A discrete berth is held whole or not at all, so it counts as one metre. */
function metresOf({ continuous, length = 1 }: Berth): number {
  return continuous ? length : 1;
}

/** Metres times milliseconds that the holds cover between each two cuts, counting overlaps once. */
function covered(berth: Berth, holds: Hold[], cuts: number[]): number[] {
  const totals = cuts.slice(1).map(() => 0);
  const inOrder = holds.toSorted((a, b) => a.from - b.from);
  const end = metresOf(berth);
  const inner = berth.continuous ? holds.flatMap(({ stretch }) => [stretch.from, stretch.to]) : [];
  const marks = [...new Set([0, end, ...inner.filter((mark) => mark > 0 && mark < end)])];
  marks.sort((a, b) => a - b);
  for (let at = 1; at < marks.length; at++) {
    const strip = { from: marks[at - 1], to: marks[at] };
    let [period, reached] = [0, cuts[0]];
    for (const { from, to, stretch } of inOrder) {
      if (berth.continuous && !overlap(stretch, strip)) continue;
      for (reached = Math.max(reached, from); reached < to && period < totals.length;) {
        const until = Math.max(reached, Math.min(to, cuts[period + 1]));
        totals[period] += (until - reached) * (strip.to - strip.from);
        reached = until;
        if (reached >= cuts[period + 1]) period++;
      }
    }
  }
  return totals;
}
