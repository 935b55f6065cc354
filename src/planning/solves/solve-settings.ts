import type { RateModel, SolveMethod } from '../../db/client';
import { parseInput, solveOptionsRule, withoutNulls } from '../../formats/problem';
import type { SolveOptions } from '../../solver/options';

/** How to solve, as the API states it. */
export interface SolveSettings {
  slotMinutes?: number | null;
  model?: RateModel | null;
  confidence?: number | null;
  timeLimitSeconds?: number | null;
  method?: SolveMethod | null;
  pricing?: string | null;
  threads?: number | null;
  seed?: number | null;
  workLimit?: number | null;
}

export function solveOptionsOf(settings: SolveSettings): SolveOptions {
  const { confidence, timeLimitSeconds, threads, seed, workLimit } = settings;
  const options = {
    confidence,
    timeLimitSeconds,
    threads,
    seed,
    workLimit,
    model: settings.model?.toLowerCase(),
    method: settings.method?.toLowerCase(),
    pricing: settings.pricing?.toLowerCase(),
  };
  return parseInput(solveOptionsRule, withoutNulls(options));
}
