/**
 * Finds the columns that a label of the sweep can start in a slot: those of a call that is still
 * waiting, which fit the berths and cranes that the state leaves, and which keep the bound below a
 * limit. Columns come in order of reduced cost, so the search stops at the first that is too dear.
 */
import { symmetricPredecessors } from './symmetry';
import type { SweepTables } from './tables';

export class StartFinder {
  /** Steps taken so far, as a measure of effort. */
  steps = 0;
  /** The least bound of a start that was skipped because it reached the limit. */
  leastSkipped = Infinity;
  private readonly byCall: ColumnsByCall;
  private readonly predecessors: Int32Array;

  constructor(private readonly tables: SweepTables) {
    this.byCall = new ColumnsByCall(tables);
    this.predecessors = symmetricPredecessors(tables.pool);
  }

  /**
   * Whether the state can start any column of the group in `slot`, with its bound staying below
   * `limit`. The slot's crane count is `wordsPassed` words into the state's crane words.
   */
  hasStart(
    state: Int32Array,
    wordsPassed: number,
    slot: number,
    group: number,
    bound: number,
    limit: number,
  ): boolean {
    const { tables } = this;
    const { first, call, columnAt, columns, leastNeed } = this.byCall;
    const { stateWords, cranesAt, guardBits } = tables.layout;
    const last = first[slot * tables.groups + group + 1];
    let latestEnd = -1;
    lists: for (let list = first[slot * tables.groups + group]; list < last; list++) {
      this.steps++;
      if (!this.mayStartNext(state, 0, call[list])) continue;
      for (
        let word = 0;
        word < QUICK_CHECK_WORDS && cranesAt + wordsPassed + word < stateWords;
        word++
      ) {
        const left =
          (state[cranesAt + wordsPassed + word] | guardBits) -
          leastNeed[list * QUICK_CHECK_WORDS + word];
        if ((left & guardBits) !== guardBits) continue lists;
      }
      if (latestEnd < 0) latestEnd = this.latestEnd(state, 0, slot, group, 1);
      if (latestEnd === slot && !tables.hasEmptyStay) return false;
      for (let member = columnAt[list]; member < columnAt[list + 1]; member++) {
        const column = columns[member];
        if (this.skipsAt(bound + tables.reducedCost[column], limit)) {
          if (member === columnAt[list]) return false;
          break;
        }
        if (this.fits(state, 0, wordsPassed, slot, group, column, latestEnd)) return true;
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
    const { tables } = this;
    const { reducedCost, call } = tables;
    const last = tables.firstColumn[slot * tables.groups + group + 1];
    if (column === last) return -1;
    const latestEnd = this.latestEnd(words, at, slot, group, 1);
    if (latestEnd === slot && !tables.hasEmptyStay) return -1;
    for (; column < last && !this.skipsAt(bound + reducedCost[column], limit); column++) {
      this.steps++;
      if (!this.mayStartNext(words, at, call[column])) continue;
      if (this.fits(words, at, 0, slot, group, column, latestEnd)) return column;
    }
    return -1;
  }

  /** Whether the call has yet to start, and the interchangeable call before it, if any, has started. */
  private mayStartNext(words: Int32Array, at: number, call: number): boolean {
    if (words[at + (call >> 5)] & (1 << call)) return false;
    const predecessor = this.predecessors[call];
    return predecessor < 0 || (words[at + (predecessor >> 5)] & (1 << predecessor)) !== 0;
  }

  /** Whether a start with this bound is skipped. If so, the bound is noted. */
  private skipsAt(bound: number, limit: number): boolean {
    if (bound < limit) return false;
    if (bound < this.leastSkipped) this.leastSkipped = bound;
    return true;
  }

  private fits(
    words: Int32Array,
    at: number,
    wordsPassed: number,
    slot: number,
    group: number,
    column: number,
    latestEnd: number,
  ): boolean {
    const { end, units, craneNeedAt, craneNeeds, layout } = this.tables;
    const { stateWords, cranesAt, guardBits } = layout;
    this.steps += 2;
    if (end[column] > latestEnd) return false;
    if (units[column] > 1 && end[column] > this.latestEnd(words, at, slot, group, units[column]))
      return false;
    let need = craneNeedAt[column];
    // Beyond the state's words nothing is held, and every column fits the empty terminal.
    const stop = Math.min(craneNeedAt[column + 1], need + stateWords - cranesAt - wordsPassed);
    let word = at + cranesAt + wordsPassed;
    while (
      need < stop &&
      (((words[word++] | guardBits) - craneNeeds[need]) & guardBits) === guardBits
    )
      need++;
    return need >= stop;
  }

  /**
   * Until when the state has `units` of a group free, from `slot` on. A state's holds only end as
   * time passes, so only the slots in which the capacity itself decreases need a look.
   */
  private latestEnd(
    words: Int32Array,
    at: number,
    slot: number,
    group: number,
    units: number,
  ): number {
    const { pool, layout, nextDecrease, berthRow } = this.tables;
    const { free, span } = pool.capacity;
    const origin = berthRow[group];
    const berths = at + layout.berthsAt[group];
    while (slot < span) {
      const others = free[origin + slot] - units;
      if (others < 0 || words[berths + others] > slot) break;
      slot = nextDecrease[origin + slot];
    }
    return slot;
  }
}

/**
 * How many words of cranes the check of a whole list covers. Nearly every lack of cranes shows in
 * these.
 */
const QUICK_CHECK_WORDS = 2;

/**
 * The tables' columns again, in a list for each slot, berth group and call. Most calls have started
 * already or find too few cranes, and one check then rules out the whole list.
 */
class ColumnsByCall {
  /** The lists of slot `s` and group `g` begin at `first[s * groups + g]`, lowest reduced cost first. */
  readonly first: Int32Array;
  readonly call: Int32Array;
  /** List `l` is `columns[columnAt[l]]` up to `columnAt[l + 1]`, lowest reduced cost first. */
  readonly columnAt: Int32Array;
  readonly columns: Int32Array;
  /** For each list, the packed cranes that every one of its columns needs. */
  readonly leastNeed: Int32Array;

  constructor(tables: SweepTables) {
    const { firstColumn, call } = tables;
    const lists: number[][] = [];
    const listOf = new Int32Array(tables.pool.calls.length).fill(-1);
    this.first = new Int32Array(firstColumn.length);
    for (let key = 0; key + 1 < firstColumn.length; key++) {
      for (let column = firstColumn[key]; column < firstColumn[key + 1]; column++) {
        if (listOf[call[column]] < this.first[key]) listOf[call[column]] = lists.push([]) - 1;
        lists[listOf[call[column]]].push(column);
      }
      this.first[key + 1] = lists.length;
    }
    this.call = new Int32Array(lists.length);
    this.columnAt = new Int32Array(lists.length + 1);
    this.columns = new Int32Array(call.length);
    this.leastNeed = new Int32Array(lists.length * QUICK_CHECK_WORDS);
    lists.forEach((columns, list) => {
      this.call[list] = call[columns[0]];
      this.columns.set(columns, this.columnAt[list]);
      this.columnAt[list + 1] = this.columnAt[list] + columns.length;
      for (let word = 0; word < QUICK_CHECK_WORDS; word++)
        this.leastNeed[list * QUICK_CHECK_WORDS + word] = leastNeed(tables, columns, word);
    });
  }
}

function leastNeed(
  { layout, craneNeedAt, craneNeeds }: SweepTables,
  columns: number[],
  word: number,
): number {
  let least = ~layout.guardBits;
  for (const column of columns) {
    const at = craneNeedAt[column] + word;
    least = at < craneNeedAt[column + 1] ? layout.minimum(least, craneNeeds[at]) : 0;
  }
  return least;
}
