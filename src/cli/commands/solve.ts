import type { Command } from 'commander';
import { SolverThread } from '../../jobs/solves/solver-thread';
import { InputError } from '../../solver/input-error';
import { addChartOptions, type ChartFlags, writeChart } from '../chart-file';
import type { ProblemFlags } from '../load-problem';
import {
  addSolveOptions,
  craneUseOption,
  examples,
  type SolveFlags,
  solveOptionsFrom,
} from '../options';
import { printJson, printLines, printWarnings } from '../terminal-text';

interface Flags extends SolveFlags, ProblemFlags, ChartFlags {
  json?: boolean;
}

async function solveFile(path: string, flags: Flags): Promise<void> {
  if (flags.chart === '-') {
    throw new InputError([
      { path: '--chart', message: 'needs a file, since standard output holds the plan' },
    ]);
  }
  // Started first, so that it loads the solver while this thread reads the problem.
  const thread = new SolverThread();
  const { loadProblem } = await import('../load-problem.js');
  const { solveWithProgress } = await import('../run-solve.js');
  const problem = loadProblem(path, flags);
  const schedule = await solveWithProgress(problem, solveOptionsFrom(flags), thread);

  if (flags.json) printJson(schedule);
  else {
    const { scheduleLines } = await import('../schedule-text.js');
    printLines(scheduleLines(problem, schedule));
    printWarnings(schedule.warnings);
  }
  // Last, so that a file that cannot be written does not cost the plan.
  await writeChart(flags, problem, schedule);
}

export function register(program: Command): void {
  const command = program
    .command('solve')
    .summary('plan the calls of a problem file')
    .description(
      'Plan the calls of a problem file; no database is needed. Ctrl-C stops the search and prints ' +
        'the best plan so far. Exits 0 with a plan, even one that leaves calls out, and 2 on bad input.',
    )
    .argument(
      '<file>',
      "a problem file, or a benchmark in Cordeau's, Lalla-Ruiz's, Correcher's or Santini's format; - is standard input",
    );
  addSolveOptions(command)
    .addOption(craneUseOption())
    .option('--json', 'print the schedule file in place of the table');
  addChartOptions(command)
    .addHelpText(
      'after',
      examples(
        'quayplan solve examples/yangshan-week.json',
        'quayplan solve examples/yangshan-week.json --crane-use flexible',
        'quayplan solve examples/yangshan-week.json --model robust --confidence 0.8 --json',
        'quayplan solve examples/real-quay.json --objective expected',
      ),
    )
    .action(solveFile);
}
