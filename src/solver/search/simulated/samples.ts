/**
 * A sample is the part of a search's draws on which moves are judged for a while. Under both objectives
 * it makes the objective a weighted mean over its draws, so that a move can be given up after a few.
 */
import { type Random, shuffled } from '../../random';
import {
  meanOf,
  type SimulatedObjective,
  TAIL,
  tailThreshold,
  termsOf,
} from '../../risk/cost-spread';
import { BLOCK } from './search-draws';

/** Past the tail, a draw's odds of being taken fall with this power of its rank. */
const ODDS_DECAY = 1.5;

export interface Sample {
  draws: number[];
  weights: number[];
  /** A draw counts for what it costs above this. */
  threshold: number;
  /** No move is given up on fewer. */
  leastDraws: number;
}

/** The objective of a plan that has these costs. */
export function valueOf(objective: SimulatedObjective, costs: Float64Array): number {
  return meanOf(termsOf(objective, costs));
}

/** About `size` draws, for moves from the plan that has these costs. */
export function sampleFor(
  objective: SimulatedObjective,
  costs: Float64Array,
  size: number,
  random: Random,
): Sample {
  if (objective === 'tail') return dearDraws(costs, size, random);
  const blocks = shuffled([...Array(costs.length / BLOCK).keys()], random);
  const draws = blocks
    .slice(0, Math.ceil(size / BLOCK))
    .flatMap((block) => Array.from({ length: BLOCK }, (_, at) => block * BLOCK + at));
  return { draws, weights: draws.map(() => 1), threshold: -Infinity, leastDraws: 3 };
}

/**
 * Importance sampling. A week that is cheap under one plan is seldom in the tail of a plan near it, so
 * the dearer a draw, the likelier it is taken, and the less it then weighs.
 */
function dearDraws(costs: Float64Array, size: number, random: Random): Sample {
  const dearestFirst = [...costs.keys()].sort((a, b) => costs[b] - costs[a]);
  const inTail = Math.ceil(TAIL * costs.length);
  const odds = dearestFirst.map((_, rank) => Math.min(1, (inTail / (rank + 1)) ** ODDS_DECAY));
  const scale = size >= costs.length ? Infinity : size / odds.reduce((sum, each) => sum + each);
  const taken: { draw: number; chance: number }[] = [];
  let due = random();
  dearestFirst.forEach((draw, rank) => {
    const chance = Math.min(1, scale * odds[rank]);
    if ((due += chance) < 1) return;
    due--;
    taken.push({ draw, chance });
  });
  shuffled(taken, random);
  return {
    draws: taken.map(({ draw }) => draw),
    weights: taken.map(({ chance }) => taken.length / (chance * inTail)),
    threshold: tailThreshold(costs),
    leastDraws: 6,
  };
}
