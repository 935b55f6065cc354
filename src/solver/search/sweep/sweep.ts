import type { Plan } from '../../model/column';
import type { Budget } from '../budget';
import { Sieve } from './beam';
import { Bucket } from './labels';
import { NO_NODE, Trail } from './predecessor-tree';
import { Fitter } from './start-finder';
import type { Timetable } from './tables';

export interface SweepResult {
  /** The best plan found below the cutoff. */
  plan?: Plan;
  /** Every plan below the cutoff, and better than `plan`, has at least this objective; endless if none exists. */
  bound: number;
}

const NO_COLUMN = -1;
/** A narrow sweep has no room for all of one state's children, so only the most promising are built. */
const LEAST_BRANCHES = 6;
const TRAIL_NODES = 1 << 22;

/**
 * Dynamic programming through time. A state is the calls started so far and the capacity that they
 * still hold. Its bound is the Lagrangian one, which grows by each column's reduced cost and by the
 * price of all capacity left idle. Each slot keeps its `width` best states; if none is ever dropped,
 * the sweep is a proof.
 */
export function sweep(
  timetable: Timetable,
  cutoff: number,
  width: number,
  budget: Budget,
): SweepResult {
  return new Sweep(timetable, cutoff, width, budget).run();
}

class Sweep {
  private readonly span: number;
  private readonly free: Int32Array;
  private readonly price: Float64Array;
  private readonly buckets: (Bucket | undefined)[];
  private readonly spare: Bucket[] = [];
  /** Where a slot has overflowed, the bound from which states are no longer let in. */
  private readonly ceiling: Float64Array;
  private readonly sieve: Sieve;
  private readonly fitter: Fitter;
  private readonly trail = new Trail();
  private trailRoom = TRAIL_NODES;
  /** The state being built. Its crane words begin at the slot being swept. */
  private readonly state: Int32Array;
  private dropped = Infinity;
  private best: number[] | undefined;
  private steps = 0;

  constructor(
    private readonly table: Timetable,
    private cutoff: number,
    private readonly width: number,
    private readonly budget: Budget,
  ) {
    this.span = table.pool.capacity.span;
    this.free = table.pool.capacity.free;
    this.price = table.prices.value;
    this.buckets = Array<Bucket | undefined>(this.span + 1).fill(undefined);
    this.ceiling = new Float64Array(this.span + 1).fill(Infinity);
    this.sieve = new Sieve(table.layout, width);
    this.fitter = new Fitter(table);
    this.state = new Int32Array(table.layout.stride);
  }

  run(): SweepResult {
    const { layout, cranes, lastChance, pool } = this.table;
    this.state.set(cranes.subarray(0, layout.craneWords), layout.craneAt);
    const hopeless = pool.calls.filter((_, call) => lastChance[call] < 0);
    const cost = hopeless.reduce((sum, { penalty }) => sum + penalty, 0);
    this.park(0, 0, cost, this.table.bound, NO_NODE, NO_COLUMN);
    for (let slot = 0; slot <= this.span; slot++) {
      // A state that starts a call may start another in the same slot, and so comes back here.
      while (this.buckets[slot]) {
        const bucket = this.thin(slot);
        this.buckets[slot] = undefined;
        for (let state = 0; state < bucket.size; state++) {
          if ((state & 255) === 0 && this.isOutOfBudget()) return this.result(this.table.bound);
          this.branch(bucket, state, slot);
        }
        this.recycle(bucket);
        if (this.trail.size > this.trailRoom) this.pruneTrail();
      }
    }
    const dropped = Math.min(this.dropped, this.fitter.passedOver);
    return this.result(dropped < this.cutoff ? dropped : Infinity);
  }

  /** Starts each column that the state can start in this slot, and also lets it wait. */
  private branch(bucket: Bucket, index: number, slot: number): void {
    const { table, state } = this;
    const { stride, craneAt } = table.layout;
    const { firstColumn, extra, needAt, needs, groups } = table;
    const { words } = bucket;
    const at = index * stride;
    const cost = bucket.cost[index];
    const bound = bucket.bound[index];
    let node = bucket.node[index];
    if (bucket.column[index] !== NO_COLUMN) node = this.trail.add(node, bucket.column[index]);
    for (let group = 0; group < groups; group++) {
      let column = firstColumn[slot * groups + group];
      for (let branches = 0; ; column++, branches++) {
        const limit = Math.min(this.cutoff, this.ceiling[slot]);
        column = this.fitter.nextStart(words, at, slot, group, column, bound, limit);
        if (column < 0) break;
        if (branches > LEAST_BRANCHES + this.width / 8) {
          this.dropped = Math.min(this.dropped, bound + extra[column]);
          break;
        }
        for (let word = 0; word < stride; word++) state[word] = words[at + word];
        const call = table.call[column];
        state[call >> 5] |= 1 << call;
        for (let need = needAt[column], word = craneAt; need < needAt[column + 1];)
          state[word++] -= needs[need++];
        this.holdQuay(group, table.units[column], table.end[column], slot);
        this.park(slot, slot, cost + table.cost[column], bound + extra[column], node, column);
      }
    }
    for (let word = 0; word < stride; word++) state[word] = words[at + word];
    this.park(slot, slot + 1, cost, bound, node, NO_COLUMN);
  }

  private holdQuay(group: number, units: number, end: number, slot: number): void {
    const { state } = this;
    const { groupAt } = this.table.layout;
    for (let unit = 0; unit < units && end > slot; unit++) {
      let word = groupAt[group + 1] - 1;
      for (; word > groupAt[group] && state[word - 1] < end; word--) state[word] = state[word - 1];
      state[word] = end;
    }
  }

  /**
   * Lets the built state wait from slot `now` until the first slot, from `earliest` on, in which it
   * can start a call, and files it there. Waiting raises its bound, and may end it.
   */
  private park(
    now: number,
    earliest: number,
    cost: number,
    bound: number,
    node: number,
    column: number,
  ): void {
    const { table, state, span, free, price } = this;
    const { groupAt, craneAt, craneWords, laneShift, laneBits } = table.layout;
    const { groups, craneRow, berthRow, firstRise, riseCall, rise, lastChance } = table;
    for (let slot = now; slot <= span; slot++) {
      if (bound >= this.cutoff) return;
      if (bound >= this.ceiling[slot]) {
        if (bound < this.dropped) this.dropped = bound;
        return;
      }
      const skip = (slot >> laneShift) - (now >> laneShift);
      const limit = Math.min(this.cutoff, this.ceiling[slot]);
      for (let group = 0; group < groups && slot >= earliest; group++) {
        if (this.fitter.hasStart(state, skip, slot, group, bound, limit)) {
          return this.file(slot, skip, cost, bound, node, column);
        }
      }
      for (let at = firstRise[slot]; at < firstRise[slot + 1]; at++) {
        const call = riseCall[at];
        if (state[call >> 5] & (1 << call)) continue;
        bound += rise[at];
        if (lastChance[call] !== slot) continue;
        state[call >> 5] |= 1 << call;
        cost += table.pool.calls[call].penalty;
      }
      if (slot === span) break;
      const idleCranes =
        skip < craneWords
          ? (state[craneAt + skip] >>> (slot * laneBits)) & ((1 << laneBits) - 1)
          : free[craneRow + slot];
      bound += price[craneRow + slot] * idleCranes;
      for (let group = 0; group < groups; group++) {
        const row = berthRow[group] + slot;
        if (price[row] === 0) continue;
        let idle = free[row];
        for (let word = groupAt[group]; word < groupAt[group + 1] && state[word] > slot; word++)
          idle--;
        bound += price[row] * idle;
      }
      this.steps += 4 + groups;
    }
    if (cost >= this.cutoff) return;
    this.cutoff = cost;
    this.best = this.trail.columnsTo(node);
    if (column !== NO_COLUMN) this.best.push(column);
  }

  /** Writes the built state into a slot's bucket, with all that lies before that slot wiped. */
  private file(
    slot: number,
    skip: number,
    cost: number,
    bound: number,
    node: number,
    column: number,
  ): void {
    const { state } = this;
    const { cranes, layout } = this.table;
    const { stride, callWords, craneAt, laneShift, laneBits } = layout;
    const bucket = (this.buckets[slot] ??= this.emptyBucket());
    const at = bucket.add(cost, bound, node, column) * stride;
    const { words } = bucket;
    let word = 0;
    for (; word < callWords; word++) words[at + word] = state[word];
    for (; word < craneAt; word++) words[at + word] = state[word] > slot ? state[word] : 0;
    for (; word + skip < stride; word++) words[at + word] = state[word + skip];
    for (; word < stride; word++) words[at + word] = cranes[(slot >> laneShift) + word - craneAt];
    if (craneAt < stride) words[at + craneAt] &= -1 << (slot * laneBits);
    bucket.bound[bucket.size - 1] += this.table.spareCranes.remove(words, at, slot);
    this.steps += 30 + 2 * stride;
    if (bucket.size >= 2 * this.width + 16) this.buckets[slot] = this.thin(slot);
  }

  private thin(slot: number): Bucket {
    const bucket = this.buckets[slot] ?? this.emptyBucket();
    const kept = this.emptyBucket();
    const dropped = this.sieve.thin(bucket, kept);
    this.dropped = Math.min(this.dropped, dropped);
    if (dropped < Infinity) {
      let worst = dropped;
      for (let state = 0; state < kept.size; state++) worst = Math.max(worst, kept.bound[state]);
      this.ceiling[slot] = Math.min(this.ceiling[slot], worst + 1e-6);
    }
    this.steps += bucket.size * (12 + bucket.stride);
    this.recycle(bucket);
    return kept;
  }

  private emptyBucket(): Bucket {
    return this.spare.pop() ?? new Bucket(this.table.layout.stride);
  }

  private recycle(bucket: Bucket): void {
    bucket.size = 0;
    this.spare.push(bucket);
  }

  private pruneTrail(): void {
    this.trail.prune(this.buckets.flatMap((bucket) => bucket?.node.subarray(0, bucket.size) ?? []));
    this.trailRoom = this.trail.size + TRAIL_NODES;
  }

  private isOutOfBudget(): boolean {
    const { rivals } = this.sieve;
    this.budget.spend((this.steps + this.fitter.steps) * 4 + rivals.comparisons);
    this.steps = this.fitter.steps = rivals.comparisons = 0;
    return this.budget.expired();
  }

  private result(bound: number): SweepResult {
    const { columns, call, pool } = this.table;
    if (!this.best) return { bound };
    const plan: Plan = pool.calls.map(() => undefined);
    for (const column of this.best) plan[call[column]] = columns[column];
    return { plan, bound };
  }
}
