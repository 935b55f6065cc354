import { elderTwins } from './symmetry';
import type { Timetable } from './tables';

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
    const { pool, layout, nextDrop, berthRow } = this.table;
    const { free, span } = pool.capacity;
    const origin = berthRow[group];
    const berths = at + layout.groupAt[group];
    while (slot < span) {
      const others = free[origin + slot] - units;
      if (others < 0 || words[berths + others] > slot) break;
      slot = nextDrop[origin + slot];
    }
    return slot;
  }
}

/** How many words of cranes a bundle's least need covers. Nearly every misfit shows in these. */
const LEAST_WORDS = 2;

/**
 * A timetable's columns again, those of one slot, berth group and call in a bundle. Most calls have
 * started already or find too few cranes, and a state can then pass over their whole bundle.
 */
class Bundles {
  /** The bundles of slot `s` and group `g` begin at `first[s * groups + g]`, lowest `extra` first. */
  readonly first: Int32Array;
  readonly call: Int32Array;
  /** A bundle's columns are `columns[columnAt[b]]` up to `columnAt[b + 1]`, lowest `extra` first. */
  readonly columnAt: Int32Array;
  readonly columns: Int32Array;
  /** The cranes that all its columns need, packed. */
  readonly leastNeed: Int32Array;

  constructor(table: Timetable) {
    const { firstColumn, call } = table;
    const members: number[][] = [];
    const bundleOf = new Int32Array(table.pool.calls.length).fill(-1);
    this.first = new Int32Array(firstColumn.length);
    for (let key = 0; key + 1 < firstColumn.length; key++) {
      for (let column = firstColumn[key]; column < firstColumn[key + 1]; column++) {
        if (bundleOf[call[column]] < this.first[key]) bundleOf[call[column]] = members.push([]) - 1;
        members[bundleOf[call[column]]].push(column);
      }
      this.first[key + 1] = members.length;
    }
    this.call = new Int32Array(members.length);
    this.columnAt = new Int32Array(members.length + 1);
    this.columns = new Int32Array(call.length);
    this.leastNeed = new Int32Array(members.length * LEAST_WORDS);
    members.forEach((columns, bundle) => {
      this.call[bundle] = call[columns[0]];
      this.columns.set(columns, this.columnAt[bundle]);
      this.columnAt[bundle + 1] = this.columnAt[bundle] + columns.length;
      for (let word = 0; word < LEAST_WORDS; word++)
        this.leastNeed[bundle * LEAST_WORDS + word] = leastNeed(table, columns, word);
    });
  }
}

function leastNeed({ layout, needAt, needs }: Timetable, columns: number[], word: number): number {
  let least = ~layout.guards;
  for (const column of columns) {
    const at = needAt[column] + word;
    least = at < needAt[column + 1] ? layout.lesser(least, needs[at]) : 0;
  }
  return least;
}
