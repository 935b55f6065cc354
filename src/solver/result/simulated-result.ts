/** Judges a plan that was made on draws, beside the one that `planned` gave, on draws that neither has seen. */
import type { Problem } from '../problem';
import { meanOf, type SimulatedObjective, standardError, termsOf } from '../risk/cost-spread';
import { type Simulation, simulateDraws, type SimulationOptions } from '../risk/simulate';
import type { SimulatedCosts, SimulatedResult, Stay } from '../schedule';

/** `isEnough` may end the first plan's simulation early, and the second then gets as many samples. */
export function simulatedResult(
  problem: Problem,
  objective: SimulatedObjective,
  plans: { plan: Stay[]; planned: Stay[] },
  options: SimulationOptions,
  isEnough: (samples: number) => boolean,
): { simulated: SimulatedResult; warnings: string[] } {
  const plan = simulateDraws(problem, plans.plan, options, isEnough);
  const planned = simulateDraws(problem, plans.planned, { ...options, samples: plan.costs.length });
  // Both meet the same draws, so their difference is known far better than either.
  const own = termsOf(objective, plan.costs);
  const gains = termsOf(objective, planned.costs).map((cost, draw) => cost - own[draw]);
  const { distribution, samples, seed, warnings } = plan.simulation;
  return {
    simulated: {
      distribution,
      samples,
      seed,
      plan: costsOf(plan.simulation),
      planned: costsOf(planned.simulation),
      gain: { value: meanOf(gains), standardError: standardError(gains) },
    },
    warnings,
  };
}

function costsOf({ plannedCost, cost }: Simulation): SimulatedCosts {
  return {
    plannedCost,
    mean: { value: cost.mean, standardError: cost.standardErrors.mean },
    worst5Mean: { value: cost.worst5Mean, standardError: cost.standardErrors.worst5Mean },
  };
}
