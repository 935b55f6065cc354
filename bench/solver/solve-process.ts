/** The process of one measured solve: it takes a task from its parent, and answers once. */
import { loadProblem } from '../../dist/cli/load-problem';
import { generateProblem } from '../../dist/formats/generator/generate-problem';
import type { Problem } from '../../dist/solver/problem';
import type { Measurement, Outcome, Run, Task } from './run';
import { varied } from './variations';

/** Loads only the solver in use, so that another does not count towards its memory. */
async function outcomeOf(problem: Problem, run: Run): Promise<Outcome> {
  switch (run.method) {
    case 'cp-sat':
      return (await import('./peers/cp-sat.js')).runCpSat(problem, run);
    case 'highs':
      return (await import('./peers/highs.js')).runHighs(problem, run);
    default:
      return (await import('./own-methods.js')).runOwnMethod(problem, run, run.method);
  }
}

async function measure({ run, source }: Task): Promise<Measurement> {
  const measurement: Measurement = {};
  try {
    const given = 'file' in source ? loadProblem(source.file) : generateProblem(source.generate);
    const problem = await varied(given, run.model, source.variation);
    measurement.calls = problem.calls.length;
    measurement.outcome = await outcomeOf(problem, run);
  } catch (error) {
    measurement.failure = error instanceof Error ? error.message : String(error);
  }
  return { ...measurement, peakMegabytes: (process.resourceUsage().maxRSS * 1024) / 1e6 };
}

process.once('message', async (task: Task) => process.send!(await measure(task)));
