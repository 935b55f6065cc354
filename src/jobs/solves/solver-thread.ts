import { Worker } from 'node:worker_threads';
import { packagePath } from '../../db/package-path';
import { InputError } from '../../solver/input-error';
import { DEFAULT_TIME_LIMIT_SECONDS, type SolveOptions } from '../../solver/options';
import type { Problem } from '../../solver/problem';
import type { Schedule, SolveHooks } from '../../solver/schedule';
import type { SolveRequest, SolverMessage } from './answer-solves';

/** How long a solver that was told to stop may take before its thread is ended. */
const STOP_GRACE_MS = 800;
/** Past its deadline, a solver with nothing to show yet gets this long to find anything at all. */
const FIRST_SCHEDULE_GRACE_MS = 20_000;
/** Node.js fires a longer timer at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export interface ThreadOptions {
  /** The JavaScript heap past which the thread is ended. Default 2048. */
  memoryMb?: number;
  /** A script that calls `answerSolves`. Default: the one that runs Quayplan's solver. */
  script?: string;
  /** On Linux, give way to other threads when the cores are all busy. Default false. */
  background?: boolean;
}

export interface ThreadHooks extends Pick<SolveHooks, 'onProgress' | 'onSchedule'> {
  /** Ends the solve within a second, with its best schedule. */
  signal?: AbortSignal;
  /** Called when the thread dies or is ended, even if the solve still returns a schedule. */
  onFault?: (error: Error) => void;
  /** The time limit of a solve that has only a work limit. Default: none. */
  ceilingSeconds?: number;
}

/** The thread died or was ended before it had any schedule. The message may be shown to users. */
export class SolverLost extends Error {
  override readonly name = 'SolverLost';
}

/**
 * A worker thread that solves one problem at a time, so that the event loop never does, and is
 * reused for the next. HiGHS may overrun its own time limit, so the deadline is enforced from
 * outside, by ending the thread.
 */
export class SolverThread {
  private worker?: Worker;

  constructor(private readonly options: ThreadOptions = {}) {
    this.start();
  }

  /**
   * If the thread dies or is ended, resolves to the best schedule so far, with a warning that says
   * so.
   */
  solve(problem: Problem, options: SolveOptions, hooks: ThreadHooks = {}): Promise<Schedule> {
    const worker = this.worker ?? this.start();
    const stop = new Int32Array(new SharedArrayBuffer(4));
    const limit = options.timeLimitSeconds ?? implicitTimeLimit(options, hooks);
    const timers: NodeJS.Timeout[] = [];
    let began = performance.now();
    let best: Schedule | undefined;
    let overdue = false;

    return new Promise((resolve, reject) => {
      const after = (ms: number, act: () => void): void => {
        if (ms <= LONGEST_TIMER_MS) timers.push(setTimeout(act, ms));
      };
      const askToStop = (): void => void Atomics.store(stop, 0, 1);

      const detach = (): void => {
        timers.forEach(clearTimeout);
        hooks.signal?.removeEventListener('abort', onAbort);
        worker.off('message', onMessage).off('error', onError).off('exit', onExit).unref();
      };

      const abandonThread = (what: string, cause?: Error): void => {
        detach();
        void this.close();
        const lost = new SolverLost(`The solver ${what} before it had a schedule.`, { cause });
        hooks.onFault?.(cause ?? new Error(`The solver ${what}.`));
        if (!best) return reject(lost);
        const warnings = [...best.warnings, `The solver ${what}; this is the best it had found.`];
        resolve({ ...best, warnings, solveSeconds: Math.round(performance.now() - began) / 1000 });
      };
      const overran = (): void => abandonThread('overran its time limit and was ended');

      const startDeadlineTimers = (): void => {
        began = performance.now();
        // The solver is asked to stop at its limit, and ended 10% + 0.4 s later.
        const deadlineMs = limit * 1100 + 400;
        after(limit * 1000, askToStop);
        after(deadlineMs, () => (best ? overran() : (overdue = true)));
        after(deadlineMs + FIRST_SCHEDULE_GRACE_MS, overran);
      };

      const onAbort = (): void => {
        askToStop();
        after(STOP_GRACE_MS, () => abandonThread('was stopped'));
      };
      const onExit = (): void => abandonThread('ended unexpectedly');
      const onError = (error: NodeJS.ErrnoException): void =>
        abandonThread(isOutOfMemory(error) ? 'ran out of memory' : 'met an internal error', error);

      const onMessage = (message: SolverMessage): void => {
        switch (message.type) {
          case 'started':
            return startDeadlineTimers();
          case 'progress':
            return hooks.onProgress?.(message.progress);
          case 'best':
            if (overdue && !best) after(STOP_GRACE_MS, overran);
            best = message.schedule;
            return hooks.onSchedule?.(best);
          case 'done':
            detach();
            return resolve(message.schedule);
          case 'refused':
            detach();
            return reject(new InputError(message.faults, message.code));
        }
      };

      worker.on('message', onMessage).on('error', onError).on('exit', onExit).ref();
      if (hooks.signal?.aborted) onAbort();
      else hooks.signal?.addEventListener('abort', onAbort);
      worker.postMessage({ problem, options, stop } satisfies SolveRequest);
    });
  }

  /** Ends the thread. A later solve starts a new one. */
  async close(): Promise<void> {
    const { worker } = this;
    this.worker = undefined;
    await worker?.terminate();
  }

  private start(): Worker {
    const { memoryMb = 2048, script = packagePath('dist', 'jobs', 'solves', 'solver-main.js') } =
      this.options;
    const worker = new Worker(script, {
      resourceLimits: { maxOldGenerationSizeMb: memoryMb },
      workerData: { background: this.options.background },
    });
    const forget = (): void => {
      if (this.worker === worker) this.worker = undefined;
    };
    worker.on('error', forget).on('exit', forget).unref();
    return (this.worker = worker);
  }
}

function implicitTimeLimit({ workLimit }: SolveOptions, { ceilingSeconds }: ThreadHooks): number {
  return workLimit === undefined ? DEFAULT_TIME_LIMIT_SECONDS : (ceilingSeconds ?? Infinity);
}

/** A full heap has an error code. For typed arrays and WebAssembly, only the message tells. */
function isOutOfMemory({ code, message }: NodeJS.ErrnoException): boolean {
  return code === 'ERR_WORKER_OUT_OF_MEMORY' || /allocation failed|bad_alloc|\bOOM\b/.test(message);
}
