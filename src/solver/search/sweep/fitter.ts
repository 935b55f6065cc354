import { Bundles, LEAST_WORDS } from './bundles';
import type { Timetable } from './timetable';
import { elderTwins } from './twins';

/** Finds the columns that a state can start. */
export class Fitter {
  /** Steps taken so far, as a measure of effort. */
  steps = 0;
  /** The least bound of a start that was passed over for reaching its limit. */
  passedOver = Infinity;
  private readonly bundles: Bundles;
  private readonly elder: Int32Array;

  constructor(private readonly table: Timetable) {
    this.bundles = new Bundles(table);
    this.elder = elderTwins(table.pool);
  }

  /**
   * Whether the state can start any column of the group in `slot` and keep its bound below `limit`.
   * The slot's crane word is `skip` words into the state's.
   */
  hasStart(
    state: Int32Array,
    skip: number,
    slot: number,
    group: number,
    bound: number,
    limit: number,
  ): boolean {
    const { table } = this;
    const { first, call, columnAt, columns, leastNeed } = this.bundles;
    const { stride, craneAt, guards } = table.layout;
    const last = first[slot * table.groups + group + 1];
    let latestEnd = -1;
    bundles: for (let bundle = first[slot * table.groups + group]; bundle < last; bundle++) {
      this.steps++;
      if (!this.isNext(state, 0, call[bundle])) continue;
      for (let word = 0; word < LEAST_WORDS && craneAt + skip + word < stride; word++) {
        const left =
          (state[craneAt + skip + word] | guards) - leastNeed[bundle * LEAST_WORDS + word];
        if ((left & guards) !== guards) continue bundles;
      }
      if (latestEnd < 0) latestEnd = this.latestEnd(state, 0, slot, group, 1);
      if (latestEnd === slot && !table.hasEmptyStay) return false;
      for (let member = columnAt[bundle]; member < columnAt[bundle + 1]; member++) {
        const column = columns[member];
        if (this.reaches(bound + table.extra[column], limit)) {
          if (member === columnAt[bundle]) return false;
          break;
        }
        if (this.fits(state, 0, skip, slot, group, column, latestEnd)) return true;
      }
    }
    return false;
  }

  /** The first column from `column` on that the state at `at` can start in `slot`, or -1. */
  nextStart(
    words: Int32Array,
    at: number,
    slot: number,
    group: number,
    column: number,
    bound: number,
    limit: number,
  ): number {
    const { table } = this;
    const { extra, call } = table;
    const last = table.firstColumn[slot * table.groups + group + 1];
    if (column === last) return -1;
    const latestEnd = this.latestEnd(words, at, slot, group, 1);
    if (latestEnd === slot && !table.hasEmptyStay) return -1;
    for (; column < last && !this.reaches(bound + extra[column], limit); column++) {
      this.steps++;
      if (!this.isNext(words, at, call[column])) continue;
      if (this.fits(words, at, 0, slot, group, column, latestEnd)) return column;
    }
    return -1;
  }

  /** Whether the call is yet to start, and waits for no twin. */
  private isNext(words: Int32Array, at: number, call: number): boolean {
    if (words[at + (call >> 5)] & (1 << call)) return false;
    const elder = this.elder[call];
    return elder < 0 || (words[at + (elder >> 5)] & (1 << elder)) !== 0;
  }

  private reaches(bound: number, limit: number): boolean {
    if (bound < limit) return false;
    if (bound < this.passedOver) this.passedOver = bound;
    return true;
  }

  private fits(
    words: Int32Array,
    at: number,
    skip: number,
    slot: number,
    group: number,
    column: number,
    latestEnd: number,
  ): boolean {
    const { end, units, needAt, needs, layout } = this.table;
    const { stride, craneAt, guards } = layout;
    this.steps += 2;
    if (end[column] > latestEnd) return false;
    if (units[column] > 1 && end[column] > this.latestEnd(words, at, slot, group, units[column]))
      return false;
    let need = needAt[column];
    // Beyond the state's words nothing is held, and every column fits the empty terminal.
    const stop = Math.min(needAt[column + 1], need + stride - craneAt - skip);
    let word = at + craneAt + skip;
    while (need < stop && (((words[word++] | guards) - needs[need]) & guards) === guards) need++;
    return need >= stop;
  }

  /** Until when the state can hold `units` more of a group, from `slot` on. */
  private latestEnd(
    words: Int32Array,
    at: number,
    slot: number,
    group: number,
    units: number,
  ): number {
    const { pool, layout, nextDrop } = this.table;
    const { free, span } = pool.capacity;
    const origin = (1 + group) * span;
    const berths = at + layout.groupAt[group];
    while (slot < span) {
      const others = free[origin + slot] - units;
      if (others < 0 || words[berths + others] > slot) break;
      slot = nextDrop[origin + slot];
    }
    return slot;
  }
}
