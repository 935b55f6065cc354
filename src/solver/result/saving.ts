/** How a plan compares with first come, first served. */
import type { Saving } from '../schedule';

type Outcome = Record<'cost' | 'served', number>;

export function savingOf(plan: Outcome, fcfs: Outcome): Saving {
  return {
    fcfsCost: fcfs.cost,
    fcfsServed: fcfs.served,
    calls: plan.served - fcfs.served,
    ...(plan.served === fcfs.served && { cost: fcfs.cost - plan.cost }),
  };
}
