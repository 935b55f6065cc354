import type { Objective, RateDistribution, RateModel, SolveMethod } from '../../db/client';
import { parseInput, solveOptionsRule, withoutNulls } from '../../formats/problem';
import type { SolveOptions } from '../../solver/options';
import { distributionName, distributionOf } from '../risk/distribution-names';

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
  objective?: Objective | null;
  distribution?: RateDistribution | null;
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
    objective: settings.objective?.toLowerCase(),
    distribution: distributionOf(settings.distribution),
  };
  return parseInput(solveOptionsRule, withoutNulls(options));
}

/** Whether a solve minimises a simulated cost. */
export function isSimulated({ objective = 'planned' }: Pick<SolveOptions, 'objective'>): boolean {
  return objective !== 'planned';
}

/** What a solve minimises and draws from, as the API states it. */
export function objectiveSettingsOf(options: Pick<SolveOptions, 'objective' | 'distribution'>): {
  objective: Objective;
  distribution: RateDistribution | null;
} {
  const { objective = 'planned', distribution = 'normal' } = options;
  return {
    objective: objective.toUpperCase() as Objective,
    distribution: isSimulated(options) ? distributionName(distribution) : null,
  };
}
