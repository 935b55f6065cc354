import { CRANES } from '../../resources/holds';
import type { Prices } from '../../resources/prices';
import type { Pool } from '../pool';
import type { Layout } from './labels';

/**
 * Takes from a state the cranes that no call could use, for want of calls or of berths. States that
 * differ only in such cranes then compare as equal, and their idleness is charged early.
 */
export class SpareCranes {
  /** A call's peak is the most cranes that it ever uses. These are their sums, by each byte of calls. */
  private readonly peaksOfByte: Int32Array;
  private readonly heaviest: number;
  /** For each slot, the peaks of all calls that can have started by then, added up. */
  private readonly arrived: Int32Array;
  private readonly mostCranes: number;
  private readonly cranePrices: Float64Array;

  constructor(
    { columns, capacity }: Pool,
    prices: Prices,
    private readonly layout: Layout,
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

  /** Changes the state at `at`, whose crane words begin at `now`. Returns the price of what it took. */
  remove(words: Int32Array, at: number, now: number): number {
    const { callWords, craneAt, craneWords, laneShift, laneBits } = this.layout;
    const { peaksOfByte, arrived, cranePrices } = this;
    if (craneWords === 0) return 0;
    let settled = 0;
    for (let word = 0; word < callWords; word++) {
      for (let bits = words[at + word], byte = word << 10; bits !== 0; bits >>>= 8, byte += 256)
        settled += peaksOfByte[byte + (bits & 255)];
    }
    const base = now >> laneShift;
    const stop = Math.min(cranePrices.length, (base + craneWords) << laneShift);
    let charged = 0;
    let byBerths = 0;
    let nextRelease = now;
    for (let slot = now; slot < stop; slot++) {
      if (slot >= nextRelease) {
        nextRelease = stop;
        byBerths = 0;
        for (let word = at + callWords; word < at + craneAt; word++) {
          if (words[word] <= slot) byBerths += this.heaviest;
          else if (words[word] < nextRelease) nextRelease = words[word];
        }
      }
      const usable = Math.min(byBerths, arrived[slot] - settled);
      if (usable >= this.mostCranes) break;
      const word = at + craneAt + (slot >> laneShift) - base;
      const spare = ((words[word] >>> (slot * laneBits)) & ((1 << laneBits) - 1)) - usable;
      if (spare <= 0) continue;
      words[word] -= spare << (slot * laneBits);
      charged += spare * cranePrices[slot];
    }
    return charged;
  }
}
