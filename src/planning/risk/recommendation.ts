import type { StudyCase } from '../../db/client';
import { type Preference, recommend } from '../../solver/risk/recommendation';
import { simulatedFigures } from '../../solver/risk/study-summary';
import { objectiveOf, rateOptionsOf } from '../schedules/stored-schedule';
import type { CaseSimulation } from './studies';

/** The case that a finished study recommends. Undefined if its cases cannot be compared. */
export function recommendCase(
  cases: StudyCase[],
  prefers: Preference,
): { case: StudyCase; sentence: string } | undefined {
  const solved = cases.flatMap((row) =>
    row.simulation === null ? [] : { row, simulation: row.simulation as unknown as CaseSimulation },
  );
  const points = solved.map(({ row, simulation }) => ({
    ...rateOptionsOf(row),
    objective: objectiveOf(row),
    workloadFactor: row.workloadFactor,
    ...simulatedFigures(simulation),
  }));
  const advice = recommend(points, prefers);
  if (!advice) return undefined;
  const caveat = (count: number, words: string): string[] =>
    count > 0 ? [`Of the ${cases.length} cases, ${count} ${words}.`] : [];
  const cutShort = solved.filter(({ simulation }) => simulation.wasCutShort).length;
  const sentences = [
    advice.sentence,
    ...caveat(cases.length - solved.length, 'had no result'),
    ...caveat(cutShort, 'had too little time for a fair comparison: run the study for longer'),
  ];
  return { case: solved[advice.position].row, sentence: sentences.join(' ') };
}
