/**
 * Chooses which labels of a slot the sweep goes on with. It takes them in order of bound, skips
 * each that a kept label dominates, and stops when the beam is full.
 */
import { DominanceIndex } from './dominance';
import type { LabelBucket, StateLayout } from './labels';

export class BeamFilter {
  readonly dominance: DominanceIndex;
  /** The bucket's labels, lowest bound first. */
  private order = new Int32Array(0);
  /** Working space for the sort. */
  private counts = new Int32Array(0);
  /**
   * Hash tables of the kept labels, with open addressing: by the calls that they have started, and
   * by their whole state. A cell holds a label plus one, so that 0 is empty.
   */
  private byCalls = new Int32Array(0);
  private byState = new Int32Array(0);

  constructor(
    private readonly layout: StateLayout,
    private readonly width: number,
  ) {
    this.dominance = new DominanceIndex(layout, width);
  }

  /** Copies at most `width` labels into the empty `kept`. Returns the least bound that found no room. */
  select(bucket: LabelBucket, kept: LabelBucket): number {
    const { width } = this;
    const { stateWords, callWords } = this.layout;
    const { words, size } = bucket;
    const mask = this.prepare(size, Math.min(size, width));
    this.sortByBound(bucket);
    const { order, byCalls, byState, dominance } = this;
    let leastDropped = Infinity;
    for (let rank = 0; rank < size; rank++) {
      const label = order[rank];
      if (kept.size === width) {
        leastDropped = Math.min(leastDropped, bucket.bound[label]);
        continue;
      }
      const at = label * stateWords;
      const cost = bucket.cost[label];
      const callHash = hash(words, at, at + callWords, 0);
      // A cheaper label with the very same state is the commonest case, and the quickest to find.
      let stateCell = hash(words, at + callWords, at + stateWords, callHash) & mask;
      while (
        byState[stateCell] &&
        !same(kept.words, (byState[stateCell] - 1) * stateWords, words, at, stateWords)
      ) {
        stateCell = (stateCell + 1) & mask;
      }
      if (byState[stateCell] && kept.cost[byState[stateCell] - 1] <= cost) continue;
      let callsCell = callHash & mask;
      while (
        byCalls[callsCell] &&
        !same(kept.words, (byCalls[callsCell] - 1) * stateWords, words, at, callWords)
      ) {
        callsCell = (callsCell + 1) & mask;
      }
      const reference = byCalls[callsCell] - 1;
      if (reference >= 0 && dominance.isDominated(kept, reference, words, at, cost)) continue;
      const added = kept.add(cost, bucket.bound[label], bucket.node[label], bucket.column[label]);
      const target = kept.words;
      for (let word = 0; word < stateWords; word++)
        target[added * stateWords + word] = words[at + word];
      byState[stateCell] = added + 1;
      if (reference >= 0) dominance.add(reference, added);
      else {
        byCalls[callsCell] = added + 1;
        dominance.addReference(added);
      }
    }
    return leastDropped;
  }

  /**
   * Makes room for a bucket of `size` labels of which `most` are kept, and clears the hash tables.
   * Returns the mask for their indices.
   */
  private prepare(size: number, most: number): number {
    if (this.order.length < size) {
      this.order = new Int32Array(size * 2);
      this.counts = new Int32Array(size * 4 + 2);
    }
    this.dominance.clear(most);
    const cells = 1 << (33 - Math.clz32(most));
    if (this.byCalls.length < cells) {
      this.byCalls = new Int32Array(cells);
      this.byState = new Int32Array(cells);
    }
    this.byCalls.fill(0, 0, cells);
    this.byState.fill(0, 0, cells);
    return cells - 1;
  }

  /**
   * A counting sort into narrow bins. Labels in one bin stay unsorted, which can keep a slightly
   * worse label but never gives a wrong bound.
   */
  private sortByBound({ bound, size }: LabelBucket): void {
    const { order, counts } = this;
    let [least, most] = [Infinity, -Infinity];
    for (let label = 0; label < size; label++) {
      if (bound[label] < least) least = bound[label];
      if (bound[label] > most) most = bound[label];
    }
    const bins = 2 * size;
    const scale = most - least > 1e-9 ? (bins - 1) / (most - least) : 0;
    counts.fill(0, 0, bins + 1);
    for (let label = 0; label < size; label++) counts[(((bound[label] - least) * scale) | 0) + 1]++;
    for (let bin = 0; bin < bins; bin++) counts[bin + 1] += counts[bin];
    for (let label = 0; label < size; label++)
      order[counts[((bound[label] - least) * scale) | 0]++] = label;
  }
}

function hash(words: Int32Array, from: number, to: number, seed: number): number {
  for (let at = from; at < to; at++) {
    seed = Math.imul(seed ^ words[at], 0x9e3779b1);
    seed ^= seed >>> 15;
  }
  return seed;
}

function same(a: Int32Array, inA: number, b: Int32Array, inB: number, length: number): boolean {
  for (let word = 0; word < length; word++) if (a[inA + word] !== b[inB + word]) return false;
  return true;
}
