import type { Crane } from '../problem';
import type { Grid } from './grid';

/** For each slot, the cranes with no outage touching it. */
export function cranesAvailable(cranes: Pick<Crane, 'outages'>[], grid: Grid): Int32Array {
  const available = new Int32Array(grid.slots).fill(cranes.length);
  for (const { outages } of cranes) {
    if (outages?.length) grid.touched(outages).forEach((out, slot) => (available[slot] -= out));
  }
  return available;
}
