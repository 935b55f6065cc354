import { berthsOf, CRANES, type ResourceId } from '../../resources/holds';
import type { Pool } from '../pool';

/**
 * Where a state keeps what, in 32-bit words: a bit for each call that is settled; for each berth
 * group, when each of its berths comes free, latest first; and the cranes still free in each coming
 * slot. Crane counts are packed several to a word, under a guard bit each, so that one subtraction
 * compares them all.
 */
export class Layout {
  readonly callWords: number;
  /** The first word of each berth group, and then the first crane word. */
  readonly groupAt: Int32Array;
  readonly craneAt: number;
  readonly craneWords: number;
  readonly stride: number;
  /** A slot's crane count is in word `slot >> laneShift`. */
  readonly laneShift: number;
  readonly laneBits: number;
  readonly guards: number;

  constructor({ calls, capacity, columns }: Pool) {
    const peak = (resource: ResourceId): number =>
      capacity.freeOf(resource).reduce((most, free) => Math.max(most, free), 0);
    const groups = capacity.berthGroups;
    this.callWords = (calls.length + 31) >> 5;
    this.groupAt = new Int32Array(groups + 1).fill(this.callWords);
    for (let group = 0; group < groups; group++) {
      this.groupAt[group + 1] = this.groupAt[group] + peak(berthsOf(group));
    }
    const narrow = peak(CRANES) < 128;
    this.laneShift = narrow ? 2 : 1;
    this.laneBits = narrow ? 8 : 16;
    this.guards = narrow ? 0x80808080 | 0 : 0x80008000 | 0;
    const { from } = capacity;
    let craneWords = 0;
    for (const own of columns) {
      for (const { start, handling, shape } of own) {
        if (shape.load.length === 0) continue;
        const last = handling + shape.load.length - 1;
        craneWords = Math.max(
          craneWords,
          ((last - from) >> this.laneShift) - ((start - from) >> this.laneShift) + 1,
        );
      }
    }
    this.craneAt = this.groupAt[groups];
    this.craneWords = craneWords;
    this.stride = this.craneAt + craneWords;
  }

  /** The lesser of two packed counts, in each slot. */
  lesser(a: number, b: number): number {
    const noLess = ((a | this.guards) - b) & this.guards;
    const lanes = noLess - (noLess >>> (this.laneBits - 1));
    return (b & lanes) | (a & ~lanes);
  }

  /** Appends counts that begin at slot `first`, as words from the one that holds slot `origin`. */
  pack(counts: Int32Array, first: number, origin: number, words: number[]): void {
    const base = words.length - (origin >> this.laneShift);
    for (let at = 0; at < counts.length; at++) {
      const word = base + ((first + at) >> this.laneShift);
      while (words.length <= word) words.push(0);
      words[word] |= counts[at] << (((first + at) * this.laneBits) & 31);
    }
  }
}

/** States that next have a choice in the same slot. */
export class Bucket {
  size = 0;
  words: Int32Array;
  /** What the settled calls cost. */
  cost: Float64Array;
  /** No plan that grows from the state has a lower objective. */
  bound: Float64Array;
  /** The state's trail: a node, and a column taken since, or -1. */
  node: Int32Array;
  column: Int32Array;

  constructor(
    readonly stride: number,
    public room = 64,
  ) {
    this.words = new Int32Array(room * stride);
    this.cost = new Float64Array(room);
    this.bound = new Float64Array(room);
    this.node = new Int32Array(room);
    this.column = new Int32Array(room);
  }

  /** Adds a state whose words the caller then writes, at the returned index times `stride`. */
  add(cost: number, bound: number, node: number, column: number): number {
    if (this.size === this.room) this.grow();
    const state = this.size++;
    this.cost[state] = cost;
    this.bound[state] = bound;
    this.node[state] = node;
    this.column[state] = column;
    return state;
  }

  private grow(): void {
    const larger = new Bucket(this.stride, this.room * 2);
    larger.words.set(this.words);
    larger.cost.set(this.cost);
    larger.bound.set(this.bound);
    larger.node.set(this.node);
    larger.column.set(this.column);
    Object.assign(this, larger, { size: this.size });
  }
}
