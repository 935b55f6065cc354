import { distributionName } from '../../planning/risk/distribution-names';
import type { JudgedSimulation } from '../../planning/risk/known-risks';
import { WaitCause } from '../../schema/enums';
import type { Simulation } from '../../schema/risk/simulation.type';
import type { CostBreakdown } from '../../schema/schedules/assignment.type';
import type { PlanCheck } from '../../schema/schedules/plan-check.type';
import type * as Checked from '../../solver/check/check-plan';
import type { CostSplit } from '../../solver/explain/cost-split';
import type { CostSpread } from '../../solver/risk/cost-spread';

export function breakdownView({ hours, cost, ...totals }: CostSplit): CostBreakdown {
  const byCause = Object.values(WaitCause).map((cause) => {
    const key = cause.toLowerCase() as Lowercase<WaitCause>;
    return { cause, hours: hours[key], cost: cost[key] };
  });
  return { ...totals, byCause, unavoidableCost: cost.handling };
}

export function simulationView({ cost, distribution, ...rest }: JudgedSimulation): Simulation {
  // Older studies were stored without these.
  const { standardErrors }: Partial<CostSpread> = cost;
  return {
    ...rest,
    distribution: distributionName(distribution),
    meanCost: cost.mean,
    p95Cost: cost.p95,
    worstMeanCost: cost.worst5Mean,
    meanCostStandardError: standardErrors?.mean,
    worstMeanCostStandardError: standardErrors?.worst5Mean,
    histogram: cost.histogram,
  };
}

export function checkView(check: Checked.PlanCheck): PlanCheck {
  return {
    ...check,
    stays: check.stays.map((stay) => ({ ...stay, placeCost: stay.placeCost ?? 0 })),
  };
}
