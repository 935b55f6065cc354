/**
 * The room left: how many units of each resource are free in each slot. A search takes columns from
 * a capacity and gives them back, and never lets it fall below zero.
 *
 * Each pair of a resource and a slot is a row, as in the master problem. The rows lie in one flat
 * array, and so do prices and other figures by row. A resource's rows are consecutive, so a hot
 * loop can ask `row` for the first and count on from there.
 */
import type { Column, Plan } from '../model/column';
import { holdsOf, type ResourceSlot } from './holds';
import { berthsOf, CRANES, type Hold, type Resource, type ResourceId } from './resource';

/** What is free in the slots `[from, to)`. Every column that it is asked about must lie within them. */
export class Capacity {
  readonly span: number;
  /** The free units, by row. */
  readonly free: Int32Array;

  /** Nothing is free at first. */
  constructor(
    readonly resources: Resource[],
    readonly from: number,
    readonly to: number,
  ) {
    this.span = to - from;
    this.free = new Int32Array(resources.length * this.span);
  }

  row(resource: ResourceId, slot: number): number {
    return resource * this.span + slot - this.from;
  }

  /** Running totals have an entry for each boundary, which is one more for each resource than rows. */
  boundaryIndex(resource: ResourceId, boundary: number): number {
    return resource * (this.span + 1) + boundary - this.from;
  }

  get boundaryCount(): number {
    return this.resources.length * (this.span + 1);
  }

  get berthGroups(): number {
    return this.resources.filter(({ kind }) => kind === 'berths').length;
  }

  freeAt(resource: ResourceId, slot: number): number {
    return this.free[this.row(resource, slot)];
  }

  /** One resource's free units, slot by slot. It is a view: writing to it changes the capacity. */
  freeOf(resource: ResourceId): Int32Array {
    return this.free.subarray(this.row(resource, this.from), this.row(resource, this.to));
  }

  /** A figure for each row, which depends only on the row's resource. */
  byRow(figure: (resource: Resource) => number): Float64Array {
    const figures = new Float64Array(this.free.length);
    this.resources.forEach((resource, id) => {
      figures.fill(figure(resource), this.row(id, this.from), this.row(id, this.to));
    });
    return figures;
  }

  /** Visits each row that a column holds, in rising order. This is the column in a program's matrix. */
  forEachRow(column: Column, visit: (row: number, units: number) => void): void {
    for (const { resource, from, to, units } of holdsOf(column)) {
      for (let slot = from; slot < to; slot++) visit(this.row(resource, slot), units);
    }
  }

  /** The rows in which the holds take more or less than in the slot before, each with the difference. */
  differencesOf(holds: Hold[]): Map<number, number> {
    const differences = new Map<number, number>();
    const add = (resource: ResourceId, slot: number, by: number): void => {
      if (slot >= this.to) return;
      const row = this.row(resource, slot);
      differences.set(row, (differences.get(row) ?? 0) + by);
    };
    for (const { resource, from, to, units } of holds) {
      if (from === to) continue;
      add(resource, from, units);
      add(resource, to, -units);
    }
    return differences;
  }

  /** For each row, how much more is free than in the slot before. Before the first, nothing is. */
  differences(): Int32Array {
    const { free, span } = this;
    return free.map((units, row) => units - (row % span === 0 ? 0 : free[row - 1]));
  }

  /** The fast way to ask whether a column has no shortage. */
  fits(column: Column): boolean {
    if (column.place) return !this.shortageFor(column);
    const { group, units, start, end, shape, handling } = column;
    return this.hasBerths(group, units, start, end) && this.hasCranes(shape.load, handling);
  }

  /** Where a column first lacks room; undefined if it fits. A lack of berths is named before cranes. */
  shortageFor(column: Column): ResourceSlot | undefined {
    let shortage: ResourceSlot | undefined;
    for (const { resource, from, to, units } of holdsOf(column)) {
      for (let slot = from; slot < to && shortage?.resource !== resource; slot++) {
        if (this.freeAt(resource, slot) < units) shortage = { resource, slot };
      }
    }
    return shortage;
  }

  /** Whether more has been taken than there is, in any row that the column holds. */
  isOverdrawnAt(column: Column): boolean {
    return holdsOf(column).some(({ resource, from, to }) => !this.has(resource, 0, from, to));
  }

  /** This and `hasCranes` are the halves of `fits`, for a column that has not been made. */
  hasBerths(group: number, units: number, start: number, end: number): boolean {
    return this.has(berthsOf(group), units, start, end);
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
      if (this.shortageFor(column)) {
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
    const rest = this.copy();
    for (const column of plan) if (column) rest.take(column);
    return rest;
  }

  copy(): Capacity {
    return this.slice(this.from, this.to);
  }

  /** A copy of some of the slots. */
  slice(from: number, to: number): Capacity {
    const part = new Capacity(this.resources, from, to);
    this.copyRows(this.free, part, part.free);
    return part;
  }

  /** Copies figures by row to those of another capacity of the terminal, in the slots that both have. */
  copyRows<Rows extends Int32Array | Float64Array>(rows: Rows, other: Capacity, into: Rows): void {
    const [from, to] = [Math.max(this.from, other.from), Math.min(this.to, other.to)];
    for (let resource = 0; resource < this.resources.length && from < to; resource++) {
      const shared = rows.subarray(this.row(resource, from), this.row(resource, to));
      into.set(shared, other.row(resource, from));
    }
  }

  private has(resource: ResourceId, units: number, from: number, to: number): boolean {
    const first = this.row(resource, from);
    for (let row = first + to - from - 1; row >= first; row--) {
      if (this.free[row] < units) return false;
    }
    return true;
  }

  private change(column: Column, sign: number): void {
    for (const { resource, from, to, units } of holdsOf(column)) {
      const last = this.row(resource, to);
      for (let row = this.row(resource, from); row < last; row++) this.free[row] += sign * units;
    }
  }
}
