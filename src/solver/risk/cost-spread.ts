/** Sums up the costs of a simulation's draws: their mean, their dear tail and a histogram. */

const BINS = 40;
/** The share of the draws that makes the dear tail. */
export const TAIL = 0.05;

export type SimulatedObjective = 'expected' | 'tail';

export interface CostSpread {
  mean: number;
  /** No more than 5% of the draws cost more. */
  p95: number;
  /** The mean over the dearest 5% of the draws. */
  worst5Mean: number;
  /** Of `mean` and of `worst5Mean`. */
  standardErrors: { mean: number; worst5Mean: number };
  /** Equal bins from the cheapest draw to the dearest, or one if all cost the same. */
  histogram: { from: number; to: number; share: number }[];
}

export function spreadOf(costs: Float64Array): CostSpread {
  const sorted = costs.toSorted();
  const count = sorted.length;
  const [least, most] = [sorted[0], sorted[count - 1]];
  const counts = Array<number>(most > least ? BINS : 1).fill(0);
  const width = (most - least) / counts.length;
  for (const cost of sorted)
    counts[
      cost < most ? Math.min(BINS - 1, Math.floor((cost - least) / width)) : counts.length - 1
    ]++;
  return {
    mean: meanOf(sorted),
    p95: sorted[count - 1 - Math.floor(count * TAIL)],
    worst5Mean: meanOf(sorted.subarray(count - Math.ceil(count * TAIL))),
    standardErrors: {
      mean: standardError(costs),
      worst5Mean: standardError(termsOf('tail', costs)),
    },
    histogram: counts.map((inBin, bin) => ({
      from: least + bin * width,
      to: least + (bin + 1) * width,
      share: inBin / count,
    })),
  };
}

/** The cheapest of the draws that make the tail. */
export function tailThreshold(costs: Float64Array): number {
  return costs.toSorted()[costs.length - Math.ceil(costs.length * TAIL)];
}

/**
 * One term for each draw, whose mean is the objective. The tail has such terms too (Rockafellar and
 * Uryasev, 2000), so what holds for a mean, such as its standard error, carries over.
 */
export function termsOf(objective: SimulatedObjective, costs: Float64Array): Float64Array {
  if (objective === 'expected') return costs;
  const threshold = tailThreshold(costs);
  const share = Math.ceil(costs.length * TAIL) / costs.length;
  return costs.map((cost) => threshold + Math.max(0, cost - threshold) / share);
}

/** Of the mean of independent values. One value shows no spread, and gives 0. */
export function standardError(values: Float64Array): number {
  const mean = meanOf(values);
  const squares = values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  return Math.sqrt(squares / Math.max(1, values.length - 1) / values.length);
}

/** Summed as distances from the first, so that equal costs have exactly that mean. */
export function meanOf(costs: Float64Array): number {
  return costs[0] + costs.reduce((sum, cost) => sum + (cost - costs[0]), 0) / costs.length;
}
