import { type Command, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../../solver/input-error';
import { RATE_MODELS, type RateModel } from '../../solver/options';
import { recommend } from '../../solver/risk/recommendation';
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
  addSolveOptions,
  craneUseOption,
  examples,
  parseNumber,
  samplesOption,
  type SolveFlags,
  solveOptionsFrom,
} from '../options';
import { caseName, recommendationLines, studyLines } from '../study-text';
import { printJson, printLines, printWarnings } from '../terminal-text';

type Flags = SolveFlags & ProblemFlags & StudyDefinition & SimulationOptions & { json?: boolean };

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

/** What holds for every case is said once. */
function warningsOf(points: StudyPoint[]): string[] {
  const named = points.flatMap((point) =>
    point.warnings.map((warning) =>
      points.every(({ warnings }) => warnings.includes(warning))
        ? warning
        : `${caseName(point)}: ${warning}`,
    ),
  );
  return [...new Set(named)];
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
      process.stderr.write(`Solve ${index + 1} of ${cases.length}: ${caseName(studyCase)}\n`);
    }
    try {
      const scaled = problemOfCase(problem, studyCase);
      // Every case is simulated with the distribution, but only some also search with it.
      const distribution = studyCase.objective === 'planned' ? undefined : flags.distribution;
      const schedule = await solveWithProgress(
        scaled,
        solveOptionsFrom({ ...flags, ...studyCase, distribution }),
      );
      const point = studyPoint(scaled, studyCase, schedule, flags);
      points.push({ ...point, warnings: [...schedule.warnings, ...point.warnings] });
    } catch (error) {
      // A solve that is stopped before its first schedule must not cost the earlier ones.
      if (stopping.signal.aborted) break;
      // A confidence that leaves no rate ends one case, not the study.
      if (!(error instanceof InputError)) throw error;
      refused.push({ studyCase, error });
      warnings.push(`${caseName(studyCase)} was refused: ${error.message}`);
    }
  }
  process.off('SIGINT', stop).off('SIGTERM', stop);
  if (points.length === 0 && refused.length > 0) throw refused[0].error;

  warnings.push(...warningsOf(points));
  if (stopping.signal.aborted) {
    warnings.push(`Stopped with ${points.length} of ${cases.length} cases solved.`);
  }
  if (new Set(points.map(({ served }) => served)).size > 1) {
    warnings.push('Not every case serves as many calls, and costs compare only where they do.');
  }
  const prefers = flags.objective === 'tail' ? 'tail' : 'expected';
  const recommendation = flags.kind === 'objectives' ? recommend(points, prefers) : undefined;
  if (flags.json) {
    const reasons = refused.map(({ studyCase, error }) => ({
      ...studyCase,
      reason: error.message,
    }));
    return printJson({ kind: flags.kind, points, refused: reasons, recommendation, warnings });
  }
  printLines(studyLines(points, problem.terminal.craneUse));
  printWarnings(warnings);
  if (recommendation) printLines(recommendationLines(recommendation, points));
}

export function register(program: Command): void {
  const command = program
    .command('study')
    .summary('solve and simulate a family of problems')
    .description(
      'Solve a problem file under several models, workloads, confidences or objectives, and simulate each ' +
        'plan on the same draws. An objectives study recommends one: the cheapest on average, or with ' +
        '--objective tail the safest on a bad week. The time limit holds for each solve, and the seed seeds the draws too. Ctrl-C ' +
        'prints what is done. Exits 2 on bad input.',
    )
    .argument('<file>', 'a problem file; - is standard input')
    .addOption(new Option('--kind <kind>', 'what to vary').choices(STUDY_KINDS).default('models'))
    .option(
      '--models <list>',
      'with commas (default: stochastic,robust, and deterministic too in a models or objectives study)',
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
  addSolveOptions(command)
    .addOption(samplesOption())
    .addOption(craneUseOption())
    .option('--json', 'print the points as JSON')
    .addHelpText(
      'after',
      examples(
        'quayplan study examples/yangshan-week.json',
        'quayplan study examples/real-quay.json --kind objectives',
        'quayplan study examples/yangshan-week.json --kind workload --time-limit 2',
        'quayplan study examples/yangshan-week.json --kind confidence --model unimodal --confidences 0.7,0.9 --json',
      ),
    )
    .action(studyFile);
}
