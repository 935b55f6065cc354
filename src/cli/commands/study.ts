import { type Command, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../../solver/input-error';
import { RATE_MODELS, type RateModel } from '../../solver/options';
import { proofScope } from '../../solver/result/proof-scope';
import { assertSimulable, type SimulationOptions } from '../../solver/risk/simulate';
import {
  problemOfCase,
  STUDY_KINDS,
  type StudyCase,
  studyCases,
  type StudyDefinition,
} from '../../solver/risk/study';
import { type StudyPoint, studyPoint } from '../../solver/risk/study-summary';
import type { ProblemFlags } from '../load-problem';
import {
  addSimulationOptions,
  addSolveOptions,
  craneUseOption,
  examples,
  parseNumber,
  type SolveFlags,
  solveOptionsFrom,
} from '../options';
import { type TableColumn, tableLines } from '../table';
import {
  formatAmount,
  formatPercent,
  printJson,
  printLines,
  printWarnings,
} from '../terminal-text';

type Flags = SolveFlags & ProblemFlags & StudyDefinition & SimulationOptions & { json?: boolean };

function figure(
  heading: string,
  cell: (point: StudyPoint) => string | number,
): TableColumn<StudyPoint> {
  const text = (value: string | number): string =>
    typeof value === 'string' ? value : formatAmount(Math.round(value));
  return { heading, cell: (point) => text(cell(point)), align: 'right' };
}

const COLUMNS: TableColumn<StudyPoint>[] = [
  { heading: 'Model', cell: (point) => point.model },
  figure('Confidence', (point) => (point.model === 'deterministic' ? '' : `${point.confidence}`)),
  figure('Workload', (point) => `x${point.workloadFactor}`),
  figure('Served', (point) => point.served),
  figure('Planned', (point) => point.cost),
  figure('Bound', (point) => (point.status === 'OPTIMAL' ? 'proved' : point.lowerBound)),
  figure('Simulated', (point) => point.simulated.mean),
  figure('95th pct', (point) => point.simulated.p95),
  figure('Worst 5%', (point) => point.simulated.worst5Mean),
  figure('In profile', (point) => formatPercent(point.withinProfile)),
  figure('As planned', (point) => formatPercent(point.onTime)),
];

function nameOf({ model, confidence, workloadFactor }: StudyCase): string {
  return `${model}, confidence ${confidence}, workload x${workloadFactor}`;
}

function parseNumbers(text: string): number[] {
  return text.split(',').map((item) => parseNumber(item.trim()));
}

function parseModels(text: string): RateModel[] {
  return text.split(',').map((item) => {
    const model = RATE_MODELS.find((known) => known === item.trim());
    if (!model) throw new InvalidArgumentError(`Each must be one of ${RATE_MODELS.join(', ')}.`);
    return model;
  });
}

async function studyFile(path: string, flags: Flags): Promise<void> {
  const { loadProblem } = await import('../load-problem.js');
  const { solveWithProgress } = await import('../run-solve.js');
  const cases = studyCases(flags);
  const problem = loadProblem(path, flags);
  assertSimulable(flags, problem.calls.length);

  const points: StudyPoint[] = [];
  const refused: { studyCase: StudyCase; error: InputError }[] = [];
  const warnings: string[] = [];
  const stopping = new AbortController();
  const stop = (): void => stopping.abort();
  process.on('SIGINT', stop).on('SIGTERM', stop);
  for (const [index, studyCase] of cases.entries()) {
    if (stopping.signal.aborted) break;
    if (process.stderr.isTTY) {
      process.stderr.write(`Solve ${index + 1} of ${cases.length}: ${nameOf(studyCase)}\n`);
    }
    try {
      const scaled = problemOfCase(problem, studyCase);
      const schedule = await solveWithProgress(
        scaled,
        solveOptionsFrom({ ...flags, ...studyCase }),
      );
      const point = studyPoint(scaled, studyCase, schedule, flags);
      points.push(point);
      warnings.push(...point.warnings.map((warning) => `${nameOf(studyCase)}: ${warning}`));
    } catch (error) {
      // A solve that is stopped before its first schedule must not cost the earlier ones.
      if (stopping.signal.aborted) break;
      // A confidence that leaves no rate ends one case, not the study.
      if (!(error instanceof InputError)) throw error;
      refused.push({ studyCase, error });
      warnings.push(`${nameOf(studyCase)} was refused: ${error.message}`);
    }
  }
  process.off('SIGINT', stop).off('SIGTERM', stop);
  if (points.length === 0 && refused.length > 0) throw refused[0].error;

  if (stopping.signal.aborted) {
    warnings.push(`Stopped with ${points.length} of ${cases.length} cases solved.`);
  }
  if (new Set(points.map(({ served }) => served)).size > 1) {
    warnings.push('Not every case serves as many calls, and costs compare only where they do.');
  }
  if (flags.json) {
    const reasons = refused.map(({ studyCase, error }) => ({
      ...studyCase,
      reason: error.message,
    }));
    return printJson({ kind: flags.kind, points, refused: reasons, warnings });
  }
  const scope = `Each case has its own bound. ${proofScope(problem.terminal.craneUse)}`;
  printLines([...tableLines(COLUMNS, points), '', scope]);
  printWarnings(warnings);
}

export function register(program: Command): void {
  const command = program
    .command('study')
    .summary('solve and simulate a family of problems')
    .description(
      'Solve a problem file under several models, workloads or confidences, and simulate each plan on ' +
        'the same draws. The time limit holds for each solve, and the seed seeds the draws too. Ctrl-C ' +
        'prints what is done. Exits 2 on bad input.',
    )
    .argument('<file>', 'a problem file; - is standard input')
    .addOption(new Option('--kind <kind>', 'what to vary').choices(STUDY_KINDS).default('models'))
    .option(
      '--models <list>',
      'with commas (default: stochastic,robust, and deterministic too in a models study)',
      parseModels,
    )
    .option(
      '--workload-factors <list>',
      'for a workload study (default: 0.8,0.9,1,1.1,1.2)',
      parseNumbers,
    )
    .option(
      '--confidences <list>',
      'for a confidence study (default: 0.5,0.6,0.7,0.8,0.9)',
      parseNumbers,
    )
    .option('--keep-profiles', "do not cut or extend calls' own profiles to fit each case");
  addSolveOptions(addSimulationOptions(command))
    .addOption(craneUseOption())
    .option('--json', 'print the points as JSON')
    .addHelpText(
      'after',
      examples(
        'quayplan study examples/yangshan-week.json',
        'quayplan study examples/yangshan-week.json --kind workload --time-limit 2',
        'quayplan study examples/yangshan-week.json --kind confidence --model unimodal --confidences 0.7,0.9 --json',
      ),
    )
    .action(studyFile);
}
