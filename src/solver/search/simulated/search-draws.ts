/**
 * The one set of draws on which a search judges all its plans.
 *
 * Most moves are judged on a small part of the set, so each block of it is a Latin hypercube (McKay
 * et al., 1979): it has every call at each level of speed and of lateness once.
 */
import type { Problem } from '../../problem';
import { type Random, seededRandom, shuffled } from '../../random';
import { type CallDraws, type DrawOptions, drawsOf } from '../../risk/draws';
import { Grid } from '../../rules/grid';

export const BLOCK = 32;

export class SearchDraws {
  /** By call index. */
  readonly calls: CallDraws[];
  /** These three are by draw, then by call index. */
  readonly work: Int32Array;
  readonly arrival: Int32Array;
  readonly lateness: Float64Array;

  /** `count` is a multiple of `BLOCK`. */
  constructor(
    problem: Problem,
    options: DrawOptions,
    readonly count: number,
  ) {
    const random = seededRandom(options.seed + 1);
    this.calls = drawsOf(problem, new Grid(problem.horizon), options);
    const { length } = this.calls;
    this.work = new Int32Array(count * length);
    this.arrival = new Int32Array(count * length);
    this.lateness = new Float64Array(count * length);
    this.calls.forEach((call, index) => {
      const rates = inBlocks(Float64Array.from({ length: count }, call.drawRate), random);
      const late = inBlocks(Float64Array.from({ length: count }, call.drawLateness), random);
      for (let draw = 0, at = index; draw < count; draw++, at += length) {
        this.work[at] = call.workAt(rates[draw]);
        this.arrival[at] = call.arrivalAfter(late[draw]);
        this.lateness[at] = late[draw];
      }
    });
  }
}

/** Deals values out so that each block has one from each of as many equal bands, in random order. */
function inBlocks(values: Float64Array, random: Random): Float64Array {
  const blocks = values.length / BLOCK;
  const dealt = new Float64Array(values.length);
  values.sort();
  for (let band = 0; band < BLOCK; band++) {
    const own = shuffled(values.subarray(band * blocks, (band + 1) * blocks), random);
    own.forEach((value, block) => (dealt[block * BLOCK + band] = value));
  }
  for (let first = 0; first < dealt.length; first += BLOCK)
    shuffled(dealt.subarray(first, first + BLOCK), random);
  return dealt;
}
