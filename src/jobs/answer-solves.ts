import { parentPort } from 'node:worker_threads';
import { InputError } from '../solver/input-error';
import type { SolveHooks, SolveOptions } from '../solver/options';
import type { Problem } from '../solver/problem';
import type { Schedule } from '../solver/schedule';
import type { SolveRequest, SolverMessage } from './solver-messages';

type Solve = (problem: Problem, options: SolveOptions, hooks: SolveHooks) => Promise<Schedule>;

/** The inside of a `SolverThread`. Any error but bad input ends the thread. */
export function answerSolves(solve: Solve): void {
  const send = (message: SolverMessage): void => parentPort?.postMessage(message);

  async function answer({ problem, options, stop }: SolveRequest): Promise<void> {
    send({ type: 'started' });
    try {
      const schedule = await solve(problem, options, {
        onProgress: (progress) => send({ type: 'progress', progress }),
        onSchedule: (best) => send({ type: 'best', schedule: best }),
        shouldStop: () => Atomics.load(stop, 0) !== 0,
      });
      send({ type: 'done', schedule });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      send({ type: 'refused', faults: error.faults, code: error.code });
    }
  }

  parentPort?.on('message', (request: SolveRequest) => void answer(request));
}
