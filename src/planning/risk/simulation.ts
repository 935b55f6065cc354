import type { RateDistribution } from '../../db/client';
import type { Problem } from '../../solver/problem';
import { assertSimulable, type SimulationOptions } from '../../solver/risk/simulate';
import type { Stay } from '../../solver/schedule';
import { type Solved, stayOf, type StoredAssignment } from '../schedules/stored-schedule';
import { distributionOf } from './distribution-names';

/** What to draw, as the API states it. */
export interface DrawSettings {
  distribution?: RateDistribution | null;
  samples?: number | null;
  seed?: number | null;
}

export interface SimulationTask {
  problem: Problem;
  stays: Stay[];
  options: SimulationOptions;
}

export function simulationOptionsOf(draws: DrawSettings, calls: number): SimulationOptions {
  const options = {
    distribution: distributionOf(draws.distribution),
    samples: draws.samples ?? undefined,
    seed: draws.seed ?? undefined,
  };
  assertSimulable(options, calls);
  return options;
}

export function simulationTask(
  { problem }: Solved,
  stays: StoredAssignment[],
  draws: DrawSettings,
  confidence: number,
): SimulationTask {
  const options = { ...simulationOptionsOf(draws, problem.calls.length), confidence };
  return { problem, stays: stays.map((stay) => stayOf(stay)), options };
}
