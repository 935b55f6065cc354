import type { RateModel } from '../../../dist/solver/options';
import { gapOf, type Method, METHODS, type Result } from '../run';
import {
  distinct,
  excess,
  fixed,
  isProved,
  markdownTable,
  mean,
  median,
  NONE,
  percent,
  sameProblem,
  servesAll,
} from './figures';

/** Mean seconds for G1, G2 and G3, from Table 5 of Tang et al. (2023). */
const PUBLISHED: Partial<Record<RateModel, { cplex: string[]; columns: string[] }>> = {
  deterministic: { cplex: ['117', '814', '3,279'], columns: ['22', '168', '646'] },
  stochastic: { cplex: ['132', '899', '3,576'], columns: ['34', '200', '733'] },
  robust: { cplex: ['477', '3,312', 'over 7,200'], columns: ['102', '661', '1,805'] },
};
const MODELS = Object.keys(PUBLISHED) as RateModel[];
const COMPARED: Method[] = ['mip', 'paper', 'auto'];

/** Bold when proved. */
export function costCell(result: Result | undefined): string {
  if (!result?.outcome) return NONE;
  const { cost, served } = result.outcome;
  const text = fixed(cost, Number.isInteger(cost) ? 0 : 2);
  const leftOut = servesAll(result) ? '' : ` (${result.calls! - served} left out)`;
  return (isProved(result) ? `**${text}**` : text) + leftOut;
}

export function methodsTable(results: Result[]): string {
  const cheapest = (run: Result): number => {
    const others = results.filter((other) => sameProblem(other, run)).filter(servesAll);
    return Math.min(run.reference?.best ?? Infinity, ...others.map(({ outcome }) => outcome.cost));
  };
  const rows = MODELS.flatMap((model) =>
    METHODS.flatMap((method) => {
      const runs = results.filter((run) => run.model === model && run.method === method);
      if (runs.length === 0) return [];
      const solved = runs.filter(servesAll);
      const over = solved.map((run) => excess(run, cheapest(run)));
      return [
        [
          model,
          `\`${method}\``,
          `${solved.length} of ${runs.length}`,
          `${runs.filter(isProved).length}`,
          percent(mean(over)),
          percent(Math.max(...over)),
          percent(mean(solved.map(({ outcome }) => gapOf(outcome)))),
          fixed(median(solved.map(({ outcome }) => outcome.firstSeconds)), 2),
          fixed(median(solved.map(({ outcome }) => outcome.bestSeconds)), 2),
          fixed(Math.max(...runs.map((run) => run.peakMegabytes ?? 0)), 0),
        ],
      ];
    }),
  );
  const headings = [
    'Model',
    'Method',
    'All served',
    'Proved',
    'Mean over',
    'Worst over',
    'Mean gap',
    'First, s',
    'Best, s',
    'Peak MB',
  ];
  return markdownTable(headings, rows, 2);
}

/** The paper's Table 4: each instance's cost and time, by model and method. */
export function instanceTables(results: Result[]): string {
  const headings = [
    'Instance',
    ...COMPARED.flatMap((method) => [`\`${method}\``, 's']),
    '`auto` gap',
  ];
  const tables = MODELS.map((model) => {
    const runs = results.filter((run) => run.model === model);
    const rows = distinct(runs.map((run) => run.instance)).map((instance) => {
      const found = COMPARED.map((method) =>
        runs.find((run) => run.instance === instance && run.method === method),
      );
      const auto = found.at(-1)?.outcome;
      const cells = found.flatMap((run) => [costCell(run), fixed(run?.outcome?.seconds, 2)]);
      return [instance, ...cells, auto ? percent(gapOf(auto)) : NONE];
    });
    return `#### The ${model} model\n\n${markdownTable(headings, rows, 1)}`;
  });
  return tables.join('\n\n');
}

/** The paper's Table 5: mean, least and most seconds for each size. */
export function timesTable(results: Result[]): string {
  const rows = MODELS.flatMap((model) =>
    ['g1', 'g2', 'g3'].map((size, index) => {
      const cells = COMPARED.map((method) => {
        const runs = results.filter(
          (r) => r.model === model && r.method === method && r.instance.startsWith(size),
        );
        const seconds = runs.flatMap(({ outcome }) => outcome?.seconds ?? []);
        if (seconds.length === 0) return NONE;
        const range = `${fixed(Math.min(...seconds), 1)}–${fixed(Math.max(...seconds), 1)}`;
        return `${fixed(mean(seconds), 1)} (${range}), ${runs.filter(isProved).length}/${runs.length}`;
      });
      const { cplex, columns } = PUBLISHED[model]!;
      return [model, size.toUpperCase(), ...cells, cplex[index], columns[index]];
    }),
  );
  const headings = [
    'Model',
    'Size',
    ...COMPARED.map((method) => `\`${method}\``),
    'Published: CPLEX',
    'Published: column generation',
  ];
  return markdownTable(headings, rows, 2);
}
