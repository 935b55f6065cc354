import type { StudyCase } from '../../db/client';
import type { Objective, RateModel } from '../../solver/options';
import { type Preference, recommend } from '../../solver/risk/recommendation';
import type { Simulation } from '../../solver/risk/simulate';
import { simulatedFigures } from '../../solver/risk/study-summary';

/** The case that a finished study recommends. Undefined if its cases cannot be compared. */
export function recommendCase(
  cases: StudyCase[],
  prefers: Preference,
): { case: StudyCase; sentence: string } | undefined {
  const solved = cases.filter(({ simulation }) => simulation !== null);
  const points = solved.map(({ model, confidence, objective, workloadFactor, simulation }) => ({
    model: model.toLowerCase() as RateModel,
    objective: objective.toLowerCase() as Objective,
    confidence,
    workloadFactor,
    ...simulatedFigures(simulation as unknown as Simulation),
  }));
  const advice = recommend(points, prefers);
  if (!advice) return undefined;
  const lacking = cases.length - solved.length;
  const caveat = lacking > 0 ? ` ${lacking} of the ${cases.length} cases had no result.` : '';
  return { case: solved[advice.position], sentence: advice.sentence + caveat };
}
