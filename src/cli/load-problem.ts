import { parse } from 'node:path';
import { readProblemOrBenchmark } from '../formats/benchmarks/read-problem';
import { type PlanForProblem, planForProblem } from '../formats/problem/plan-for-problem';
import { readJsonFile } from '../formats/text/parse-json';
import { InputError } from '../solver/input-error';
import type { RateOptions } from '../solver/options';
import type { CraneUse, Problem } from '../solver/problem';
import { confidenceFaults } from '../solver/rules/rate';
import { readInputFile } from './files';
import { printWarnings } from './terminal-text';

export interface ProblemFlags {
  /** In place of the terminal's. */
  craneUse?: CraneUse;
}

/** A problem file or a berth allocation benchmark file, told apart by content. */
export function loadProblem(path: string, { craneUse }: ProblemFlags = {}): Problem {
  const name = path === '-' ? undefined : parse(path).name;
  const problem = readProblemOrBenchmark(readInputFile(path), name);
  printWarnings(problem.warnings ?? []);
  return craneUse ? { ...problem, terminal: { ...problem.terminal, craneUse } } : problem;
}

/** A problem and a schedule for it, from their files. */
export function loadPlan(
  problemPath: string,
  schedulePath: string,
  flags: RateOptions & ProblemFlags,
): PlanForProblem {
  const faults = confidenceFaults(flags.confidence, '--confidence');
  if (problemPath === '-' && schedulePath === '-') {
    faults.push({ path: '', message: 'Only one of the two files can come from standard input.' });
  }
  if (faults.length > 0) throw new InputError(faults);
  const problem = naming(problemPath, () => loadProblem(problemPath, flags));
  return naming(schedulePath, () =>
    planForProblem(problem, readJsonFile(readInputFile(schedulePath)), flags),
  );
}

/** A schedule cannot loosen its problem's rules, so one that was solved flexibly needs the flag again. */
export function craneUseHints({ problem, plan }: PlanForProblem): string[] {
  if (plan.craneUse !== 'flexible' || problem.terminal.craneUse === 'flexible') return [];
  return [
    'The schedule was solved with flexible cranes, but is judged by profiles. To allow them, use --crane-use flexible.',
  ];
}

/** With two files, a fault must say which one it is in. */
function naming<T>(file: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const faults = error.faults.map(({ path, message }) => ({
      path: path === file ? path : `${file}: ${path}`.trimEnd(),
      message,
    }));
    throw new InputError(faults, error.code);
  }
}
