/** One row for each family of instances, under the default method. */
import { gapOf, type Result } from '../run';
import { excess, fixed, isProved, markdownTable, mean, NONE, percent, servesAll } from './figures';

export type Family = [name: string, runs: Result[]];

export function familyTable(families: Family[]): string {
  const rows = families
    .filter(([, runs]) => runs.length > 0)
    .map(([name, runs]) => {
      const over = runs.flatMap((run) =>
        run.reference?.best === undefined ? [] : excess(run, run.reference.best),
      );
      const outcomes = runs.filter(servesAll).map(({ outcome }) => outcome);
      return [
        name,
        `${runs.filter(isProved).length}/${runs.length}`,
        over.length > 0 ? `${percent(mean(over))}, ${percent(Math.max(...over))}` : NONE,
        percent(mean(outcomes.map(gapOf))),
        fixed(Math.max(...outcomes.map(({ firstSeconds }) => firstSeconds)), 2),
        fixed(Math.max(...runs.map((run) => run.peakMegabytes ?? 0)), 0),
      ];
    });
  const headings = [
    'family',
    'proved',
    'over reference: mean, worst',
    'mean gap',
    'first plan, s',
    'peak MB',
  ];
  return markdownTable(headings, rows, 1);
}
