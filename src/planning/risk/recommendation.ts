import type { StudyCase } from '../../db/client';
import { type Preference, recommend } from '../../solver/risk/recommendation';
import type { Simulation } from '../../solver/risk/simulate';
import { simulatedFigures } from '../../solver/risk/study-summary';
import { objectiveOf, rateOptionsOf } from '../schedules/stored-schedule';

/** The case that a finished study recommends. Undefined if its cases cannot be compared. */
export function recommendCase(
  cases: StudyCase[],
  prefers: Preference,
): { case: StudyCase; sentence: string } | undefined {
  const solved = cases.filter(({ simulation }) => simulation !== null);
  const points = solved.map((row) => ({
    ...rateOptionsOf(row),
    objective: objectiveOf(row),
    workloadFactor: row.workloadFactor,
    ...simulatedFigures(row.simulation as unknown as Simulation),
  }));
  const advice = recommend(points, prefers);
  if (!advice) return undefined;
  const lacking = cases.length - solved.length;
  const caveat = lacking > 0 ? ` ${lacking} of the ${cases.length} cases had no result.` : '';
  return { case: solved[advice.position], sentence: advice.sentence + caveat };
}
