import { carrierWarnings, parseInput, solveOptionsRule } from '../formats/problem';
import { SolverThread } from '../jobs/solves/solver-thread';
import { InputError } from '../solver/input-error';
import type { SolveOptions } from '../solver/options';
import type { Problem } from '../solver/problem';
import type { Schedule } from '../solver/schedule';
import { ProgressLine } from './progress-line';
import { printWarnings } from './terminal-text';

const FLAGS: Record<string, string> = {
  timeLimitSeconds: '--time-limit',
  workLimit: '--work-limit',
  confidence: '--confidence',
  objective: '--objective',
  distribution: '--distribution',
  threads: '--threads',
  seed: '--seed',
};

/** The same faults, under the names that the user typed. */
function withFlagNames({ faults, code }: InputError): InputError {
  const renamed = faults.map(({ path, message }) => ({ path: FLAGS[path] ?? path, message }));
  return new InputError(renamed, code);
}

/**
 * Solves with live progress on a terminal. Ctrl-C or SIGTERM ends the search and keeps the best
 * schedule so far. A caller may pass a thread that it started earlier; it is closed either way.
 */
export async function solveWithProgress(
  problem: Problem,
  options: SolveOptions,
  thread = new SolverThread(),
): Promise<Schedule> {
  const progress = new ProgressLine(process.stderr);
  const stopping = new AbortController();
  // Not `once`: under npm one Ctrl-C arrives twice, and the second would lose the schedule.
  const stop = (): void => stopping.abort();
  process.on('SIGINT', stop).on('SIGTERM', stop);
  const faults: string[] = [];
  try {
    const schedule = await thread.solve(problem, parseInput(solveOptionsRule, options), {
      signal: stopping.signal,
      onProgress: (event) => progress.update(event),
      onFault: ({ stack, message }) => {
        // A plain stop or overrun is already among the schedule's warnings.
        if (!message.startsWith('The solver ')) faults.push(...(stack ?? message).split('\n'));
      },
    });
    return { ...schedule, warnings: [...carrierWarnings(problem), ...schedule.warnings] };
  } catch (error) {
    throw error instanceof InputError ? withFlagNames(error) : error;
  } finally {
    progress.close();
    printWarnings(faults);
    await thread.close();
    process.off('SIGINT', stop).off('SIGTERM', stop);
  }
}
