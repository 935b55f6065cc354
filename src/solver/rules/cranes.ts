/**
 * The rules about cranes: how many may work one call, how many are in service in each slot, and
 * which can reach a vessel.
 */
import type { Call, Crane, Terminal } from '../problem';
import type { Grid } from './grid';
import { markedStretch, overlap, type Stretch } from './places';

const METRES_PER_CRANE = 50;
const CRANES_AT_UNKNOWN_LENGTH = 4;

export interface CraneRange {
  min: number;
  max: number;
}

/** The minimum exceeds the maximum when a call asks for more cranes than the terminal has. */
export function craneRangeOf(call: Call, terminal: Terminal): CraneRange {
  const { length } = call.vessel;
  const byLength =
    length === undefined ? CRANES_AT_UNKNOWN_LENGTH : Math.floor(length / METRES_PER_CRANE);
  const wanted = call.maxCranes ?? Math.max(byLength, 1, call.minCranes ?? 1);
  const max = Math.min(wanted, terminal.cranes.length);
  const min = call.minCranes ?? Math.ceil(max / 2);
  // A vessel alongside cannot be turned away, so it makes do with the cranes that there are.
  return { min: Math.max(1, call.alongside ? Math.min(min, max) : min), max };
}

/** Whether a call may have any count within its range in each slot, and needs no listed profile. */
export function isFlexible(call: Call, terminal: Terminal): boolean {
  if (terminal.craneUse !== 'flexible') return false;
  return call.alongside !== undefined || (!call.pin?.cranes && !call.profiles?.length);
}

/** For each slot, the cranes with no outage touching it. */
export function cranesAvailable(
  { cranes, timeZone }: { cranes: Pick<Crane, 'outages'>[]; timeZone: string },
  grid: Grid,
): Int32Array {
  const available = new Int32Array(grid.slots).fill(cranes.length);
  for (const { outages } of cranes) {
    if (!outages?.length) continue;
    grid.touched(outages, timeZone).forEach((out, slot) => (available[slot] -= out));
  }
  return available;
}

/** Whether a crane can serve a vessel that lies along this stretch of a berth. */
export function reaches({ reach }: Pick<Crane, 'reach'>, berth: string, vessel: Stretch): boolean {
  return (
    reach?.some((each) => each.berth === berth && overlap(markedStretch(each), vessel)) ?? true
  );
}
