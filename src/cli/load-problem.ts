import { parse } from 'node:path';
import { readProblemOrBenchmark } from '../formats/benchmarks/read-problem';
import { type PlanForProblem, planForProblem } from '../formats/problem/plan-for-problem';
import { readJsonFile } from '../formats/text/parse-json';
import { InputError } from '../solver/input-error';
import type { RateOptions } from '../solver/options';
import type { Problem } from '../solver/problem';
import { confidenceFaults } from '../solver/rules/rate';
import { readInputFile } from './files';

/** A problem file or a berth allocation benchmark file, told apart by content. */
export function loadProblem(path: string): Problem {
  return readProblemOrBenchmark(readInputFile(path), path === '-' ? undefined : parse(path).name);
}

/** A problem and a schedule for it, from their files. */
export function loadPlan(
  problemPath: string,
  schedulePath: string,
  flags: RateOptions,
): PlanForProblem {
  const faults = confidenceFaults(flags.confidence, '--confidence');
  if (problemPath === '-' && schedulePath === '-') {
    faults.push({ path: '', message: 'Only one of the two files can come from standard input.' });
  }
  if (faults.length > 0) throw new InputError(faults);
  const problem = naming(problemPath, () => loadProblem(problemPath));
  return naming(schedulePath, () =>
    planForProblem(problem, readJsonFile(readInputFile(schedulePath)), flags),
  );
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
