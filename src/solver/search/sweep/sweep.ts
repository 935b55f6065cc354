/**
 * The sweep builds plans slot by slot through time. It both finds plans and proves them. It is a
 * labelling algorithm, as for shortest paths with resources, with a beam to limit its size.
 * example.md, beside this file, works through a small case.
 *
 * A label is a partial plan. Its state is the calls started so far, and the berths and cranes that
 * they still hold. It also has a cost, and a bound on every plan that can grow from it. In each
 * slot, a label is extended by each column that can start then, and by waiting.
 *
 * Under any prices, a plan's objective is the Lagrangian bound, plus the reduced costs of its
 * columns, plus the price of the capacity that it leaves idle. The last two only grow as a plan is
 * built, so their sum so far gives the label's bound.
 *
 * A label is dropped when its bound reaches the best objective known, when another dominates it, or
 * when its slot's beam is full. Only the last can lose the best plan. So a sweep whose beam never
 * overflows is a proof, and otherwise the least bound that it dropped is a lower bound.
 */
import type { Plan } from '../../model/column';
import type { Budget } from '../budget';
import { BeamFilter } from './beam';
import { LabelBucket } from './labels';
import { NO_NODE, PredecessorTree } from './predecessor-tree';
import { StartFinder } from './start-finder';
import type { SweepTables } from './tables';

export interface SweepResult {
  /** The best plan found below the cutoff. */
  plan?: Plan;
  /**
   * Any plan below the cutoff that is better than `plan` has at least this objective. Infinite if
   * there is no such plan, which is a proof.
   */
  bound: number;
}

const NO_COLUMN = -1;
/**
 * A narrow beam has no room for all extensions of one label, so only the most promising are made:
 * this many in each berth group, and more as the beam widens.
 */
const LEAST_BRANCHES = 6;
const NODES_BETWEEN_PRUNINGS = 1 << 22;

/** Searches the plans below `cutoff`, keeping at most `width` labels in each slot. */
export function sweep(
  tables: SweepTables,
  cutoff: number,
  width: number,
  budget: Budget,
): SweepResult {
  return new Sweep(tables, cutoff, width, budget).run();
}

class Sweep {
  private readonly span: number;
  private readonly free: Int32Array;
  private readonly price: Float64Array;
  /** For each slot, the labels that have their next choice then. */
  private readonly buckets: (LabelBucket | undefined)[];
  private readonly emptyBuckets: LabelBucket[] = [];
  /** For each slot whose beam has overflowed, the bound from which new labels are dropped at once. */
  private readonly beamLimit: Float64Array;
  private readonly beam: BeamFilter;
  private readonly starts: StartFinder;
  private readonly tree = new PredecessorTree();
  private pruneTreeAbove = NODES_BETWEEN_PRUNINGS;
  /** The state of the label that is being made. Its crane words begin at the slot being swept. */
  private readonly state: Int32Array;
  /** The least bound of a label that was dropped only for lack of room in the beam. */
  private leastDropped = Infinity;
  /** The columns of the best plan so far. */
  private best: number[] | undefined;
  /** Steps taken since effort was last counted. */
  private steps = 0;

  constructor(
    private readonly tables: SweepTables,
    private cutoff: number,
    private readonly width: number,
    private readonly budget: Budget,
  ) {
    this.span = tables.pool.capacity.span;
    this.free = tables.pool.capacity.free;
    this.price = tables.prices.value;
    this.buckets = Array<LabelBucket | undefined>(this.span + 1).fill(undefined);
    this.beamLimit = new Float64Array(this.span + 1).fill(Infinity);
    this.beam = new BeamFilter(tables.layout, width);
    this.starts = new StartFinder(tables);
    this.state = new Int32Array(tables.layout.stateWords);
  }

  run(): SweepResult {
    const { layout, cranes, lastStart, pool } = this.tables;
    this.state.set(cranes.subarray(0, layout.craneWords), layout.cranesAt);
    const withoutColumns = pool.calls.filter((_, call) => lastStart[call] < 0);
    const cost = withoutColumns.reduce((sum, { penalty }) => sum + penalty, 0);
    this.waitForNextStart(0, 0, cost, this.tables.bound, NO_NODE, NO_COLUMN);
    for (let slot = 0; slot <= this.span; slot++) {
      // A label that starts a call may start another in the same slot, and so refills this bucket.
      while (this.buckets[slot]) {
        const bucket = this.applyBeam(slot);
        this.buckets[slot] = undefined;
        for (let label = 0; label < bucket.size; label++) {
          if ((label & 255) === 0 && this.isOutOfBudget()) return this.result(this.tables.bound);
          this.extend(bucket, label, slot);
        }
        this.recycle(bucket);
        if (this.tree.size > this.pruneTreeAbove) this.pruneTree();
      }
    }
    const leastDropped = Math.min(this.leastDropped, this.starts.leastSkipped);
    return this.result(leastDropped < this.cutoff ? leastDropped : Infinity);
  }

  /** Makes a new label for each column that a label can start in this slot, and one that waits. */
  private extend(bucket: LabelBucket, label: number, slot: number): void {
    const { tables, state } = this;
    const { stateWords, cranesAt } = tables.layout;
    const { firstColumn, reducedCost, craneNeedAt, craneNeeds, groups } = tables;
    const { words } = bucket;
    const at = label * stateWords;
    const cost = bucket.cost[label];
    const bound = bucket.bound[label];
    let node = bucket.node[label];
    if (bucket.column[label] !== NO_COLUMN) node = this.tree.add(node, bucket.column[label]);
    for (let group = 0; group < groups; group++) {
      let column = firstColumn[slot * groups + group];
      for (let branches = 0; ; column++, branches++) {
        const limit = Math.min(this.cutoff, this.beamLimit[slot]);
        column = this.starts.nextStart(words, at, slot, group, column, bound, limit);
        if (column < 0) break;
        if (branches > LEAST_BRANCHES + this.width / 8) {
          this.leastDropped = Math.min(this.leastDropped, bound + reducedCost[column]);
          break;
        }
        for (let word = 0; word < stateWords; word++) state[word] = words[at + word];
        const call = tables.call[column];
        state[call >> 5] |= 1 << call;
        for (let need = craneNeedAt[column], word = cranesAt; need < craneNeedAt[column + 1];)
          state[word++] -= craneNeeds[need++];
        this.holdBerths(group, tables.units[column], tables.end[column], slot);
        this.waitForNextStart(
          slot,
          slot,
          cost + tables.cost[column],
          bound + reducedCost[column],
          node,
          column,
        );
      }
    }
    for (let word = 0; word < stateWords; word++) state[word] = words[at + word];
    this.waitForNextStart(slot, slot + 1, cost, bound, node, NO_COLUMN);
  }

  /** Takes the group's berths that came free first, and keeps its times in order, latest first. */
  private holdBerths(group: number, units: number, end: number, slot: number): void {
    const { state } = this;
    const { berthsAt } = this.tables.layout;
    for (let unit = 0; unit < units && end > slot; unit++) {
      let word = berthsAt[group + 1] - 1;
      for (; word > berthsAt[group] && state[word - 1] < end; word--) state[word] = state[word - 1];
      state[word] = end;
    }
  }

  /**
   * Moves the new label on from slot `now` to the first slot, from `earliest` on, in which it can
   * start a call, and stores it there. It has no choice in the slots between, so it needs no place
   * in their buckets. Waiting raises its bound, which may rule it out.
   */
  private waitForNextStart(
    now: number,
    earliest: number,
    cost: number,
    bound: number,
    node: number,
    column: number,
  ): void {
    const { tables, state, span, free, price } = this;
    const { berthsAt, cranesAt, craneWords, slotShift, countBits } = tables.layout;
    const { groups, craneRow, berthRow, firstWait, waitingCall, boundRise, lastStart } = tables;
    for (let slot = now; slot <= span; slot++) {
      if (bound >= this.cutoff) return;
      if (bound >= this.beamLimit[slot]) {
        if (bound < this.leastDropped) this.leastDropped = bound;
        return;
      }
      const wordsPassed = (slot >> slotShift) - (now >> slotShift);
      const limit = Math.min(this.cutoff, this.beamLimit[slot]);
      for (let group = 0; group < groups && slot >= earliest; group++) {
        if (this.starts.hasStart(state, wordsPassed, slot, group, bound, limit)) {
          return this.store(slot, wordsPassed, cost, bound, node, column);
        }
      }
      // Each call that goes on waiting loses its columns of this slot, and after its last is left out.
      for (let at = firstWait[slot]; at < firstWait[slot + 1]; at++) {
        const call = waitingCall[at];
        if (state[call >> 5] & (1 << call)) continue;
        bound += boundRise[at];
        if (lastStart[call] !== slot) continue;
        state[call >> 5] |= 1 << call;
        cost += tables.pool.calls[call].penalty;
      }
      if (slot === span) break;
      // Whatever is not held in this slot stays idle, and its price is lost.
      const idleCranes =
        wordsPassed < craneWords
          ? (state[cranesAt + wordsPassed] >>> (slot * countBits)) & ((1 << countBits) - 1)
          : free[craneRow + slot];
      bound += price[craneRow + slot] * idleCranes;
      for (let group = 0; group < groups; group++) {
        const row = berthRow[group] + slot;
        if (price[row] === 0) continue;
        let idle = free[row];
        for (let word = berthsAt[group]; word < berthsAt[group + 1] && state[word] > slot; word++)
          idle--;
        bound += price[row] * idle;
      }
      this.steps += 4 + groups;
    }
    // The label has reached the end of time, so it is a whole plan.
    if (cost >= this.cutoff) return;
    this.cutoff = cost;
    this.best = this.tree.columnsTo(node);
    if (column !== NO_COLUMN) this.best.push(column);
  }

  /**
   * Adds the new label to a slot's bucket. What lies before the slot is erased from its state, so
   * that labels with different pasts can compare as equal.
   */
  private store(
    slot: number,
    wordsPassed: number,
    cost: number,
    bound: number,
    node: number,
    column: number,
  ): void {
    const { state } = this;
    const { cranes, layout } = this.tables;
    const { stateWords, callWords, cranesAt, slotShift, countBits } = layout;
    const bucket = (this.buckets[slot] ??= this.emptyBucket());
    const at = bucket.add(cost, bound, node, column) * stateWords;
    const { words } = bucket;
    // The calls as they are, then the berths with past times as 0, then the cranes from this slot on.
    let word = 0;
    for (; word < callWords; word++) words[at + word] = state[word];
    for (; word < cranesAt; word++) words[at + word] = state[word] > slot ? state[word] : 0;
    for (; word + wordsPassed < stateWords; word++) words[at + word] = state[word + wordsPassed];
    for (; word < stateWords; word++)
      words[at + word] = cranes[(slot >> slotShift) + word - cranesAt];
    if (cranesAt < stateWords) words[at + cranesAt] &= -1 << (slot * countBits);
    bucket.bound[bucket.size - 1] += this.tables.unusableCranes.remove(words, at, slot);
    this.steps += 30 + 2 * stateWords;
    if (bucket.size >= 2 * this.width + 16) this.buckets[slot] = this.applyBeam(slot);
  }

  /** The labels of a slot's bucket that the beam keeps, in a new bucket. */
  private applyBeam(slot: number): LabelBucket {
    const bucket = this.buckets[slot] ?? this.emptyBucket();
    const kept = this.emptyBucket();
    const leastDropped = this.beam.select(bucket, kept);
    this.leastDropped = Math.min(this.leastDropped, leastDropped);
    if (leastDropped < Infinity) {
      let worst = leastDropped;
      for (let label = 0; label < kept.size; label++) worst = Math.max(worst, kept.bound[label]);
      this.beamLimit[slot] = Math.min(this.beamLimit[slot], worst + 1e-6);
    }
    this.steps += bucket.size * (12 + bucket.stateWords);
    this.recycle(bucket);
    return kept;
  }

  private emptyBucket(): LabelBucket {
    return this.emptyBuckets.pop() ?? new LabelBucket(this.tables.layout.stateWords);
  }

  private recycle(bucket: LabelBucket): void {
    bucket.size = 0;
    this.emptyBuckets.push(bucket);
  }

  private pruneTree(): void {
    this.tree.prune(this.buckets.flatMap((bucket) => bucket?.node.subarray(0, bucket.size) ?? []));
    this.pruneTreeAbove = this.tree.size + NODES_BETWEEN_PRUNINGS;
  }

  private isOutOfBudget(): boolean {
    const { dominance } = this.beam;
    this.budget.spend((this.steps + this.starts.steps) * 4 + dominance.comparisons);
    this.steps = this.starts.steps = dominance.comparisons = 0;
    return this.budget.expired();
  }

  private result(bound: number): SweepResult {
    const { columns, call, pool } = this.tables;
    if (!this.best) return { bound };
    const plan: Plan = pool.calls.map(() => undefined);
    for (const column of this.best) plan[call[column]] = columns[column];
    return { plan, bound };
  }
}
