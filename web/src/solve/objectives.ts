import type { Objective, RateModel } from '../generated/graphql';
import { describeModel } from './models';

/** What a solve minimises, in a planner's words. */
export const OBJECTIVES: Record<Objective, { name: string; meaning: string }> = {
  PLANNED: {
    name: 'Cheapest if all goes to plan',
    meaning: 'Takes the ETAs and the crane rate as certain.',
  },
  EXPECTED: {
    name: 'Cheapest on average',
    meaning: 'Leaves slack where slow cranes or late ships would cost more.',
  },
  TAIL: {
    name: 'Safest on a bad week',
    meaning: 'Keeps down the cost of the worst week in twenty.',
  },
};

/** The figure that each simulated objective minimises. */
export const SIMULATED_COSTS = { EXPECTED: 'On average', TAIL: 'In a bad week' };

/** What a run, a schedule or a case of a study was solved with. */
export interface SolveSetting {
  objective: Objective;
  model: RateModel;
  confidence: number;
}

/** Names only what sets it apart from the usual choice, unless nothing does. */
export function describeSetting({ objective, model, confidence }: SolveSetting): string {
  const rate = describeModel(model, confidence);
  if (objective === 'PLANNED') return rate;
  const { name } = OBJECTIVES[objective];
  return model === 'DETERMINISTIC' ? name : `${name}; ${rate.toLowerCase()}`;
}
