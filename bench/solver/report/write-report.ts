import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import type { Result } from '../run';
import { columnGenerationPlot, searchPlot } from './convergence-plots';
import { contradictions, distinct } from './figures';
import { linePlot, type Plot } from './line-plot';
import { instanceTables, methodsTable, timesTable } from './paper-tables';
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
    ...(failed.length > 0 ? [`${failed.length} solves ended without a schedule.`] : []),
  ];
  return [sentences.join('\n'), ...contradictions(results)].join('\n\n');
}

/** Replaces what lies between each `<!-- bench:NAME -->` of the page and the next `<!-- /bench -->`. */
export async function writeReport(all: Result[], page: string): Promise<void> {
  if (all.length === 0) throw new Error('There are no results yet. Run the benchmark first.');
  // A suite may have been run on several sets of instances; its tables show the latest.
  const results = all
    .filter((run) => run.set === all.findLast(({ suite }) => suite === run.suite)?.set)
    .sort((a, b) => a.instance.localeCompare(b.instance, 'en', { numeric: true }));
  const paper = results.filter(({ suite }) => suite === 'paper');
  const auto = (...suites: string[]): Result[] =>
    suites.flatMap((suite) =>
      results.filter((run) => run.suite === suite && run.method === 'auto'),
    );
  const sections: Record<string, string> = {
    conditions: conditions(results),
    targets: targetsTable(results),
    methods: methodsTable(paper),
    instances: instanceTables(paper),
    times: timesTable(paper),
    'column-generation': writePlot(page, 'convergence-paper.svg', columnGenerationPlot(paper)),
    convergence: writePlot(page, 'convergence-auto.svg', searchPlot(paper)),
    port: runsTable(auto('port')),
    public: runsTable(auto('cordeau', 'lalla-ruiz', 'kramer')),
    growth: growthTable(auto('growth')),
    detail: detailTable(auto('detail')),
  };
  const text = readFileSync(page, 'utf8').replace(
    /<!-- bench:(\S+) -->[^]*?<!-- \/bench -->/g,
    (_, name: string) => {
      if (!(name in sections)) throw new Error(`${page} asks for the unknown section ${name}.`);
      return `<!-- bench:${name} -->\n\n${sections[name]}\n\n<!-- /bench -->`;
    },
  );
  writeFileSync(page, await format(text, { ...(await resolveConfig(page)), parser: 'markdown' }));
}
