import type { CallModel } from '../../model/call-model';
import type { Column } from '../../model/column';
import type { Shape } from '../../model/shapes';
import type { Capacity } from '../../resources/capacity';
import type { Prices } from '../../resources/prices';

const NONE = -1;

/** Columns laid out flat, call by call, to be priced thousands of times over. */
export class Core {
  size = 0;
  /** For each call, the least priced cost at the last pricing, and the column that had it. */
  readonly least: Float64Array;
  private readonly chosen: Int32Array;
  private readonly first: Int32Array;
  private closed = 0;
  private cost = new Float64Array(1024);
  /** Four to a column: where its stay starts and ends in the prices' sums, its units, its handling. */
  private place = new Int32Array(4096);
  private readonly steps: Int32Array[] = [];

  constructor(
    private readonly calls: CallModel[],
    private readonly capacity: Capacity,
  ) {
    this.least = new Float64Array(calls.length);
    this.chosen = new Int32Array(calls.length);
    this.first = new Int32Array(calls.length + 1);
  }

  clear(): void {
    this.size = this.closed = 0;
  }

  /** Adds a column to the open call. */
  add(
    cost: number,
    shape: Shape,
    group: number,
    units: number,
    start: number,
    handling: number,
    end: number,
  ): void {
    if (this.size === this.cost.length) this.grow();
    const { from, span } = this.capacity;
    const origin = (1 + group) * (span + 1) - from;
    const at = this.size++;
    this.cost[at] = cost;
    this.steps[at] = shape.steps;
    this.place[4 * at] = origin + start;
    this.place[4 * at + 1] = origin + end;
    this.place[4 * at + 2] = units;
    this.place[4 * at + 3] = handling - from;
  }

  addColumn({ cost, shape, group, units, start, handling, end }: Column): void {
    this.add(cost, shape, group, units, start, handling, end);
  }

  /** Ends the open call, and opens the next. */
  close(): void {
    this.first[++this.closed] = this.size;
  }

  /** Chooses each call's cheapest column, or to leave it out. Returns the sum of the priced costs. */
  price({ sums }: Prices): number {
    const { first, cost, place, steps, calls } = this;
    let total = 0;
    for (let call = 0; call < calls.length; call++) {
      let least = calls[call].penalty;
      let chosen = NONE;
      for (let column = first[call], last = first[call + 1]; column < last; column++) {
        const at = 4 * column;
        let priced = cost[column] + place[at + 2] * (sums[place[at + 1]] - sums[place[at]]);
        if (priced >= least) continue;
        const own = steps[column];
        const handling = place[at + 3];
        for (let step = 0; step < own.length; step += 2)
          priced -= own[step + 1] * sums[handling + own[step]];
        if (priced >= least) continue;
        least = priced;
        chosen = column;
      }
      this.chosen[call] = chosen;
      total += this.least[call] = least;
    }
    return total;
  }

  /** Leaves out the `count` calls whose choice was dearest. Returns what those were priced at. */
  leaveOutDearest(count: number): number {
    const { least, chosen, calls } = this;
    const optional = [...calls.keys()].filter((call) => calls[call].penalty < Infinity);
    const dearest = optional.sort((a, b) => least[b] - least[a]).slice(0, count);
    for (const call of dearest) chosen[call] = NONE;
    return dearest.reduce((sum, call) => sum + least[call], 0);
  }

  /** Writes by how much the chosen columns exceed each row's capacity; negative where they leave room. */
  overuse(rows: Float64Array, scratch: Int32Array): void {
    const { place, capacity } = this;
    scratch.fill(0);
    for (const column of this.chosen) {
      if (column === NONE) continue;
      const at = 4 * column;
      scratch[place[at]] += place[at + 2];
      scratch[place[at + 1]] -= place[at + 2];
      const own = this.steps[column];
      for (let step = 0; step < own.length; step += 2)
        scratch[place[at + 3] + own[step]] += own[step + 1];
    }
    const { free, span } = capacity;
    for (let row = 0, at = 0; row < free.length; at++) {
      for (let slot = 0, used = 0; slot < span; slot++, row++) {
        used += scratch[at++];
        rows[row] = used - free[row];
      }
    }
  }

  private grow(): void {
    const [cost, place] = [new Float64Array(2 * this.size), new Int32Array(8 * this.size)];
    cost.set(this.cost);
    place.set(this.place);
    [this.cost, this.place] = [cost, place];
  }
}
