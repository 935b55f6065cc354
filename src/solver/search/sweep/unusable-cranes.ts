/**
 * Removes from a label's state the free cranes that nothing could use, because too few calls are
 * waiting or too few berths are free. Labels that differ only in such cranes then compare as equal,
 * so that more are dominated. The cranes are sure to stay idle, so their price is added to the
 * bound at once.
 */
import type { Prices } from '../../resources/prices';
import { CRANES } from '../../resources/resource';
import type { Pool } from '../pool';
import type { StateLayout } from './labels';

export class UnusableCranes {
  /**
   * A call's peak is the most cranes that it ever uses. For each byte of a state's call bits and
   * each value of it, this has the sum of those calls' peaks.
   */
  private readonly peaksOfByte: Int32Array;
  /** The highest peak of any call. */
  private readonly heaviest: number;
  /** For each slot, the peaks of all calls that can have started by then, added up. */
  private readonly arrived: Int32Array;
  private readonly mostCranes: number;
  private readonly cranePrices: Float64Array;

  constructor(
    { columns, capacity }: Pool,
    prices: Prices,
    private readonly layout: StateLayout,
  ) {
    const { from, span } = capacity;
    this.cranePrices = Float64Array.from({ length: span }, (_, slot) =>
      prices.at(CRANES, from + slot),
    );
    const peak = Int32Array.from(columns, (own) => {
      const shapes = [...new Set(own.map(({ shape }) => shape))];
      return shapes.reduce((most, { load }) => load.reduce((a, b) => Math.max(a, b), most), 0);
    });
    this.peaksOfByte = new Int32Array(layout.callWords << 10);
    this.peaksOfByte.forEach((_, at, sums) => {
      const lowest = at & -at & 255;
      if (lowest === 0) return;
      sums[at] = sums[at - lowest] + (peak.at(8 * (at >> 8) + 31 - Math.clz32(lowest)) ?? 0);
    });
    this.heaviest = peak.reduce((a, b) => Math.max(a, b), 0);
    this.mostCranes = capacity.freeOf(CRANES).reduce((a, b) => Math.max(a, b), 0);
    this.arrived = new Int32Array(span + 1);
    columns.forEach((own, call) => {
      this.arrived[own.reduce((first, { start }) => Math.min(first, start - from), span)] +=
        peak[call];
    });
    for (let slot = 1; slot <= span; slot++) this.arrived[slot] += this.arrived[slot - 1];
  }

  /**
   * Changes the state at `at`, whose crane words begin at `now`. Returns the price of the cranes
   * removed.
   */
  remove(words: Int32Array, at: number, now: number): number {
    const { callWords, cranesAt, craneWords, slotShift, countBits } = this.layout;
    const { peaksOfByte, arrived, cranePrices } = this;
    if (craneWords === 0) return 0;
    let started = 0;
    for (let word = 0; word < callWords; word++) {
      for (let bits = words[at + word], byte = word << 10; bits !== 0; bits >>>= 8, byte += 256)
        started += peaksOfByte[byte + (bits & 255)];
    }
    const base = now >> slotShift;
    const stop = Math.min(cranePrices.length, (base + craneWords) << slotShift);
    let charged = 0;
    let byBerths = 0;
    let nextRelease = now;
    for (let slot = now; slot < stop; slot++) {
      if (slot >= nextRelease) {
        nextRelease = stop;
        byBerths = 0;
        for (let word = at + callWords; word < at + cranesAt; word++) {
          if (words[word] <= slot) byBerths += this.heaviest;
          else if (words[word] < nextRelease) nextRelease = words[word];
        }
      }
      const usable = Math.min(byBerths, arrived[slot] - started);
      if (usable >= this.mostCranes) break;
      const word = at + cranesAt + (slot >> slotShift) - base;
      const unusable = ((words[word] >>> (slot * countBits)) & ((1 << countBits) - 1)) - usable;
      if (unusable <= 0) continue;
      words[word] -= unusable << (slot * countBits);
      charged += unusable * cranePrices[slot];
    }
    return charged;
  }
}
