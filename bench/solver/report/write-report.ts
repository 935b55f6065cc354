import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import type { Result } from '../run';
import { columnGenerationPlot, searchPlot } from './convergence-plots';
import { contradictions, distinct } from './figures';
import { linePlot, type Plot } from './line-plot';
import { instanceTables, methodsTable, timesTable } from './paper-tables';
import { flexibleTable, quayTable } from './quay-tables';
import { quayTargetsTable } from './quay-targets';
import type { Released } from './released';
import { riskConditionsTable, riskTargetsTable, riskWeeksTable } from './risk-tables';
import { detailTable, growthTable, runsTable } from './scale-tables';
import { targetsTable } from './targets';

function writePlot(page: string, file: string, plot: Plot): string {
  if (plot.panels.length === 0) return 'Not measured.';
  mkdirSync(join(dirname(page), 'images'), { recursive: true });
  writeFileSync(join(dirname(page), 'images', file), linePlot(plot));
  return `![${plot.title}](images/${file})`;
}

function conditions(results: Result[]): string {
  const paired = distinct(results.filter((run) => run.paired).map(({ method }) => `\`${method}\``));
  const failed = results.filter((run) => !run.outcome);
  const sentences = [
    `${results.length} solves, one run each, on ${distinct(results.map((run) => run.machine)).join('; ')}.`,
    ...(paired.length > 0
      ? [`These one-thread methods ran two at a time: ${paired.join(', ')}.`]
      : []),
    ...(failed.length > 0 ? [`Solves that ended without a schedule: ${failed.length}.`] : []),
  ];
  return [sentences.join('\n'), ...contradictions(results)].join('\n\n');
}

const QUAY_SUITES = /^(example|flexible|quay)/;

/**
 * Replaces what lies between each `<!-- bench:NAME -->` of the page and the next `<!-- /bench -->`.
 * A section for which there are no results stays as it is.
 */
export async function writeReport(
  all: Result[],
  page: string,
  released: Released[],
): Promise<void> {
  if (all.length === 0) throw new Error('There are no results yet. Run the benchmark first.');
  // A suite may have been run on several sets of instances; its tables show the latest.
  const results = all
    .filter((run) => run.set === all.findLast(({ suite }) => suite === run.suite)?.set)
    .sort((a, b) => a.instance.localeCompare(b.instance, 'en', { numeric: true }));
  const of = (...suites: string[]): Result[] =>
    suites.flatMap((suite) => results.filter((run) => run.suite === suite));
  const auto = (...suites: string[]): Result[] =>
    of(...suites).filter((run) => run.method === 'auto');
  const paper = of('paper');
  const quay = results.filter(({ suite }) => QUAY_SUITES.test(suite));
  const risk = of('risk-quay', 'risk');
  const discrete = results.filter((run) => !quay.includes(run) && !risk.includes(run));
  const sections: Record<string, [runs: Result[], write: (runs: Result[]) => string]> = {
    conditions: [discrete, conditions],
    targets: [discrete, targetsTable],
    methods: [paper, methodsTable],
    instances: [paper, instanceTables],
    times: [paper, timesTable],
    'column-generation': [
      paper,
      (runs) => writePlot(page, 'convergence-paper.svg', columnGenerationPlot(runs)),
    ],
    convergence: [paper, (runs) => writePlot(page, 'convergence-auto.svg', searchPlot(runs))],
    port: [auto('port'), runsTable],
    public: [auto('cordeau', 'lalla-ruiz', 'kramer'), runsTable],
    growth: [auto('growth'), growthTable],
    detail: [auto('detail'), detailTable],
    'quay-conditions': [quay, conditions],
    'quay-targets': [quay, () => quayTargetsTable(results, released)],
    flexible: [auto('flexible'), flexibleTable],
    quay: [of('example', 'quay', 'quay-month'), quayTable],
    'quay-replan': [of('quay-replan', 'quay-growth'), quayTable],
    'quay-public': [of('quay-public'), quayTable],
    'risk-targets': [risk, (runs) => `${conditions(runs)}\n\n${riskTargetsTable(runs)}`],
    'risk-weeks': [risk, riskWeeksTable],
    'risk-conditions': [risk, riskConditionsTable],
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
