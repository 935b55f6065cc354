/**
 * What a unit of each resource is charged in each slot. Charging for resources, in place of
 * limiting them, lets every call choose its stay alone. That is the idea behind pricing and the
 * Lagrangian bound.
 *
 * A column's priced cost is its own cost plus the price of all that it holds. Running totals over
 * the slots make the price of a hold two look-ups, however long it is.
 */
import type { Column } from '../model/column';
import type { Capacity } from './capacity';
import { holdsOf } from './holds';
import { berthsOf, CRANES, type ResourceId } from './resource';

/** A price of zero or more on each row of a capacity. */
export class Prices {
  /** The price of one unit from the first slot up to each boundary, by `Capacity.boundaryIndex`. */
  readonly totals: Float64Array;

  constructor(
    readonly capacity: Capacity,
    /** By row. All zero unless given. */
    readonly value: Float64Array = new Float64Array(capacity.free.length),
  ) {
    this.totals = new Float64Array(capacity.boundaryCount);
    this.refresh();
  }

  /** To be called after `value` is changed. */
  refresh(): void {
    const { totals, value } = this;
    const { span, resources } = this.capacity;
    for (let resource = 0, row = 0, at = 0; resource < resources.length; resource++, at++) {
      for (let slot = 0; slot < span; slot++, at++) totals[at + 1] = totals[at] + value[row++];
    }
  }

  at(resource: ResourceId, slot: number): number {
    return this.value[this.capacity.row(resource, slot)];
  }

  /** A column's cost plus the price of all that it holds. */
  priced({ cost, group, units, start, end, shape, handling }: Column): number {
    return cost + units * this.ofBerth(group, start, end) + this.ofCranes(shape.steps, handling);
  }

  /** The price of what a column holds from a slot on. */
  ofHoldsFrom(column: Column, slot: number): number {
    let price = 0;
    for (const { resource, from, to, units } of holdsOf(column)) {
      if (to > slot) price += units * this.over(resource, Math.max(from, slot), to);
    }
    return price;
  }

  /** The price of one unit of a berth group over `[from, to)`. */
  ofBerth(group: number, from: number, to: number): number {
    return this.over(berthsOf(group), from, to);
  }

  /** The price of the cranes of a shape with these `steps`, if its work starts at `handling`. */
  ofCranes(steps: Int32Array, handling: number): number {
    const origin = this.capacity.boundaryIndex(CRANES, handling);
    let price = 0;
    for (let at = 0; at < steps.length; at += 2)
      price -= steps[at + 1] * this.totals[origin + steps[at]];
    return price;
  }

  /** The price of all that is free. */
  ofCapacity(): number {
    const { free } = this.capacity;
    let price = 0;
    for (let row = 0; row < free.length; row++) price += this.value[row] * free[row];
    return price;
  }

  /** The Lagrangian bound, from each call's least priced cost: their sum, less the capacity's price. */
  bound(leastPriced: number[]): number {
    return leastPriced.reduce((sum, priced) => sum + priced, -this.ofCapacity());
  }

  /** A copy of these prices for another capacity of the same terminal; zero where these have none. */
  on(capacity: Capacity): Prices {
    const value = new Float64Array(capacity.free.length);
    this.capacity.copyRows(this.value, capacity, value);
    return new Prices(capacity, value);
  }

  private over(resource: ResourceId, from: number, to: number): number {
    const origin = this.capacity.boundaryIndex(resource, 0);
    return this.totals[origin + to] - this.totals[origin + from];
  }
}
