/** Each method on the weeks of the paper's sizes. */
import type { RateModel } from '../../../dist/solver/options';
import { METHODS, type Result } from '../run';
import {
  excess,
  fixed,
  isProved,
  markdownTable,
  mean,
  percent,
  sameProblem,
  servesAll,
} from './figures';

const MODELS: RateModel[] = ['deterministic', 'stochastic', 'robust'];

export function methodsTable(results: Result[]): string {
  const cheapest = (run: Result): number => {
    const others = results.filter((other) => sameProblem(other, run)).filter(servesAll);
    return Math.min(run.reference?.best ?? Infinity, ...others.map(({ outcome }) => outcome.cost));
  };
  const rows = METHODS.flatMap((method) => {
    const runs = results.filter((run) => run.method === method);
    if (runs.length === 0) return [];
    const solved = runs.filter(servesAll);
    const over = MODELS.map((model) =>
      solved.filter((run) => run.model === model).map((run) => excess(run, cheapest(run))),
    );
    const lacking = solved.length < runs.length ? ` (${runs.length - solved.length} unsolved)` : '';
    return [
      [
        `\`${method}\`${lacking}`,
        ...over.map((shares) => percent(mean(shares))),
        `${runs.filter(isProved).length}/${runs.length}`,
        fixed(mean(solved.map(({ outcome }) => outcome.seconds)), 1),
      ],
    ];
  });
  return markdownTable(['method', ...MODELS, 'proved', 'mean s'], rows, 1);
}
