import { DEFAULT_CONFIDENCE } from '../../solver/options';
import { type Random, randomInteger } from '../../solver/random';
import { craneSlotsIn, craneSlotsNeeded } from '../../solver/rules/profiles';
import { plannedRate } from '../../solver/rules/rate';
import type { DrawnCall } from './draw-calls';
import { PAPER_CRANE_RATE } from './draw-terminal';

/** Fastest first. */
const PLANNED_RATES = (['deterministic', 'stochastic', 'robust'] as const).map((model) =>
  plannedRate(PAPER_CRANE_RATE, model, DEFAULT_CONFIDENCE),
);

/**
 * Two to ten hourly profiles, each a random count an hour until the work is covered. The paper stops
 * at the mean rate, where no profile would do under its other two models, so each runs on to those.
 */
export function drawProfiles(random: Random, call: DrawnCall): number[][] {
  const profiles: number[][] = [];
  for (let left = randomInteger(random, 2, 10); left > 0; left--) {
    const cranes: number[] = [];
    for (const rate of PLANNED_RATES) {
      const needed = craneSlotsNeeded(call.workload, rate, 1);
      while (craneSlotsIn(cranes) < needed) {
        cranes.push(randomInteger(random, call.minCranes, call.maxCranes));
      }
      profiles.push([...cranes]);
    }
  }
  return profiles;
}
