/** Simulates a measured schedule, off the clock, under each of the conditions that the report compares. */
import type { Problem } from '../../dist/solver/problem';
import { DISTRIBUTIONS } from '../../dist/solver/risk/distributions';
import { simulate } from '../../dist/solver/risk/simulate';
import type { Stay } from '../../dist/solver/schedule';
import type { Outcome } from './run';
import { withLateShips } from './variations';

/** No solve of the benchmark searches or reports on the draws of this seed. */
const FRESH = { samples: 10_000, seed: 20_230_201 };

export function simulatedCosts(problem: Problem, stays: Stay[]): Outcome['simulated'] {
  const onTime = { ...problem, terminal: { ...problem.terminal, punctuality: undefined } };
  const costs = [...DISTRIBUTIONS, 'late' as const].map((conditions) => {
    const { cost } =
      conditions === 'late'
        ? simulate(withLateShips(problem), stays, FRESH)
        : simulate(onTime, stays, { ...FRESH, distribution: conditions });
    return [conditions, { expected: cost.mean, tail: cost.worst5Mean }];
  });
  return Object.fromEntries(costs) as Outcome['simulated'];
}
