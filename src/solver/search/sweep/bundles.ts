import type { Timetable } from './timetable';

/** How many words of cranes a bundle's least need covers. Nearly every misfit shows in these. */
export const LEAST_WORDS = 2;

/**
 * A timetable's columns again, those of one slot, berth group and call in a bundle. Most calls have
 * started already or find too few cranes, and a state can then pass over their whole bundle.
 */
export class Bundles {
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
