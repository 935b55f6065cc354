import { type RateDistribution, WaitCause } from '../../schema/enums';
import type { Simulation } from '../../schema/risk/simulation.type';
import type { CostBreakdown } from '../../schema/schedules/assignment.type';
import type { CostSplit } from '../../solver/explain/cost-split';
import type { Simulation as Simulated } from '../../solver/risk/simulate';

export function breakdownView({ hours, cost, ...totals }: CostSplit): CostBreakdown {
  const byCause = Object.values(WaitCause).map((cause) => {
    const key = cause.toLowerCase() as Lowercase<WaitCause>;
    return { cause, hours: hours[key], cost: cost[key] };
  });
  return { ...totals, byCause, unavoidableCost: cost.handling };
}

export function simulationView({ cost, distribution, ...rest }: Simulated): Simulation {
  return {
    ...rest,
    distribution: distribution.toUpperCase().replace('-', '_') as RateDistribution,
    meanCost: cost.mean,
    p95Cost: cost.p95,
    worstMeanCost: cost.worst5Mean,
    histogram: cost.histogram,
  };
}
