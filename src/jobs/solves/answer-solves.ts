import { getPriority, setPriority } from 'node:os';
import { parentPort, workerData } from 'node:worker_threads';
import { type Fault, InputError } from '../../solver/input-error';
import type { SolveOptions, SolveProgress } from '../../solver/options';
import type { Problem } from '../../solver/problem';
import type { Schedule, SolveHooks } from '../../solver/schedule';

/** A third of a normal thread's share. Much lower, and a busy machine would starve the solve. */
const BACKGROUND_NICENESS = 5;

export interface SolveRequest {
  problem: Problem;
  options: SolveOptions;
  /** Shared memory, since a thread that is solving reads no messages. Non-zero: stop. */
  stop: Int32Array;
}

export type SolverMessage =
  | { type: 'started' }
  | { type: 'progress'; progress: SolveProgress }
  | { type: 'best'; schedule: Schedule }
  | { type: 'done'; schedule: Schedule }
  | { type: 'refused'; faults: Fault[]; code: InputError['code'] };

type Solve = (problem: Problem, options: SolveOptions, hooks: SolveHooks) => Promise<Schedule>;

/** The inside of a `SolverThread`. Any error but bad input ends the thread. */
export function answerSolves(solve: Solve): void {
  // Only on Linux is this the thread's priority, and that of threads it starts, and not the process's.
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
