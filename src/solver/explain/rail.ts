/** The berth at which each crane stands. It never falls along the rail, so cranes never cross. */
export type Positions = Int32Array;

/** What one slot asks of the rail. */
export interface RailNeeds {
  /** Cranes at work, for each berth. */
  demand: Int32Array;
  /** 1 for each crane in outage. */
  out: Uint8Array;
}

/** What it costs to have a crane stand at a berth. */
export type Placing = (crane: number, berth: number) => number;

/** Every move counts as one, and distance breaks ties. */
export function moveCost(from: number, to: number): number {
  return from === to ? 0 : 1 + Math.abs(from - to) / 16;
}

export function spreadEvenly(cranes: number, berths: number): Positions {
  return Int32Array.from({ length: cranes }, (_, crane) => Math.floor((crane * berths) / cranes));
}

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
 * The cheapest positions that meet the needs. Each berth gets a run of neighbouring cranes, so this
 * cuts the rail into runs by dynamic programming, in berths × cranes steps. The cost is infinite if
 * more cranes are asked for than are in service.
 */
export function arrange(
  { demand, out }: RailNeeds,
  placing: Placing,
): { positions: Positions; cost: number } {
  const cuts = out.length + 1;
  const inServiceBefore = new Int32Array(cuts);
  out.forEach((isOut, crane) => (inServiceBefore[crane + 1] = inServiceBefore[crane] + 1 - isOut));

  const runStart = new Int32Array(demand.length * cuts);
  const costBefore = new Float64Array(cuts);
  let best = new Float64Array(cuts).fill(Infinity, 1);
  let next = new Float64Array(cuts);
  for (let berth = 0; berth < demand.length; berth++) {
    let [start, bestStart, bestCost] = [0, 0, Infinity];
    for (let end = 0; end < cuts; end++) {
      if (end > 0) costBefore[end] = costBefore[end - 1] + placing(end - 1, berth);
      for (
        ;
        start <= end && inServiceBefore[end] - inServiceBefore[start] >= demand[berth];
        start++
      ) {
        if (best[start] - costBefore[start] >= bestCost) continue;
        bestStart = start;
        bestCost = best[start] - costBefore[start];
      }
      next[end] = bestCost + costBefore[end];
      runStart[berth * cuts + end] = bestStart;
    }
    [best, next] = [next, best];
  }

  const positions = new Int32Array(out.length);
  for (let berth = demand.length - 1, end = out.length; berth >= 0; berth--) {
    const start = runStart[berth * cuts + end];
    positions.fill(berth, start, end);
    end = start;
  }
  return { positions, cost: best[out.length] };
}
