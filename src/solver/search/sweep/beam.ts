import { Rivals } from './dominance';
import type { Bucket, Layout } from './labels';

/** Thins a bucket: drops the states that another dominates, and keeps the best of the rest. */
export class Sieve {
  readonly rivals: Rivals;
  private order = new Int32Array(0);
  private counts = new Int32Array(0);
  /** Hash tables of kept states, plus one: by their calls, and by all their words. */
  private byCalls = new Int32Array(0);
  private byWords = new Int32Array(0);

  constructor(
    private readonly layout: Layout,
    private readonly width: number,
  ) {
    this.rivals = new Rivals(layout, width);
  }

  /** Copies at most `width` states into the empty `kept`. Returns the least bound that found no room. */
  thin(bucket: Bucket, kept: Bucket): number {
    const { width } = this;
    const { stride, callWords } = this.layout;
    const { words, size } = bucket;
    const mask = this.prepare(size, Math.min(size, width));
    this.sortByBound(bucket);
    const { order, byCalls, byWords, rivals } = this;
    let dropped = Infinity;
    for (let rank = 0; rank < size; rank++) {
      const state = order[rank];
      if (kept.size === width) {
        dropped = Math.min(dropped, bucket.bound[state]);
        continue;
      }
      const at = state * stride;
      const cost = bucket.cost[state];
      const callHash = hash(words, at, at + callWords, 0);
      let twin = hash(words, at + callWords, at + stride, callHash) & mask;
      while (byWords[twin] && !same(kept.words, (byWords[twin] - 1) * stride, words, at, stride)) {
        twin = (twin + 1) & mask;
      }
      if (byWords[twin] && kept.cost[byWords[twin] - 1] <= cost) continue;
      let cell = callHash & mask;
      while (
        byCalls[cell] &&
        !same(kept.words, (byCalls[cell] - 1) * stride, words, at, callWords)
      ) {
        cell = (cell + 1) & mask;
      }
      const eldest = byCalls[cell] - 1;
      if (eldest >= 0 && rivals.dominate(kept, eldest, words, at, cost)) continue;
      const added = kept.add(cost, bucket.bound[state], bucket.node[state], bucket.column[state]);
      const target = kept.words;
      for (let word = 0; word < stride; word++) target[added * stride + word] = words[at + word];
      byWords[twin] = added + 1;
      if (eldest >= 0) rivals.join(eldest, added);
      else {
        byCalls[cell] = added + 1;
        rivals.found(added);
      }
    }
    return dropped;
  }

  /** Makes room and clears the tables. Returns the mask for their indices. */
  private prepare(size: number, most: number): number {
    if (this.order.length < size) {
      this.order = new Int32Array(size * 2);
      this.counts = new Int32Array(size * 4 + 2);
    }
    this.rivals.clear(most);
    const cells = 1 << (33 - Math.clz32(most));
    if (this.byCalls.length < cells) {
      this.byCalls = new Int32Array(cells);
      this.byWords = new Int32Array(cells);
    }
    this.byCalls.fill(0, 0, cells);
    this.byWords.fill(0, 0, cells);
    return cells - 1;
  }

  /** A counting sort. It is only nearly exact, which costs a little pruning and no correctness. */
  private sortByBound({ bound, size }: Bucket): void {
    const { order, counts } = this;
    let [least, most] = [Infinity, -Infinity];
    for (let state = 0; state < size; state++) {
      if (bound[state] < least) least = bound[state];
      if (bound[state] > most) most = bound[state];
    }
    const bins = 2 * size;
    const scale = most - least > 1e-9 ? (bins - 1) / (most - least) : 0;
    counts.fill(0, 0, bins + 1);
    for (let state = 0; state < size; state++) counts[(((bound[state] - least) * scale) | 0) + 1]++;
    for (let bin = 0; bin < bins; bin++) counts[bin + 1] += counts[bin];
    for (let state = 0; state < size; state++)
      order[counts[((bound[state] - least) * scale) | 0]++] = state;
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
