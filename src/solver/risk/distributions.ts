/**
 * The distributions from which a simulation draws crane rates. All have the same mean and
 * deviation, so they show how much a plan's risk depends on the shape that was assumed.
 */
import type { CraneRate } from '../problem';
import type { Random } from '../random';

export const DISTRIBUTIONS = ['normal', 'lognormal', 'uniform', 'two-point'] as const;
export type Distribution = (typeof DISTRIBUTIONS)[number];

/**
 * Draws crane rates with exactly this mean and deviation. `two-point` takes its low value with
 * probability 1 − confidence: the distribution against which the robust model has no slack.
 */
export function rateSampler(
  distribution: Distribution,
  { mean, stdDev = 0 }: CraneRate,
  confidence: number,
): (random: Random) => number {
  switch (distribution) {
    case 'normal':
      return (random) => mean + stdDev * standardNormal(random);
    case 'lognormal': {
      const spread = Math.sqrt(Math.log1p((stdDev / mean) ** 2));
      return (random) => mean * Math.exp(spread * (standardNormal(random) - spread / 2));
    }
    case 'uniform':
      return (random) => mean + stdDev * Math.sqrt(3) * (2 * random() - 1);
    case 'two-point': {
      const odds = Math.sqrt(confidence / (1 - confidence));
      return (random) => (random() < 1 - confidence ? mean - stdDev * odds : mean + stdDev / odds);
    }
  }
}

/** Box and Muller's transform. */
function standardNormal(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}
