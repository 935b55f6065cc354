/**
 * How the sweep's labels are stored. A wide sweep holds millions, and spends its time copying and
 * comparing them. So a label is no object, but a few words in flat arrays.
 */
import { berthsOf, CRANES, type ResourceId } from '../../resources/resource';
import type { Pool } from '../pool';

/**
 * A state says which calls are still to be planned, and what room there is for them. It has three
 * parts, in 32-bit words.
 *
 * First comes a bit for each call that has started or been left out. Next, for each berth group,
 * come the slots in which its berths become free, latest first. Last come the cranes that are still
 * free in each coming slot.
 *
 * Crane counts are packed four or two to a word, so that one subtraction compares several slots.
 * The top bit of each count's field is a guard: `(a | guardBits) - b` keeps a field's guard bit
 * exactly if the count in `a` is at least that in `b`.
 */
export class StateLayout {
  readonly callWords: number;
  /** The first word of each berth group's times, and then the first crane word. */
  readonly berthsAt: Int32Array;
  readonly cranesAt: number;
  readonly craneWords: number;
  /** The length of a whole state. */
  readonly stateWords: number;
  /** A slot's crane count is in word `slot >> slotShift`. */
  readonly slotShift: number;
  /**
   * The width of one count. JavaScript shifts modulo 32, so `slot * countBits` is its place in the
   * word.
   */
  readonly countBits: number;
  readonly guardBits: number;

  constructor({ calls, capacity, columns }: Pool) {
    const peak = (resource: ResourceId): number =>
      capacity.freeOf(resource).reduce((most, free) => Math.max(most, free), 0);
    const groups = capacity.berthGroups;
    this.callWords = (calls.length + 31) >> 5;
    this.berthsAt = new Int32Array(groups + 1).fill(this.callWords);
    for (let group = 0; group < groups; group++) {
      this.berthsAt[group + 1] = this.berthsAt[group] + peak(berthsOf(group));
    }
    const fitsInByte = peak(CRANES) < 128;
    this.slotShift = fitsInByte ? 2 : 1;
    this.countBits = fitsInByte ? 8 : 16;
    this.guardBits = fitsInByte ? 0x80808080 | 0 : 0x80008000 | 0;
    const { from } = capacity;
    // A state looks ahead as far as the longest column works.
    let craneWords = 0;
    for (const own of columns) {
      for (const { start, handling, shape } of own) {
        if (shape.load.length === 0) continue;
        const last = handling + shape.load.length - 1;
        craneWords = Math.max(
          craneWords,
          ((last - from) >> this.slotShift) - ((start - from) >> this.slotShift) + 1,
        );
      }
    }
    this.cranesAt = this.berthsAt[groups];
    this.craneWords = craneWords;
    this.stateWords = this.cranesAt + craneWords;
  }

  /** The lesser of two words of packed counts, slot by slot. */
  minimum(a: number, b: number): number {
    const noLess = ((a | this.guardBits) - b) & this.guardBits;
    const takeB = noLess - (noLess >>> (this.countBits - 1));
    return (b & takeB) | (a & ~takeB);
  }

  /** Appends crane counts that begin at slot `first`, as words from the one that holds slot `origin`. */
  pack(counts: Int32Array, first: number, origin: number, words: number[]): void {
    const base = words.length - (origin >> this.slotShift);
    for (let at = 0; at < counts.length; at++) {
      const word = base + ((first + at) >> this.slotShift);
      while (words.length <= word) words.push(0);
      words[word] |= counts[at] << (((first + at) * this.countBits) & 31);
    }
  }
}

/** The labels that have their next choice in one slot. A label is an index into these arrays. */
export class LabelBucket {
  size = 0;
  /** The states, one after another. */
  words: Int32Array;
  /** What the calls that have started or been left out cost. */
  cost: Float64Array;
  /** No plan that grows from the label has a lower objective. */
  bound: Float64Array;
  /**
   * The label's columns: a node of the predecessor tree, and one more column or -1. That column
   * gets a node only if the label survives to be extended.
   */
  node: Int32Array;
  column: Int32Array;

  constructor(
    readonly stateWords: number,
    public allocated = 64,
  ) {
    this.words = new Int32Array(allocated * stateWords);
    this.cost = new Float64Array(allocated);
    this.bound = new Float64Array(allocated);
    this.node = new Int32Array(allocated);
    this.column = new Int32Array(allocated);
  }

  /** Adds a label. The caller then writes its state, at the returned index times `stateWords`. */
  add(cost: number, bound: number, node: number, column: number): number {
    if (this.size === this.allocated) this.grow();
    const label = this.size++;
    this.cost[label] = cost;
    this.bound[label] = bound;
    this.node[label] = node;
    this.column[label] = column;
    return label;
  }

  private grow(): void {
    const larger = new LabelBucket(this.stateWords, this.allocated * 2);
    larger.words.set(this.words);
    larger.cost.set(this.cost);
    larger.bound.set(this.bound);
    larger.node.set(this.node);
    larger.column.set(this.column);
    Object.assign(this, larger, { size: this.size });
  }
}
