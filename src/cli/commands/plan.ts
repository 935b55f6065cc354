import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Berth } from '../../solver/problem';
import { addChartOptions, type ChartFlags, writeChart } from '../chart-file';
import { formatOfFile, writeExport } from '../export-file';
import { writeOutputFile } from '../files';
import {
  addSolveOptions,
  examples,
  parseInteger,
  parseNumber,
  type SolveFlags,
  solveOptionsFrom,
} from '../options';
import type { PlanFigures } from '../problem-from-tables';
import { addQuayFlags } from '../quay/quay-flags';
import { TableFlagSet } from '../table-flags';
import { jsonText, printJson, printLines, printWarnings } from '../terminal-text';

interface Flags extends PlanFigures, SolveFlags, ChartFlags {
  json?: boolean;
  output?: string;
  saveProblem?: string;
}

const MOST = 1000;

function parseCount(text: string): number {
  const count = parseInteger(text);
  if (count < 1 || count > MOST) throw new InvalidArgumentError(`It must be from 1 to ${MOST}.`);
  return count;
}

/** `3`, or `North:400:16,South:300` for names with lengths and depths. */
function parseBerths(text: string): Berth[] {
  if (/^-?[\d.]+$/.test(text))
    return Array.from({ length: parseCount(text) }, (_, at) => ({ name: `B${at + 1}` }));
  return text.split(',').map((berth) => {
    const [name, ...figures] = berth.split(':').map((part) => part.trim());
    if (figures.length > 2)
      throw new InvalidArgumentError('A berth is NAME, NAME:LENGTH or NAME:LENGTH:DEPTH.');
    const [length, depth] = figures.map((figure) => (figure ? parseNumber(figure) : undefined));
    return { name, length, depth };
  });
}

async function planTables(
  path: string,
  flags: Flags,
  tables: { calls: TableFlagSet; tide: TableFlagSet },
): Promise<void> {
  const format = flags.output === undefined ? undefined : formatOfFile(flags.output);
  const { problemFromTables } = await import('../problem-from-tables.js');
  const { solveWithProgress } = await import('../run-solve.js');
  const { problem, warnings } = await problemFromTables(path, flags, tables);
  if (flags.punctuality && (flags.objective ?? 'planned') === 'planned') {
    warnings.push(
      'This plan does not allow for late ships. For that, use --objective expected or tail.',
    );
  }
  if (!flags.json) printWarnings(warnings);
  if (flags.saveProblem !== undefined) writeOutputFile(flags.saveProblem, jsonText(problem));
  const schedule = await solveWithProgress(problem, solveOptionsFrom(flags));

  if (flags.json) printJson({ ...schedule, warnings: [...warnings, ...schedule.warnings] });
  else {
    const { scheduleLines } = await import('../schedule-text.js');
    printLines(scheduleLines(problem, schedule));
    printWarnings(schedule.warnings);
  }
  if (format)
    await writeExport(flags.output, format, problem, schedule.assignments, schedule.unscheduled);
  await writeChart(flags, problem, schedule);
}

export function register(program: Command): void {
  const tables = { calls: new TableFlagSet('calls'), tide: new TableFlagSet('tide', 'tide-') };
  const command = program
    .command('plan')
    .summary('plan from a call list, a tide table and a few figures')
    .description(
      "Plan the calls of a spreadsheet; no database is needed. --time-zone is the terminal's, and is " +
        'required. Exits 0 with a plan, even one that leaves calls out, and 2 on bad input.',
    )
    .argument(
      '<calls>',
      'a list of calls, as CSV, XLSX, JSON, XML, HTML or text; - is standard input',
    )
    .optionsGroup('The terminal:')
    .requiredOption(
      '--berths <berths>',
      'how many, or NAME[:LENGTH[:DEPTH]] for each, with commas between',
      parseBerths,
    )
    .requiredOption('--cranes <count>', 'how many quay cranes', parseCount)
    .requiredOption(
      '--rate <workload>',
      'what one crane handles in an hour, in the unit of the workloads',
      parseNumber,
    )
    .option('--rate-deviation <workload>', "the rate's standard deviation", parseNumber)
    .option('--depth <metres>', "the channel's depth at chart datum", parseNumber)
    .option('--tide <file>', 'a tide table; it needs --depth')
    .option('--clearance <metres>', 'the least water under the keel', parseNumber)
    .option('--buffer-minutes <minutes>', 'between two vessels at one berth', parseNumber)
    .option('--mooring-minutes <minutes>', 'at the berth before the cranes start', parseNumber)
    .option('--lashing-minutes <minutes>', 'at the berth after the cranes stop', parseNumber)
    .option('--name <name>', "the terminal's name", 'Terminal');
  addQuayFlags(command)
    .optionsGroup('Defaults, for what the list does not state:')
    .option('--workload <workload>', 'in TEU or moves', parseNumber)
    .option('--waiting-cost <cost>', 'of an hour between ETA and berthing', parseNumber)
    .option('--delay-cost <cost>', 'of an hour past the ETD', parseNumber)
    .option('--draft <metres>', 'on arrival', parseNumber)
    .option('--length <metres>', "the vessel's", parseNumber)
    .option('--stay-hours <hours>', 'from ETA to ETD', parseNumber)
    .option('--cost-per-metre <cost>', 'of lying away from a preferred position', parseNumber)
    .option(
      '--other-berth-cost <cost>',
      'of lying at another than the preferred berth',
      parseNumber,
    )
    .optionsGroup('Which calls:')
    .option('--from <date>', 'only those due or still in port at this local date or time')
    .option('--to <date>', 'only those due before it')
    .addOption(
      new Option(
        '--actuals <what>',
        'take: leave out departed calls, and keep berthed ones where they lie; ignore: plan them ' +
          'afresh (default: take, unless the whole list lies in the past)',
      ).choices(['take', 'ignore']),
    )
    .option('--skip-bad-rows', 'leave out odd and incomplete rows, in place of stopping')
    .optionsGroup('Output:')
    .option('--json', 'print the schedule file in place of the table')
    .option('-o, --output <file>', 'also write the plan as .csv, .xlsx or .ics');
  addChartOptions(command)
    .option('--save-problem <file>', 'also write the problem file, to edit, solve or import')
    .optionsGroup('The solve:')
    .option('--slot-minutes <minutes>', '15, 30 or 60 (default: 60)', parseInteger);
  addSolveOptions(command);
  tables.calls.addTo(command, 'For what the call list leaves open:');
  tables.tide.addTo(command, 'For what the tide table leaves open:');
  command
    .addHelpText(
      'after',
      examples(
        'quayplan plan examples/calls.csv --tide examples/tide.csv --time-zone Asia/Shanghai ' +
          '--berths 3 --cranes 10 --rate 40 --depth 13 --clearance 1 --waiting-cost 500 --delay-cost 1000',
        'quayplan plan examples/calls.csv --time-zone Asia/Shanghai --berths Quay:1100 --continuous --gap 20 ' +
          '--cranes 10 --rate 40 --crane-use flexible --ban 22:00-05:00,min-length=350 --waiting-cost 500 --delay-cost 1000',
      ),
    )
    .action((path: string, flags: Flags) => planTables(path, flags, tables));
}
