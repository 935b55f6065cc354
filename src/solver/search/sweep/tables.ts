import type { Column } from '../../model/column';
import { Capacity } from '../../resources/capacity';
import { berthsOf, CRANES } from '../../resources/holds';
import type { Prices } from '../../resources/prices';
import type { Budget } from '../budget';
import { fixedByReducedCost, type Pool } from '../pool';
import { Layout } from './labels';
import { SpareCranes } from './unusable-cranes';

/**
 * A pool's columns arranged for sweeping: by starting slot, then berth group, then by how much taking
 * one raises a state's bound. Slots are counted from the start of the pool's capacity.
 */
export class Timetable {
  readonly layout: Layout;
  readonly groups: number;
  /** The capacity's rows for the first slot: of the cranes, and of each berth group. */
  readonly craneRow: number;
  readonly berthRow: Int32Array;
  /** The Lagrangian bound of the empty state. */
  readonly bound: number;

  readonly columns: Column[] = [];
  /** The columns of slot `s` and group `g` begin at `firstColumn[s * groups + g]`. */
  readonly firstColumn: Int32Array;
  readonly call: Int32Array;
  readonly end: Int32Array;
  readonly units: Int32Array;
  readonly cost: Float64Array;
  /** The column's priced cost, above the least that its call can still get. */
  readonly extra: Float64Array;
  /** The column's packed cranes are `needs[needAt[c]]` up to `needAt[c + 1]`. */
  readonly needAt: Int32Array;
  readonly needs: Int32Array;
  /** A vessel alongside that leaves at once holds no berth, and so fits a full quay. */
  readonly hasEmptyStay: boolean;

  /** What waiting through each slot adds to a call's least priced cost; slot `s` begins at `firstRise[s]`. */
  readonly firstRise: Int32Array;
  readonly riseCall: Int32Array;
  readonly rise: Float64Array;
  /** The slot of each call's last column. To wait through it is to be left out. */
  readonly lastChance: Int32Array;

  readonly spareCranes: SpareCranes;

  /** The cranes free in each slot, packed, with room to read past the end. */
  readonly cranes: Int32Array;
  /** For each berth row, the next slot in which the group has fewer berths. */
  readonly nextDrop: Int32Array;

  readonly pool: Pool;

  /** Keeps the columns that a plan below `cutoff` could use. `prices` must be on the pool's capacity. */
  constructor(
    offered: Pool,
    readonly prices: Prices,
    cutoff: number,
    budget: Budget,
  ) {
    const pool = (this.pool = fixedByReducedCost(offered, prices, cutoff));
    const { calls, capacity } = pool;
    const { from, span } = capacity;
    const layout = (this.layout = new Layout(pool));
    const groups = (this.groups = capacity.berthGroups);
    this.craneRow = capacity.row(CRANES, from);
    this.berthRow = Int32Array.from({ length: groups }, (_, group) =>
      capacity.row(berthsOf(group), from),
    );
    const entries: { column: Column; call: number; key: number; extra: number }[] = [];
    const rises: { slot: number; call: number; rise: number }[] = [];
    this.lastChance = new Int32Array(calls.length).fill(-1);
    let bound = -prices.ofCapacity();
    pool.columns.forEach((own, call) => {
      const latestFirst = own.toSorted((a, b) => b.start - a.start);
      let least = calls[call].penalty;
      for (let at = 0; at < latestFirst.length;) {
        const slot = latestFirst[at].start - from;
        const [later, first] = [least, entries.length];
        for (; at < latestFirst.length && latestFirst[at].start - from === slot; at++) {
          const column = latestFirst[at];
          const extra = prices.priced(column);
          least = Math.min(least, extra);
          entries.push({ column, call, key: slot * groups + column.group, extra });
        }
        for (let entry = first; entry < entries.length; entry++) entries[entry].extra -= least;
        const isLast = this.lastChance[call] < 0;
        if (isLast) this.lastChance[call] = slot;
        if (isLast || later > least) rises.push({ slot, call, rise: later - least });
      }
      bound += least;
    });
    this.bound = bound;

    entries.sort((a, b) => a.key - b.key || a.extra - b.extra);
    this.firstColumn = offsets(
      entries.map(({ key }) => key),
      (span + 1) * groups,
    );
    const count = entries.length;
    budget.spend(count * 900);
    this.call = new Int32Array(count);
    this.end = new Int32Array(count);
    this.units = new Int32Array(count);
    this.cost = new Float64Array(count);
    this.extra = new Float64Array(count);
    this.needAt = new Int32Array(count + 1);
    const needs: number[] = [];
    entries.forEach(({ column, call, extra }, at) => {
      this.columns.push(column);
      this.call[at] = call;
      this.end[at] = column.end - from;
      this.units[at] = column.units;
      this.cost[at] = column.cost;
      this.extra[at] = extra;
      layout.pack(column.shape.load, column.handling - from, column.start - from, needs);
      this.needAt[at + 1] = needs.length;
    });
    this.needs = Int32Array.from(needs);
    this.hasEmptyStay = this.columns.some(({ start, end }) => start === end);

    rises.sort((a, b) => a.slot - b.slot);
    this.firstRise = offsets(
      rises.map(({ slot }) => slot),
      span + 1,
    );
    this.riseCall = Int32Array.from(rises, ({ call }) => call);
    this.rise = Float64Array.from(rises, ({ rise }) => rise);

    this.spareCranes = new SpareCranes(pool, prices, layout);
    const cranes: number[] = [];
    layout.pack(capacity.freeOf(CRANES), 0, 0, cranes);
    this.cranes = new Int32Array(cranes.length + layout.craneWords + 2);
    this.cranes.set(cranes);
    this.nextDrop = nextDrops(capacity, this.berthRow);
  }
}

/** For sorted keys below `size`: where each key's run begins, and then the total. */
function offsets(keys: number[], size: number): Int32Array {
  const first = new Int32Array(size + 1);
  for (const key of keys) first[key + 1]++;
  for (let key = 0; key < size; key++) first[key + 1] += first[key];
  return first;
}

function nextDrops({ free, span }: Capacity, berthRow: Int32Array): Int32Array {
  const next = new Int32Array(free.length);
  for (const origin of berthRow) {
    for (let slot = span - 1; slot >= 0; slot--) {
      let drop = slot + 1;
      while (drop < span && free[origin + drop] >= free[origin + slot]) drop = next[origin + drop];
      next[origin + slot] = drop;
    }
  }
  return next;
}

/** The memory that a sweep's states may take, and about how many full slots are held at once. */
const SWEEP_BYTES = 400e6;
const SLOTS_HELD = 12;

export function widestSweep({ layout }: Timetable): number {
  return Math.floor(SWEEP_BYTES / SLOTS_HELD / (4 * layout.stride + 24));
}
