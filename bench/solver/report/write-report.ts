import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import type { Result } from '../run';
import { REPLAN_SECONDS } from '../suites';
import { columnGenerationPlot, searchPlot } from './convergence-plots';
import { type Family, familyTable } from './family-table';
import { distinct } from './figures';
import { flexibleTable } from './flexible-table';
import { linePlot, type Plot } from './line-plot';
import { methodsTable } from './methods-table';
import { riskConditionsTable } from './risk-tables';

function writePlot(page: string, file: string, plot: Plot): string {
  if (plot.panels.length === 0) return 'Not measured.';
  mkdirSync(join(dirname(page), 'images'), { recursive: true });
  writeFileSync(join(dirname(page), 'images', file), linePlot(plot));
  return `![${plot.title}](images/${file})`;
}

/** A suite may have been run on several sets of instances; only the latest counts. */
export function latestSets(all: Result[]): Result[] {
  if (all.length === 0) throw new Error('There are no results yet. Run the benchmark first.');
  return all
    .filter((run) => run.set === all.findLast(({ suite }) => suite === run.suite)?.set)
    .sort((a, b) => a.instance.localeCompare(b.instance, 'en', { numeric: true }));
}

/**
 * Replaces what lies between each `<!-- bench:NAME -->` of the page and the next `<!-- /bench -->`.
 * A section for which there are no results stays as it is.
 */
export async function writeReport(results: Result[], page: string): Promise<void> {
  const of = (...suites: string[]): Result[] => results.filter((run) => suites.includes(run.suite));
  const auto = (suite: string, fits: (run: Result) => boolean = () => true): Result[] =>
    of(suite).filter((run) => run.method === 'auto' && fits(run));
  const named = (pattern: RegExp) => (run: Result) => pattern.test(run.instance);
  const families = (list: Family[]): [Result[], () => string] => [
    list.flatMap(([, runs]) => runs),
    () => familyTable(list),
  ];
  const paper = of('paper');
  const sections: Record<string, [runs: Result[], write: (runs: Result[]) => string]> = {
    machine: [
      results,
      (runs) => `Measured on ${distinct(runs.map((run) => run.machine)).join('; ')}.`,
    ],
    methods: [paper, methodsTable],
    convergence: [
      paper,
      (runs) =>
        [
          writePlot(page, 'convergence-auto.svg', searchPlot(runs)),
          writePlot(page, 'convergence-paper.svg', columnGenerationPlot(runs)),
        ].join('\n\n'),
    ],
    discrete: families([
      ['Port, 40 to 300 calls, 10 s', auto('port', ({ model }) => model === 'deterministic')],
      ['The same, stochastic, 60 s', auto('port', ({ model }) => model === 'stochastic')],
      ['Slots of 15 minutes, 10 s', auto('detail', named(/15-/))],
      ['Ten weeks, to a gap of 2%', auto('growth', named(/^weeks10-/))],
      ['Cordeau, 10 s', auto('cordeau')],
      ['Lalla-Ruiz, 5 s', auto('lalla-ruiz')],
      ['Kramer, 30 s', auto('kramer')],
    ]),
    quay: families([
      ['Made-up weeks, 10 s', auto('quay')],
      ['A made-up month, 60 s', auto('quay-month')],
      ['Re-plans, 1 s', auto('quay-replan', (run) => run.limitSeconds === REPLAN_SECONDS)],
      ['Re-plans, 10 s', auto('quay-replan', (run) => run.limitSeconds === 10)],
      ['Correcher, 10 s', auto('quay-public', named(/^(mb|pk)/))],
      ['Santini, 10 s', auto('quay-public', named(/^bcn/))],
    ]),
    flexible: [auto('flexible'), flexibleTable],
    risk: [of('risk-quay', 'risk'), riskConditionsTable],
  };
  const text = readFileSync(page, 'utf8').replace(
    /<!-- bench:(\S+) -->[^]*?<!-- \/bench -->/g,
    (old, name: string) => {
      if (!(name in sections)) throw new Error(`${page} asks for the unknown section ${name}.`);
      const [runs, write] = sections[name];
      if (runs.length === 0) return old;
      return `<!-- bench:${name} -->\n\n${write(runs)}\n\n<!-- /bench -->`;
    },
  );
  writeFileSync(page, await format(text, { ...(await resolveConfig(page)), parser: 'markdown' }));
}
