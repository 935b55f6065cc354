/**
 * Finds the labels that the sweep can drop without loss. One label dominates another if it has
 * started the same calls, costs no more, frees every berth no later, and leaves no fewer cranes in
 * any slot. Whatever completes the other then completes it too, at no greater cost.
 *
 * Few pairs pass that test, so a cheaper one comes first. The first label with a set of calls is
 * the reference for the rest. Each gets a signature: bits that say where it is better than the
 * reference, and where no worse. A label can dominate another only if its signature has all of the
 * other's bits.
 */
import type { LabelBucket, StateLayout } from './labels';

/**
 * The most labels that a new one is compared with. More pay only in a sweep wide enough to be a
 * proof.
 */
const COMPARED = { least: 32, perWidth: 1 / 64, most: 512 };
/** An entry is the three words of a label's signature, and the label. */
const ENTRY_WORDS = 4;

/** The kept labels of one slot, in a list for each set of started calls. */
export class DominanceIndex {
  /** Entries looked at so far, as a measure of effort. */
  comparisons = 0;
  private entries = new Int32Array(0);
  private used = 0;
  /** By a list's reference label: where its entries begin, and how many it has. */
  private first = new Int32Array(0);
  private count = new Int32Array(0);
  /**
   * The signature of the label last given to `isDominated`. Against the reference, it has a bit for
   * each slot with more cranes free, and with no fewer, and for each berth that is free sooner, and
   * no later.
   */
  private moreCranes = 0;
  private noFewerCranes = 0;
  private berths = 0;

  private readonly mostCompared: number;

  constructor(
    private readonly layout: StateLayout,
    width: number,
  ) {
    this.mostCompared = Math.min(COMPARED.most, COMPARED.least + COMPARED.perWidth * width);
  }

  /** Forgets all labels, and makes room for `most`. */
  clear(most: number): void {
    this.used = 0;
    if (this.first.length >= most) return;
    this.first = new Int32Array(2 * most);
    this.count = new Int32Array(2 * most);
    // A full list moves to a space twice as large. With those it left, that is under four entries a label.
    this.entries = new Int32Array(2 * most * 4 * ENTRY_WORDS);
  }

  /** Begins a list, with the first kept label that has started its set of calls. */
  addReference(reference: number): void {
    this.count[reference] = 0;
    this.moreCranes = 0;
    this.noFewerCranes = -1;
    this.berths = -1 << 16;
    this.add(reference, reference);
  }

  /** Adds the label last given to `isDominated` to its reference's list. */
  add(reference: number, label: number): void {
    const { entries } = this;
    const count = this.count[reference];
    if (count >= this.mostCompared) return;
    // A list is full when its length is a power of two.
    if ((count & (count - 1)) === 0) {
      const old = this.first[reference];
      for (let word = 0; word < count * ENTRY_WORDS; word++)
        entries[this.used + word] = entries[old + word];
      this.first[reference] = this.used;
      this.used += Math.max(1, 2 * count) * ENTRY_WORDS;
    }
    const entry = this.first[reference] + this.count[reference]++ * ENTRY_WORDS;
    entries[entry] = this.moreCranes;
    entries[entry + 1] = this.noFewerCranes;
    entries[entry + 2] = this.berths;
    entries[entry + 3] = label;
  }

  /** Whether a label in the reference's list dominates the one whose state begins at `at`. */
  isDominated(
    kept: LabelBucket,
    reference: number,
    words: Int32Array,
    at: number,
    cost: number,
  ): boolean {
    this.computeSignature(kept.words, reference * kept.stateWords, words, at);
    const { entries, moreCranes, noFewerCranes, berths } = this;
    const first = this.first[reference];
    const last = first + this.count[reference] * ENTRY_WORDS;
    this.comparisons += this.count[reference];
    for (let entry = first; entry < last; entry += ENTRY_WORDS) {
      const lacking =
        (moreCranes & ~entries[entry]) |
        (noFewerCranes & ~entries[entry + 1]) |
        (berths & ~entries[entry + 2]);
      if (lacking !== 0) continue;
      const other = entries[entry + 3];
      if (
        kept.cost[other] <= cost &&
        this.holdsNoMore(kept.words, other * kept.stateWords, words, at)
      )
        return true;
    }
    return false;
  }

  /**
   * Several slots or berths may share a bit. That only lets more labels through to the full
   * comparison.
   */
  private computeSignature(
    kept: Int32Array,
    reference: number,
    words: Int32Array,
    at: number,
  ): void {
    const { stateWords, callWords, cranesAt, guardBits } = this.layout;
    let sooner = 0;
    let later = 0;
    for (let word = callWords; word < cranesAt; word++) {
      const lead = kept[reference + word] - words[at + word];
      sooner |= (-lead >>> 31) << (word & 15);
      later |= (lead >>> 31) << (word & 15);
    }
    let more = 0;
    let fewer = 0;
    for (let word = cranesAt; word < stateWords; word++) {
      const own = words[at + word];
      const theirs = kept[reference + word];
      more |= (~((theirs | guardBits) - own) & guardBits) >>> (word & 7);
      fewer |= (~((own | guardBits) - theirs) & guardBits) >>> (word & 7);
    }
    this.moreCranes = more;
    this.noFewerCranes = ~fewer;
    this.berths = sooner | (~later << 16);
  }

  private holdsNoMore(kept: Int32Array, other: number, words: Int32Array, at: number): boolean {
    const { stateWords, callWords, cranesAt, guardBits } = this.layout;
    for (let word = cranesAt; word < stateWords; word++) {
      if ((((kept[other + word] | guardBits) - words[at + word]) & guardBits) !== guardBits)
        return false;
    }
    for (let word = callWords; word < cranesAt; word++) {
      if (kept[other + word] > words[at + word]) return false;
    }
    return true;
  }
}
