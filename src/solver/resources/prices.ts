import type { Column } from '../model/column';
import { type Capacity, CRANES } from './capacity';

/** A price of zero or more on each row of a capacity, with prefix sums for pricing columns. */
export class Prices {
  readonly from: number;
  readonly span: number;
  /** For each resource, `span + 1` running totals from 0. */
  readonly sums: Float64Array;

  constructor(
    readonly capacity: Capacity,
    readonly value: Float64Array = new Float64Array(capacity.free.length),
  ) {
    this.from = capacity.from;
    this.span = capacity.span;
    this.sums = new Float64Array(capacity.resources * (this.span + 1));
    this.refresh();
  }

  /** To be called after `value` is changed. */
  refresh(): void {
    const { span, sums, value } = this;
    for (let resource = 0, row = 0, at = 0; resource < this.capacity.resources; resource++, at++) {
      for (let slot = 0; slot < span; slot++, at++) sums[at + 1] = sums[at] + value[row++];
    }
  }

  /** The price of one unit of a resource over `[from, to)`. */
  over(resource: number, from: number, to: number): number {
    const origin = resource * (this.span + 1) - this.from;
    return this.sums[origin + to] - this.sums[origin + from];
  }

  ofCranes(steps: Int32Array, handling: number): number {
    const origin = CRANES * (this.span + 1) + handling - this.from;
    let price = 0;
    for (let at = 0; at < steps.length; at += 2)
      price -= steps[at + 1] * this.sums[origin + steps[at]];
    return price;
  }

  /** A column's cost plus the price of all that it holds. */
  priced({ cost, group, units, start, end, shape, handling }: Column): number {
    return cost + units * this.over(1 + group, start, end) + this.ofCranes(shape.steps, handling);
  }

  /** The price of the whole capacity. */
  worth(): number {
    const { free } = this.capacity;
    let worth = 0;
    for (let row = 0; row < free.length; row++) worth += this.value[row] * free[row];
    return worth;
  }

  /** The same prices on another capacity of the same terminal; zero where these have none. */
  on(capacity: Capacity): Prices {
    const value = new Float64Array(capacity.free.length);
    const [from, to] = [
      Math.max(this.from, capacity.from),
      Math.min(this.capacity.to, capacity.to),
    ];
    for (let resource = 0; resource < capacity.resources && from < to; resource++) {
      const rows = this.value.subarray(
        this.capacity.row(resource, from),
        this.capacity.row(resource, to),
      );
      value.set(rows, capacity.row(resource, from));
    }
    return new Prices(capacity, value);
  }
}
