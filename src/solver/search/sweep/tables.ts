/**
 * All that a sweep looks up, worked out once from a pool of columns and their prices: which columns
 * start in each slot, what they need, and what starting or waiting adds to a label's bound. Slots
 * are counted from the start of the pool's capacity.
 */
import type { Column } from '../../model/column';
import type { Capacity } from '../../resources/capacity';
import type { Prices } from '../../resources/prices';
import { berthsOf, CRANES } from '../../resources/resource';
import type { Budget } from '../budget';
import { fixedByReducedCost, type Pool } from '../pool';
import { StateLayout } from './labels';
import { UnusableCranes } from './unusable-cranes';

export class SweepTables {
  readonly layout: StateLayout;
  readonly groups: number;
  /** The capacity's rows for the first slot: of the cranes, and of each berth group. */
  readonly craneRow: number;
  readonly berthRow: Int32Array;
  /** The Lagrangian bound, which is the bound of the first label. */
  readonly bound: number;

  /** In order of starting slot, then berth group, then reduced cost. The arrays below follow it. */
  readonly columns: Column[] = [];
  /** The columns of slot `s` and group `g` begin at `firstColumn[s * groups + g]`. */
  readonly firstColumn: Int32Array;
  readonly call: Int32Array;
  readonly end: Int32Array;
  readonly units: Int32Array;
  readonly cost: Float64Array;
  /**
   * What starting the column adds to a bound: its priced cost, less its call's least from that slot
   * on.
   */
  readonly reducedCost: Float64Array;
  /** Column `c` needs the packed cranes `craneNeeds[craneNeedAt[c]]` up to `craneNeedAt[c + 1]`. */
  readonly craneNeedAt: Int32Array;
  readonly craneNeeds: Int32Array;
  /** A vessel alongside that leaves at once holds no berth, and so fits a full quay. */
  readonly hasEmptyStay: boolean;

  /**
   * What waiting through a slot adds to a bound: `boundRise[i]`, if `waitingCall[i]` has not
   * started. It is the rise in that call's least priced cost. The entries of slot `s` begin at
   * `firstWait[s]`.
   */
  readonly firstWait: Int32Array;
  readonly waitingCall: Int32Array;
  readonly boundRise: Float64Array;
  /** The slot of each call's last column, or -1. A call that waits through it is left out. */
  readonly lastStart: Int32Array;

  readonly unusableCranes: UnusableCranes;

  /** The cranes free in each slot, packed, with room to read past the end. */
  readonly cranes: Int32Array;
  /** For each berth row, the next slot in which the group has fewer berths. */
  readonly nextDecrease: Int32Array;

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
    const layout = (this.layout = new StateLayout(pool));
    const groups = (this.groups = capacity.berthGroups);
    this.craneRow = capacity.row(CRANES, from);
    this.berthRow = Int32Array.from({ length: groups }, (_, group) =>
      capacity.row(berthsOf(group), from),
    );
    const entries: { column: Column; call: number; key: number; reducedCost: number }[] = [];
    const rises: { slot: number; call: number; rise: number }[] = [];
    this.lastStart = new Int32Array(calls.length).fill(-1);
    let bound = -prices.ofCapacity();
    pool.columns.forEach((own, call) => {
      // Going back in time, `least` is the call's least priced cost from the slot at hand on.
      const latestFirst = own.toSorted((a, b) => b.start - a.start);
      let least = calls[call].penalty;
      for (let at = 0; at < latestFirst.length;) {
        const slot = latestFirst[at].start - from;
        const [later, first] = [least, entries.length];
        for (; at < latestFirst.length && latestFirst[at].start - from === slot; at++) {
          const column = latestFirst[at];
          const priced = prices.priced(column);
          least = Math.min(least, priced);
          entries.push({ column, call, key: slot * groups + column.group, reducedCost: priced });
        }
        for (let entry = first; entry < entries.length; entry++)
          entries[entry].reducedCost -= least;
        const isLast = this.lastStart[call] < 0;
        if (isLast) this.lastStart[call] = slot;
        if (isLast || later > least) rises.push({ slot, call, rise: later - least });
      }
      bound += least;
    });
    this.bound = bound;

    entries.sort((a, b) => a.key - b.key || a.reducedCost - b.reducedCost);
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
    this.reducedCost = new Float64Array(count);
    this.craneNeedAt = new Int32Array(count + 1);
    const craneNeeds: number[] = [];
    entries.forEach(({ column, call, reducedCost }, at) => {
      this.columns.push(column);
      this.call[at] = call;
      this.end[at] = column.end - from;
      this.units[at] = column.units;
      this.cost[at] = column.cost;
      this.reducedCost[at] = reducedCost;
      layout.pack(column.shape.load, column.handling - from, column.start - from, craneNeeds);
      this.craneNeedAt[at + 1] = craneNeeds.length;
    });
    this.craneNeeds = Int32Array.from(craneNeeds);
    this.hasEmptyStay = this.columns.some(({ start, end }) => start === end);

    rises.sort((a, b) => a.slot - b.slot);
    this.firstWait = offsets(
      rises.map(({ slot }) => slot),
      span + 1,
    );
    this.waitingCall = Int32Array.from(rises, ({ call }) => call);
    this.boundRise = Float64Array.from(rises, ({ rise }) => rise);

    this.unusableCranes = new UnusableCranes(pool, prices, layout);
    const cranes: number[] = [];
    layout.pack(capacity.freeOf(CRANES), 0, 0, cranes);
    this.cranes = new Int32Array(cranes.length + layout.craneWords + 2);
    this.cranes.set(cranes);
    this.nextDecrease = nextDecreases(capacity, this.berthRow);
  }
}

/** For sorted keys below `size`: where each key's run begins, and then the total. */
function offsets(keys: number[], size: number): Int32Array {
  const first = new Int32Array(size + 1);
  for (const key of keys) first[key + 1]++;
  for (let key = 0; key < size; key++) first[key + 1] += first[key];
  return first;
}

function nextDecreases({ free, span }: Capacity, berthRow: Int32Array): Int32Array {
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

/** The widest beam that fits in that memory. */
export function widestSweep({ layout }: SweepTables): number {
  return Math.floor(SWEEP_BYTES / SLOTS_HELD / (4 * layout.stateWords + 24));
}
