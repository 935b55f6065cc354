import type { Bucket, Layout } from './labels';

/** How many of its family a state is held against. More pay only in a sweep wide enough to be a proof. */
const RIVALS = { least: 32, perWidth: 1 / 64, most: 512 };
/** An entry is a state's three words of marks, and its index. */
const ENTRY = 4;

/**
 * Kept states in families that have started the same calls. A rival dominates a state if it cost no
 * more, frees every berth no later, and leaves no fewer cranes. Few do, so each state is first marked
 * by where it is better or no worse than its family's eldest: a rival needs all the state's marks.
 */
export class Rivals {
  /** Entries looked at so far, as a measure of effort. */
  comparisons = 0;
  private entries = new Int32Array(0);
  private used = 0;
  /** By a family's eldest: where its entries begin, and how many it has. */
  private first = new Int32Array(0);
  private count = new Int32Array(0);
  /** The marks of the state that was last held against a family. */
  private moreCranes = 0;
  private noFewerCranes = 0;
  private berths = 0;

  private readonly largest: number;

  constructor(
    private readonly layout: Layout,
    width: number,
  ) {
    this.largest = Math.min(RIVALS.most, RIVALS.least + RIVALS.perWidth * width);
  }

  /** Forgets all families, and makes room for `most` states. */
  clear(most: number): void {
    this.used = 0;
    if (this.first.length >= most) return;
    this.first = new Int32Array(2 * most);
    this.count = new Int32Array(2 * most);
    // A family's room doubles, so with the rooms it has left it takes under four entries a state.
    this.entries = new Int32Array(2 * most * 4 * ENTRY);
  }

  found(eldest: number): void {
    this.count[eldest] = 0;
    this.moreCranes = 0;
    this.noFewerCranes = -1;
    this.berths = -1 << 16;
    this.join(eldest, eldest);
  }

  /** Adds the state that was last held against the family. */
  join(eldest: number, state: number): void {
    const { entries } = this;
    const count = this.count[eldest];
    if (count >= this.largest) return;
    if ((count & (count - 1)) === 0) {
      const old = this.first[eldest];
      for (let word = 0; word < count * ENTRY; word++)
        entries[this.used + word] = entries[old + word];
      this.first[eldest] = this.used;
      this.used += Math.max(1, 2 * count) * ENTRY;
    }
    const entry = this.first[eldest] + this.count[eldest]++ * ENTRY;
    entries[entry] = this.moreCranes;
    entries[entry + 1] = this.noFewerCranes;
    entries[entry + 2] = this.berths;
    entries[entry + 3] = state;
  }

  /** Whether a member of the family dominates the state whose words begin at `at`. */
  dominate(kept: Bucket, eldest: number, words: Int32Array, at: number, cost: number): boolean {
    this.mark(kept.words, eldest * kept.stride, words, at);
    const { entries, moreCranes, noFewerCranes, berths } = this;
    const first = this.first[eldest];
    const last = first + this.count[eldest] * ENTRY;
    this.comparisons += this.count[eldest];
    for (let entry = first; entry < last; entry += ENTRY) {
      const lacking =
        (moreCranes & ~entries[entry]) |
        (noFewerCranes & ~entries[entry + 1]) |
        (berths & ~entries[entry + 2]);
      if (lacking !== 0) continue;
      const rival = entries[entry + 3];
      if (kept.cost[rival] <= cost && this.holdsNoMore(kept.words, rival * kept.stride, words, at))
        return true;
    }
    return false;
  }

  /** Several slots or berths may share a mark, which only makes it tell less. */
  private mark(kept: Int32Array, eldest: number, words: Int32Array, at: number): void {
    const { stride, callWords, craneAt, guards } = this.layout;
    let sooner = 0;
    let later = 0;
    for (let word = callWords; word < craneAt; word++) {
      const lead = kept[eldest + word] - words[at + word];
      sooner |= (-lead >>> 31) << (word & 15);
      later |= (lead >>> 31) << (word & 15);
    }
    let more = 0;
    let fewer = 0;
    for (let word = craneAt; word < stride; word++) {
      const own = words[at + word];
      const theirs = kept[eldest + word];
      more |= (~((theirs | guards) - own) & guards) >>> (word & 7);
      fewer |= (~((own | guards) - theirs) & guards) >>> (word & 7);
    }
    this.moreCranes = more;
    this.noFewerCranes = ~fewer;
    this.berths = sooner | (~later << 16);
  }

  private holdsNoMore(kept: Int32Array, rival: number, words: Int32Array, at: number): boolean {
    const { stride, callWords, craneAt, guards } = this.layout;
    for (let word = craneAt; word < stride; word++) {
      if ((((kept[rival + word] | guards) - words[at + word]) & guards) !== guards) return false;
    }
    for (let word = callWords; word < craneAt; word++) {
      if (kept[rival + word] > words[at + word]) return false;
    }
    return true;
  }
}
