import { getPriority, setPriority } from 'node:os';
import { parentPort, workerData } from 'node:worker_threads';
import { type Fault, InputError } from '../../solver/input-error';
import type { SolveOptions, SolveProgress } from '../../solver/options';
import type { Problem } from '../../solver/problem';
import type { Schedule, SolveHooks } from '../../solver/schedule';

/** A third of a normal thread's share. Much lower, and a busy machine would starve the solve. */
const BACKGROUND_NICENESS = 5;

/** What a `SolverThread` sends to its thread. */
export interface SolveRequest {
  problem: Problem;
  options: SolveOptions;
  /**
   * Set to non-zero to stop the solve. It is shared memory, since a busy thread reads no messages.
   */
  stop: Int32Array;
}

/** What the thread sends back. */
export type SolverMessage =
  | { type: 'started' }
  | { type: 'progress'; progress: SolveProgress }
  | { type: 'best'; schedule: Schedule }
  | { type: 'done'; schedule: Schedule }
  | { type: 'refused'; faults: Fault[]; code: InputError['code'] };

type Solve = (problem: Problem, options: SolveOptions, hooks: SolveHooks) => Promise<Schedule>;

/**
 * Runs inside a solver thread, and answers each request with `solve`. Bad input is reported as a
 * message; any other error ends the thread.
 */
export function answerSolves(solve: Solve): void {
  // On Linux a priority belongs to this thread and those that it starts. Elsewhere it would slow
  // the whole process.
  if ((workerData as { background?: boolean }).background && process.platform === 'linux') {
    setPriority(Math.max(getPriority(), BACKGROUND_NICENESS));
  }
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
