/**
 * The crane rate to plan with. The true rate is uncertain, and a call's work must fit its profile
 * with a given confidence. Each rate model turns that into a plain rate, some standard deviations
 * below the mean, so the search itself never deals with chance. docs/model.md states them.
 */
import type { Fault } from '../input-error';
import { DEFAULT_CONFIDENCE, type RateModel, type RateOptions } from '../options';
import type { Call, CraneRate, Terminal } from '../problem';

/** A planned rate must exceed this: anything less is zero but for rounding. */
export const LEAST_RATE = 1e-9;

/** How many standard deviations below the mean a model plans, to keep a confidence in [0.5, 1). */
export function safetyFactor(model: RateModel, confidence: number): number {
  const risk = 1 - confidence;
  switch (model) {
    case 'deterministic':
      return 0;
    case 'stochastic':
      return normalQuantile(confidence);
    case 'robust': // Cantelli's inequality
      return Math.sqrt(confidence / risk);
    case 'unimodal': // the one-sided Vysochanskij–Petunin inequality
      return Math.sqrt(risk <= 1 / 6 ? 4 / (9 * risk) - 1 : (3 * confidence) / (1 + 3 * risk));
  }
}

export function plannedRate(rate: CraneRate, model: RateModel, confidence: number): number {
  return rate.mean - safetyFactor(model, confidence) * (rate.stdDev ?? 0);
}

export function craneRateOf(call: Call, terminal: Terminal): CraneRate {
  return call.craneRate ?? terminal.craneRate;
}

export function confidenceOf(call: Pick<Call, 'confidence'>, options: RateOptions): number {
  return call.confidence ?? options.confidence ?? DEFAULT_CONFIDENCE;
}

export function plannedRateOf(call: Call, terminal: Terminal, options: RateOptions): number {
  const model = options.model ?? 'deterministic';
  return plannedRate(craneRateOf(call, terminal), model, confidenceOf(call, options));
}

/** The highest confidence, to four decimals, that leaves a rate above zero; undefined if none does. */
export function highestConfidence(rate: CraneRate, model: RateModel): number | undefined {
  let [works, fails] = [4999, 10_000];
  while (fails - works > 1) {
    const middle = (works + fails) >> 1;
    if (plannedRate(rate, model, middle / 10_000) > LEAST_RATE) works = middle;
    else fails = middle;
  }
  return works < 5000 ? undefined : works / 10_000;
}

/** Φ(x) for x ≥ 0, by the series of Marsaglia (2004), which is accurate to rounding. */
function normalShareBelow(x: number): number {
  let sum = x;
  for (let term = x, divisor = 3; term > sum * Number.EPSILON; divisor += 2) {
    term *= (x * x) / divisor;
    sum += term;
  }
  return 0.5 + sum * normalDensity(x);
}

function normalDensity(x: number): number {
  return Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI);
}

/** Φ⁻¹(share) for a share in [0.5, 1). Φ is concave there, so Newton's steps rise to the root. */
function normalQuantile(share: number): number {
  let x = 0;
  for (let round = 0; round < 100; round++) {
    const step = (share - normalShareBelow(x)) / normalDensity(x);
    if (step < 1e-15) break;
    x += step;
  }
  return x;
}

export function confidenceFaults(confidence: number | undefined, path: string): Fault[] {
  if (confidence === undefined || (confidence >= 0.5 && confidence < 1)) return [];
  return [{ path, message: `must be from 0.5 to below 1: ${confidence}` }];
}
