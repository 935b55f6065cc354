/**
 * Places the cranes along their rail for one slot. They keep their order, so each station gets a run
 * of neighbouring cranes, and the task is to cut the rail into runs with the fewest moves.
 */
import { canServe, type ReachedBy, takeFromLeft } from './hand-out';

/** The station at which each crane stands. It never falls along the rail, so cranes never cross. */
export type Positions = number[];

/** What one slot asks of the rail. */
export interface RailNeeds {
  /** Cranes at work, for each station. */
  demand: Int32Array;
  /** 1 for each crane in outage. */
  out: Uint8Array;
  /** For each station that not every crane can serve. */
  reachedBy: ReachedBy[];
}

/** Every move counts as one, and its distance breaks ties. */
const PER_STATION_PASSED = 1 / 16;
/**
 * The cost of standing elsewhere than a crane is wanted next. It is less than a move, so it only
 * breaks ties.
 */
const AWAY_FROM_NEXT_USE = 0.4;

export interface Preferences {
  /** Where the cranes will be wanted next. */
  ahead?: Positions;
  /** What it costs, beyond the move, to have a crane in outage stand at a station. */
  parking?: (crane: number, station: number) => number;
}

export function spreadEvenly(cranes: number, stations: number): Positions {
  return Array.from({ length: cranes }, (_, crane) => Math.floor((crane * stations) / cranes));
}

/** Whether any positions meet the needs. */
export function canBeMet({ demand, out, reachedBy }: RailNeeds): boolean {
  const take = (first: number, count: number, station: number): number =>
    takeFromLeft(first, count, out, reachedBy[station]);
  return demand.reduce(take, 0) <= out.length;
}

/** Whether each station already has as many cranes that can serve it as it needs. */
export function meets(positions: Positions, { demand, out, reachedBy }: RailNeeds): boolean {
  let crane = 0;
  for (let station = 0; station < demand.length; station++) {
    let missing = demand[station];
    for (; crane < positions.length && positions[crane] === station; crane++)
      if (canServe(crane, out, reachedBy[station])) missing--;
    if (missing > 0) return false;
  }
  return true;
}

/**
 * The positions that meet the needs with the fewest moves, by dynamic programming in stations ×
 * cranes steps. The cost is infinite if more cranes are asked for than can serve.
 */
export function arrange(
  before: Positions,
  { demand, out, reachedBy }: RailNeeds,
  { ahead, parking }: Preferences = {},
): { positions: Positions; cost: number } {
  const cranes = out.length;
  const cuts = cranes + 1;
  // Plain arrays, since a typed one this size costs more to allocate than to fill.
  const countBefore = (reach: ReachedBy): number[] => {
    const counts = [0];
    for (let crane = 0; crane < cranes; crane++) {
      counts.push(counts[crane] + Number(canServe(crane, out, reach)));
    }
    return counts;
  };
  const inServiceBefore = countBefore(undefined);
  const runStart = Array<number>(demand.length * cuts);
  const best = Array<number>(cuts).fill(Infinity);
  const opening = best.slice();
  best[0] = 0;

  for (let station = 0; station < demand.length; station++) {
    const servingBefore = reachedBy[station] ? countBefore(reachedBy[station]) : inServiceBefore;
    let start = 0;
    let bestStart = 0;
    let bestOpening = Infinity;
    let costSoFar = 0;
    for (let end = 0; end < cuts; end++) {
      opening[end] = best[end] - costSoFar;
      const spare = servingBefore[end] - demand[station];
      for (; start <= end && servingBefore[start] <= spare; start++) {
        if (opening[start] >= bestOpening) continue;
        bestStart = start;
        bestOpening = opening[start];
      }
      best[end] = bestOpening + costSoFar;
      runStart[station * cuts + end] = bestStart;
      if (end === cranes) break;
      if (before[end] !== station)
        costSoFar += 1 + PER_STATION_PASSED * Math.abs(before[end] - station);
      if (ahead && ahead[end] !== station) costSoFar += AWAY_FROM_NEXT_USE;
      if (parking && out[end]) costSoFar += parking(end, station);
    }
  }

  const positions = Array<number>(cranes);
  for (let station = demand.length - 1, crane = cranes; station >= 0; station--) {
    for (const start = runStart[station * cuts + crane]; crane > start;)
      positions[--crane] = station;
  }
  return { positions, cost: best[cranes] };
}
