/**
 * The checker's own working of the planned crane rate under each rate model. It finds the normal
 * quantile by another method than the search does.
 */
import { DEFAULT_CONFIDENCE, type RateModel, type RateOptions } from '../options';
import type { Call, Terminal } from '../problem';

/** The rate that rule 3 counts on, for each call. */
export function safeRates(terminal: Terminal, options: RateOptions): (call: Call) => number {
  const margins = new Map<number, number>();
  return (call) => {
    const confidence = call.confidence ?? options.confidence ?? DEFAULT_CONFIDENCE;
    const margin = margins.get(confidence) ?? deviationsOfMargin(options.model, confidence);
    margins.set(confidence, margin);
    const { mean, stdDev = 0 } = call.craneRate ?? terminal.craneRate;
    return mean - margin * stdDev;
  };
}

function deviationsOfMargin(model: RateModel | undefined, confidence: number): number {
  const risk = 1 - confidence;
  switch (model) {
    case undefined:
    case 'deterministic':
      return 0;
    case 'stochastic':
      return solveNormal(confidence);
    case 'robust':
      return Math.sqrt(confidence / risk);
    case 'unimodal':
      return Math.sqrt(risk <= 1 / 6 ? 4 / (9 * risk) - 1 : (3 * confidence) / (1 + 3 * risk));
  }
}

/** Φ(x) = p by bisection, with Φ(x) = ½ + φ(x)·(x + x³/3 + x⁵/15 + …). */
function solveNormal(probability: number): number {
  let low = 0;
  let high = 9;
  while (high - low > 1e-14) {
    const x = (low + high) / 2;
    let series = 0;
    for (let term = x, odd = 3; series + term > series; term *= (x * x) / odd, odd += 2) {
      series += term;
    }
    const aboveHalf = (series * Math.exp((-x * x) / 2)) / Math.sqrt(2 * Math.PI);
    if (aboveHalf < probability - 0.5) low = x;
    else high = x;
  }
  return low;
}
