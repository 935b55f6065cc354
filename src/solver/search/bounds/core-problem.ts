/**
 * The core problem: for each call, only the columns that are nearly its cheapest under some prices.
 * While the prices move little, the cheapest column stays among them, so the volume algorithm can
 * take many steps on the core alone. A value found on the core is a true bound only for the prices
 * at which the core was chosen.
 */
import type { CallModel } from '../../model/call-model';
import type { Shape } from '../../model/shapes';
import { Capacity } from '../../resources/capacity';
import { FlatColumns, NO_CHOICE } from '../../resources/flat-columns';
import { Prices } from '../../resources/prices';
import type { Resource } from '../../resources/resource';
import { Budget } from '../budget';
import { type ColumnVisitor, scanColumns } from '../pricing';
import { dearestOptional, type Subproblems } from './volume';

export class CoreProblem implements Subproblems {
  readonly columns: FlatColumns;
  /** For each call, its least priced cost at the last pricing. */
  readonly least: Float64Array;
  private readonly chosen: Int32Array;
  private readonly penalties: Float64Array;

  constructor(
    readonly calls: CallModel[],
    capacity: Capacity,
  ) {
    this.columns = new FlatColumns(capacity);
    this.least = new Float64Array(calls.length);
    this.chosen = new Int32Array(calls.length);
    this.penalties = Float64Array.from(calls, ({ penalty }) => penalty);
  }

  /** Adds a call's columns that are within `margin` of the cheapest so far, which is at most `least`. */
  addNearCheapest(
    call: CallModel,
    shapes: Shape[],
    prices: Prices,
    least: number,
    margin: number,
    budget: Budget,
  ): void {
    const { columns } = this;
    // The margin must be more than rounding, or the cheapest column itself could be missed.
    const reach = margin + 1e-6 + 1e-9 * least;
    const visit: ColumnVisitor = (priced, shape, group, handling, cost, end) => {
      columns.add(cost, shape, group, call.units(group), call.start(handling), handling, end);
      least = Math.min(least, priced);
      return least + reach;
    };
    scanColumns(call, prices, least + reach, budget, visit, shapes);
  }

  get nanoseconds(): number {
    return this.columns.size * 8;
  }

  /** A vessel takes several cranes but one berth; this puts the two kinds of row on one scale. */
  weightOf({ kind }: Resource): number {
    if (kind !== 'cranes') return 1;
    const loads = this.calls.map(({ shapes: [{ load }] }) => load.at(load.length >> 1) ?? 0);
    return 1 / Math.max(1, (loads.reduce((a, b) => a + b, 0) / loads.length) ** 2);
  }

  price(prices: Prices): number {
    const { least } = this;
    this.columns.chooseCheapest(prices, this.penalties, least, this.chosen);
    let total = 0;
    for (let call = 0; call < least.length; call++) total += least[call];
    return total;
  }

  leaveOutDearest(count: number): number {
    const { least, chosen, calls } = this;
    const dearest = dearestOptional(calls, least, count);
    for (const call of dearest) chosen[call] = NO_CHOICE;
    return dearest.reduce((sum, call) => sum + least[call], 0);
  }

  overuse(rows: Float64Array): void {
    this.columns.overuse(this.chosen, rows);
  }
}
