import type { Grid } from '../rules/grid';
import type { CallModel } from './call-model';

/** Fine enough for rates in cents and instants in minutes. */
const PARTS = 6000;

/** A number that divides every column's cost, so that bounds can be rounded up to it; 0 if none. */
export function costUnit(calls: CallModel[], grid: Grid): number {
  let unit = 0;
  const divides = (cost: number): boolean => {
    const parts = Math.round(cost * PARTS);
    if (parts > 1e14 || Math.abs(cost * PARTS - parts) > 1e-9 + parts * 1e-15) return false;
    for (let rest = parts; rest > 0;) [unit, rest] = [rest, unit % rest];
    return true;
  };
  for (const call of calls) {
    if (!call.groupCost.every(divides)) return 0;
    // Costs are linear between these bends, so the boundaries beside them speak for all the rest.
    const [first, last] = [call.firstHandling, call.lastDeparture];
    const promised = call.published
      ? grid.floor(Date.parse(call.published.berthing)) + call.mooring
      : first;
    for (const bend of [first, promised, grid.floor(Date.parse(call.call.etd))]) {
      for (let at = Math.max(first, bend - 1); at <= Math.min(last, bend + 2); at++) {
        if (!divides(call.startCost(at)) || !divides(call.departureCost(at))) return 0;
      }
    }
  }
  return unit === 0 ? 1 : unit / PARTS;
}
