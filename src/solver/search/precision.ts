/**
 * Decides when one objective counts as better than another, and how far a bound may be rounded up.
 * Floating-point error must never pass for a gain or a proof. And where all costs are multiples of
 * one unit, a bound within a unit of the incumbent already proves it.
 */
import type { CallModel } from '../model/call-model';
import type { Grid } from '../rules/grid';
export class Precision {
  /** `unit` is 0 when costs have no common unit. */
  constructor(readonly unit: number) {}

  /** Far above the rounding error of a bound of this size. */
  noise(objective: number): number {
    return 1e-7 + 1e-11 * Math.abs(objective);
  }

  /** Only a plan below this is better than one with the objective. */
  cutoff(objective: number): number {
    if (objective === Infinity) return objective;
    const noise = this.noise(objective);
    return this.isWhole(objective) ? objective - this.unit + noise : objective - noise;
  }

  /** The least objective that a computed bound leaves possible. */
  roundUp(bound: number): number {
    if (!Number.isFinite(bound)) return bound;
    const safe = bound - this.noise(bound) / 2;
    return this.isWhole(bound) ? Math.ceil(safe / this.unit) * this.unit : safe;
  }

  /** False when penalties make the objective so large that rounding could hide a cheaper plan. */
  resolves(objective: number, cost: number): boolean {
    return (
      cost === 0 || this.isWhole(objective) || this.noise(objective) <= 1e-6 * Math.max(1, cost)
    );
  }

  /** Whether objectives of this size are exact enough to be told apart by the unit. */
  private isWhole(objective: number): boolean {
    return this.unit > 4 * this.noise(objective);
  }
}

/**
 * Costs are tested for a common unit in these parts of 1: enough for rates in cents and times in
 * minutes.
 */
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
    if (!call.groupCost.every(divides) || !call.places.every(({ cost }) => divides(cost))) return 0;
    // Costs are linear between these times, so a unit that divides those beside them divides all.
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
