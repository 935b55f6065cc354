import { join } from 'node:path';
import { Command, Option } from 'commander';
import { examples, parseNumber } from '../../dist/cli/options';
import { RATE_MODELS } from '../../dist/solver/options';
import { exampleInstance, folderInstances, generatedInstances, withVariations } from './instances';
import { writeDataFile } from './report/data-file';
import { contradictions } from './report/figures';
import { quayTargetsTable } from './report/quay-targets';
import { readReleased } from './report/released';
import { riskTargetsTable } from './report/risk-tables';
import { targetsTable } from './report/targets';
import { latestSets, writeReport } from './report/write-report';
import { HEADING_LINE, resultLine } from './result-line';
import { appendResult, METHODS, readResults, runKey } from './run';
import { runTasks } from './run-tasks';
import { type Selection, SUITES, tasksFor } from './suites';

const ROOT = join(__dirname, '..', '..');
const RELEASED = join(ROOT, 'bench', 'release-1.0.csv');

interface RunFlags extends Selection {
  folder?: string[];
  results: string;
  resume?: boolean;
  pairs?: boolean;
  dryRun?: boolean;
}

function resultsOption(): Option {
  return new Option('--results <file>', 'the JSON-lines file of results').default(
    join(ROOT, 'bench', 'results.jsonl'),
    'bench/results.jsonl',
  );
}

function failOnContradictions(path: string): void {
  for (const contradiction of contradictions(readResults(path))) {
    console.error(contradiction);
    process.exitCode = 1;
  }
}

async function run(flags: RunFlags): Promise<void> {
  const given = flags.folder?.flatMap(folderInstances) ?? [
    ...generatedInstances(),
    exampleInstance(ROOT),
  ];
  const instances = given.flatMap(withVariations);
  const done = new Set(flags.resume ? readResults(flags.results).map(runKey) : []);
  const tasks = tasksFor(instances, flags).filter((task) => !done.has(runKey(task.run)));
  const seconds = tasks.reduce((sum, task) => sum + task.run.limitSeconds, 0);
  console.log(`${tasks.length} solves, whose limits add up to ${Math.ceil(seconds / 60)} min.`);
  if (flags.dryRun) return;
  console.log(HEADING_LINE);
  await runTasks(tasks, flags.pairs ?? false, (result) => {
    appendResult(flags.results, result);
    console.log(resultLine(result));
  });
  failOnContradictions(flags.results);
}

const program = new Command('npm run bench --');

program
  .command('run', { isDefault: true })
  .description('Solve instances with several methods, and append the results to a file.')
  .option('--folder <paths...>', 'read instances and reference.csv here, and generate none')
  .addOption(new Option('--suite <names...>', 'only these').choices(SUITES.map(({ name }) => name)))
  .option('--instance <pattern>', 'only names that match', (pattern) => new RegExp(pattern))
  .addOption(new Option('--model <models...>', "in place of the suite's").choices(RATE_MODELS))
  .addOption(new Option('--method <methods...>', "in place of the suite's").choices(METHODS))
  .option('--time-limit <seconds>', "in place of the suite's", parseNumber)
  .option('--pairs', 'run one-thread methods two at a time')
  .option('--resume', 'skip the solves that the results already hold')
  .option('--dry-run', 'only count the solves')
  .addOption(resultsOption())
  .addHelpText(
    'after',
    examples('npm run bench -- --suite paper --instance g1 --method auto cp-sat'),
  )
  .action(run);

program
  .command('report')
  .description(
    'Write the results into the benchmarks page and the data file, and judge the targets.',
  )
  .addOption(resultsOption())
  .option('--page <file>', 'the Markdown page', join(ROOT, 'docs', 'benchmarks.md'))
  .option('--data <file>', 'the CSV file of single solves', join(ROOT, 'bench', 'results.csv'))
  .action(async (flags: Record<'results' | 'page' | 'data', string>) => {
    const results = latestSets(readResults(flags.results));
    await writeReport(results, flags.page);
    writeDataFile(results, flags.data);
    const released = readReleased(RELEASED);
    const risk = results.filter(({ isSimulated }) => isSimulated);
    console.log(
      [targetsTable(results), quayTargetsTable(results, released), riskTargetsTable(risk)].join(
        '\n\n',
      ),
    );
    failOnContradictions(flags.results);
  });

program.parseAsync().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
