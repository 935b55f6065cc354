/**
 * Columns in typed arrays, for an algorithm that prices the same ones thousands of times under
 * changing prices.
 *
 * A column is stored as its cost and the places in the prices' running totals at which its holds
 * begin and end. Pricing it then follows no objects and works out no rows.
 */
import type { Column } from '../model/column';
import type { Shape } from '../model/shapes';
import type { Capacity } from './capacity';
import type { Prices } from './prices';
import { berthsOf, CRANES } from './resource';

export const NO_CHOICE = -1;

/** Lists of columns, one list for each call. A column is known by its place in the order of adding. */
export class FlatColumns {
  size = 0;
  /** Where each call's list begins, and then where the last one ends. */
  private readonly first = [0];
  private cost = new Float64Array(1024);
  /**
   * Four entries for each column: the boundary indices at which it takes and frees its berth, the
   * units that it takes, and the boundary index at which its cranes start.
   */
  private holds = new Int32Array(4096);
  private readonly craneSteps: Int32Array[] = [];
  /** Working space for `overuse`: how the use changes at each boundary. */
  private readonly changes: Int32Array;

  constructor(private readonly capacity: Capacity) {
    this.changes = new Int32Array(capacity.boundaryCount);
  }

  clear(): void {
    this.size = 0;
    this.first.length = 1;
  }

  addColumn({ cost, shape, group, units, start, handling, end }: Column): void {
    this.add(cost, shape, group, units, start, handling, end);
  }

  /** Adds a column to the list of the present call, without the need to make a `Column`. */
  add(
    cost: number,
    shape: Shape,
    group: number,
    units: number,
    start: number,
    handling: number,
    end: number,
  ): void {
    if (this.size === this.cost.length) this.grow();
    const { capacity, holds } = this;
    const berths = capacity.boundaryIndex(berthsOf(group), 0);
    const column = this.size++;
    this.cost[column] = cost;
    this.craneSteps[column] = shape.steps;
    holds[4 * column] = berths + start;
    holds[4 * column + 1] = berths + end;
    holds[4 * column + 2] = units;
    holds[4 * column + 3] = capacity.boundaryIndex(CRANES, handling);
  }

  /** Ends the present call's list, and begins the next one's. */
  endCall(): void {
    this.first.push(this.size);
  }

  /**
   * Writes each call's cheapest column to `chosen`, and its priced cost to `least`. A call with no
   * column below its entry in `limits` gets `NO_CHOICE` and that limit.
   */
  chooseCheapest(
    { totals }: Prices,
    limits: Float64Array,
    least: Float64Array,
    chosen: Int32Array,
  ): void {
    const { first, cost, holds, craneSteps } = this;
    for (let call = 0; call < limits.length; call++) {
      let lowest = limits[call];
      let cheapest = NO_CHOICE;
      for (let column = first[call], last = first[call + 1]; column < last; column++) {
        const at = 4 * column;
        let priced = cost[column] + holds[at + 2] * (totals[holds[at + 1]] - totals[holds[at]]);
        if (priced >= lowest) continue;
        const steps = craneSteps[column];
        const handling = holds[at + 3];
        for (let step = 0; step < steps.length; step += 2)
          priced -= steps[step + 1] * totals[handling + steps[step]];
        if (priced >= lowest) continue;
        lowest = priced;
        cheapest = column;
      }
      least[call] = lowest;
      chosen[call] = cheapest;
    }
  }

  /** Writes by how much the chosen columns exceed each row's capacity; negative where they leave room. */
  overuse(chosen: Int32Array, rows: Float64Array): void {
    const { holds, changes } = this;
    changes.fill(0);
    for (const column of chosen) {
      if (column === NO_CHOICE) continue;
      const at = 4 * column;
      changes[holds[at]] += holds[at + 2];
      changes[holds[at + 1]] -= holds[at + 2];
      const steps = this.craneSteps[column];
      for (let step = 0; step < steps.length; step += 2)
        changes[holds[at + 3] + steps[step]] += steps[step + 1];
    }
    const { free, span } = this.capacity;
    for (let row = 0, at = 0; row < free.length; at++) {
      for (let slot = 0, used = 0; slot < span; slot++, row++) {
        used += changes[at++];
        rows[row] = used - free[row];
      }
    }
  }

  private grow(): void {
    const [cost, holds] = [new Float64Array(2 * this.size), new Int32Array(8 * this.size)];
    cost.set(this.cost);
    holds.set(this.holds);
    [this.cost, this.holds] = [cost, holds];
  }
}
