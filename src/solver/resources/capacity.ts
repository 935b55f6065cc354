import type { Column, Plan } from '../model/column';

/** Resource 0 is the cranes, and resource `1 + g` is berth group `g`. */
export const CRANES = 0;

/** One resource in one slot. */
export interface Cell {
  resource: number;
  slot: number;
}

export function unitsHeld(column: Column, { resource, slot }: Cell): number {
  if (resource === CRANES) return column.shape.load[slot - column.handling] ?? 0;
  const holds = resource === 1 + column.group && slot >= column.start && slot < column.end;
  return holds ? column.units : 0;
}

/** What is free of each resource in the slots `[from, to)`: the right-hand side of the master's rows. */
export class Capacity {
  readonly span: number;
  /** One row a resource and slot. */
  readonly free: Int32Array;

  constructor(
    readonly resources: number,
    readonly from: number,
    readonly to: number,
  ) {
    this.span = to - from;
    this.free = new Int32Array(resources * this.span);
  }

  row(resource: number, slot: number): number {
    return resource * this.span + slot - this.from;
  }

  /** The column must lie within the span. */
  fits(column: Column): boolean {
    return (
      this.hasQuay(column.group, column.units, column.start, column.end) &&
      this.hasCranes(column.shape.load, column.handling)
    );
  }

  /** Where a column first lacks a berth, or else where it first lacks cranes; undefined if it fits. */
  shortageFor({ group, units, start, end, handling, shape }: Column): Cell | undefined {
    for (let slot = start; slot < end; slot++) {
      if (this.free[this.row(1 + group, slot)] < units) return { resource: 1 + group, slot };
    }
    const first = this.row(CRANES, handling);
    const short = shape.load.findIndex((count, at) => this.free[first + at] < count);
    return short < 0 ? undefined : { resource: CRANES, slot: handling + short };
  }

  hasQuay(group: number, units: number, start: number, end: number): boolean {
    const first = this.row(1 + group, start);
    for (let row = first + end - start - 1; row >= first; row--) {
      if (this.free[row] < units) return false;
    }
    return true;
  }

  hasCranes(load: Int32Array, handling: number): boolean {
    const first = this.row(CRANES, handling);
    for (let slot = 0; slot < load.length; slot++) {
      if (this.free[first + slot] < load[slot]) return false;
    }
    return true;
  }

  take(column: Column): void {
    this.change(column, -1);
  }

  release(column: Column): void {
    this.change(column, 1);
  }

  /** Gives back the `held` columns and takes the `wanted` ones; changes nothing unless they all fit. */
  exchange(held: Plan, wanted: Plan): boolean {
    for (const column of held) if (column) this.release(column);
    const taken: Column[] = [];
    for (const column of wanted) {
      if (!column) continue;
      if (!this.fits(column)) {
        for (const back of taken) this.release(back);
        for (const back of held) if (back) this.take(back);
        return false;
      }
      this.take(column);
      taken.push(column);
    }
    return true;
  }

  /** A copy, less what the plan's columns hold. */
  after(plan: Plan): Capacity {
    const rest = this.slice(this.from, this.to);
    for (const column of plan) if (column) rest.take(column);
    return rest;
  }

  slice(from: number, to: number): Capacity {
    const part = new Capacity(this.resources, from, to);
    for (let resource = 0; resource < this.resources; resource++) {
      const rows = this.free.subarray(this.row(resource, from), this.row(resource, to));
      part.free.set(rows, part.row(resource, from));
    }
    return part;
  }

  private change({ group, units, start, end, handling, shape }: Column, sign: number): void {
    const [quay, cranes] = [this.row(1 + group, 0), this.row(CRANES, handling)];
    for (let slot = start; slot < end; slot++) this.free[quay + slot] += sign * units;
    for (let slot = 0; slot < shape.load.length; slot++) {
      this.free[cranes + slot] += sign * shape.load[slot];
    }
  }
}
