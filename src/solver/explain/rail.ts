/**
 * Places the cranes along their rail for one slot. They keep their order, so each berth gets a run
 * of neighbouring cranes, and the task is to cut the rail into runs with the fewest moves.
 */

/** The berth at which each crane stands. It never falls along the rail, so cranes never cross. */
export type Positions = number[];

/** What one slot asks of the rail. */
export interface RailNeeds {
  /** Cranes at work, for each berth. */
  demand: Int32Array;
  /** 1 for each crane in outage. */
  out: Uint8Array;
}

/** Every move counts as one, and its distance breaks ties. */
const PER_BERTH_PASSED = 1 / 16;
/**
 * The cost of standing elsewhere than a crane is wanted next. It is less than a move, so it only
 * breaks ties.
 */
const AWAY_FROM_NEXT_USE = 0.4;

export interface Preferences {
  /** Where the cranes will be wanted next. */
  ahead?: Positions;
  /** What it costs, beyond the move, to have a crane in outage stand at a berth. */
  parking?: (crane: number, berth: number) => number;
}

export function spreadEvenly(cranes: number, berths: number): Positions {
  return Array.from({ length: cranes }, (_, crane) => Math.floor((crane * berths) / cranes));
}

/** Whether each berth already has as many cranes in service as it needs. */
export function meets(positions: Positions, { demand, out }: RailNeeds): boolean {
  let crane = 0;
  for (let berth = 0; berth < demand.length; berth++) {
    let missing = demand[berth];
    for (; crane < positions.length && positions[crane] === berth; crane++)
      missing -= 1 - out[crane];
    if (missing > 0) return false;
  }
  return true;
}

/**
 * The positions that meet the needs with the fewest moves, by dynamic programming in berths ×
 * cranes steps. The cost is infinite if more cranes are asked for than are in service.
 */
export function arrange(
  before: Positions,
  { demand, out }: RailNeeds,
  { ahead, parking }: Preferences = {},
): { positions: Positions; cost: number } {
  const cranes = out.length;
  const cuts = cranes + 1;
  // Plain arrays, since a typed one this size costs more to allocate than to fill.
  const inServiceBefore = [0];
  for (let crane = 0; crane < cranes; crane++) {
    inServiceBefore.push(inServiceBefore[crane] + 1 - out[crane]);
  }
  const runStart = Array<number>(demand.length * cuts);
  const best = Array<number>(cuts).fill(Infinity);
  const opening = best.slice();
  best[0] = 0;

  for (let berth = 0; berth < demand.length; berth++) {
    let start = 0;
    let bestStart = 0;
    let bestOpening = Infinity;
    let costSoFar = 0;
    for (let end = 0; end < cuts; end++) {
      opening[end] = best[end] - costSoFar;
      const spare = inServiceBefore[end] - demand[berth];
      for (; start <= end && inServiceBefore[start] <= spare; start++) {
        if (opening[start] >= bestOpening) continue;
        bestStart = start;
        bestOpening = opening[start];
      }
      best[end] = bestOpening + costSoFar;
      runStart[berth * cuts + end] = bestStart;
      if (end === cranes) break;
      if (before[end] !== berth) costSoFar += 1 + PER_BERTH_PASSED * Math.abs(before[end] - berth);
      if (ahead && ahead[end] !== berth) costSoFar += AWAY_FROM_NEXT_USE;
      if (parking && out[end]) costSoFar += parking(end, berth);
    }
  }

  const positions = Array<number>(cranes);
  for (let berth = demand.length - 1, crane = cranes; berth >= 0; berth--) {
    for (const start = runStart[berth * cuts + crane]; crane > start;) positions[--crane] = berth;
  }
  return { positions, cost: best[cranes] };
}
