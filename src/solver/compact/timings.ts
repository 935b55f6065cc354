import type { CallModel } from '../model/call-model';
import type { Capacity } from '../model/capacity';
import type { Column } from '../model/column';

/** A profile and a start, with the berth still open: the paper's π. */
export interface Timing extends Pick<Column, 'shape' | 'handling' | 'start' | 'end'> {
  /** Without the price of changing berth. */
  cost: number;
  /** The berth groups where the rules and the capacity allow it; at least one. */
  groups: number[];
}

/** Every timing of a call that costs less than `limit`. */
export function timingsOf(call: CallModel, capacity: Capacity, limit: number): Timing[] {
  const timings: Timing[] = [];
  for (let handling = call.firstHandling; handling <= call.lastHandling; handling++) {
    if (call.leastStartCostFrom(handling) >= limit) break;
    for (const shape of call.shapes) {
      const columns = shape.groups
        .flatMap((group) => call.allowedColumn(shape, group, handling) ?? [])
        .filter(({ start, end }) => start >= capacity.from && end <= capacity.to)
        .filter((column) => capacity.fits(column));
      if (columns.length === 0) continue;
      const { start, end, departure } = columns[0];
      const cost = call.startCost(handling) + call.departureCost(departure);
      const groups = columns.map(({ group }) => group);
      if (cost < limit) timings.push({ shape, handling, start, end, cost, groups });
    }
  }
  return timings;
}
