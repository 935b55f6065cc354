import { relative } from 'node:path';
import { isMainThread } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { packagePath } from '../../db/package-path';
import { Unavailable } from '../../db/unavailable';
import { InputError } from '../../solver/input-error';
import { unpackError } from './packed-error';
import type { ThreadAnswer, ThreadCall } from './thread-main';
import { WaitingLine } from './waiting-line';

export interface PoolLimits {
  threads: number;
  mostWaiting: number;
  /** Without it, work waits for a thread for as long as that takes. */
  waitMs?: number;
  /** These two hold for each piece of work. A thread that passes either is replaced. */
  runMs: number;
  memoryMb: number;
}

export const POOL_LIMITS: PoolLimits = {
  threads: 2,
  mostWaiting: 32,
  waitMs: 15_000,
  runMs: 300_000,
  memoryMb: 2048,
};

const IDLE_MS = 300_000;

/** A function's name, and the built file that exports it under that name. */
export function exported(file: string, { name }: { name: string }): Omit<ThreadCall, 'args'> {
  // Under a coverage run, `__filename` is the source's.
  const built = relative(packagePath(), file).replace(/^src(.*)\.ts$/, 'dist$1.js');
  return { file: packagePath(built), name };
}

/** Runs functions off the event loop. The threads start on demand, and never keep a process alive. */
export class ThreadPool {
  readonly limits: PoolLimits;
  private pool?: Piscina<ThreadCall, ThreadAnswer>;
  /** Piscina has a queue too, but leaves it standing when a thread is lost. */
  private readonly line: WaitingLine;

  /** `what` names the work in errors, in the plural. */
  constructor(
    private readonly what: string,
    limits: Partial<PoolLimits> = {},
  ) {
    this.limits = { ...POOL_LIMITS, ...limits };
    this.line = new WaitingLine(this.limits.threads);
  }

  get isFull(): boolean {
    return this.line.waiting >= this.limits.mostWaiting;
  }

  /**
   * Calls `work`, which `file` must export under its own name. The arguments and the result are
   * copied, so they must be plain data, and small: copying takes the event loop's time.
   */
  async run<Args extends unknown[], Result>(
    file: string,
    work: (...args: Args) => Result | Promise<Result>,
    ...args: Args
  ): Promise<Result> {
    if (!isMainThread) return work(...args);
    if (this.isFull || !(await this.line.enter(this.limits.waitMs))) {
      throw new Unavailable(`The service is busy with other ${this.what}. Try again shortly.`);
    }
    const answer = await this.send({ ...exported(file, work), args }).finally(() =>
      this.line.leave(),
    );
    if ('error' in answer) throw unpackError(answer.error);
    return answer.result as Result;
  }

  private async send(call: ThreadCall): Promise<ThreadAnswer> {
    const { runMs, memoryMb } = this.limits;
    const late = new AbortController();
    const timer = setTimeout(() => late.abort(), runMs);
    try {
      return await (this.pool ??= this.start()).run(call, { signal: late.signal });
    } catch (error) {
      const isOutOfMemory = (error as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY';
      if (!isOutOfMemory && !late.signal.aborted) throw error;
      const limit = isOutOfMemory ? `${memoryMb} MB of memory` : `${runMs / 1000} s`;
      const message = `The work was stopped at the limit of ${limit} for ${this.what}. Send or ask for less at once. If it was a change, look whether it was stored before you repeat it.`;
      throw new InputError([{ path: '', message }], 'LIMIT_EXCEEDED');
    } finally {
      clearTimeout(timer);
    }
  }

  private start(): Piscina<ThreadCall, ThreadAnswer> {
    const pool = new Piscina<ThreadCall, ThreadAnswer>({
      filename: packagePath('dist', 'planning', 'threads', 'thread-main.js'),
      minThreads: 0,
      maxThreads: this.limits.threads,
      idleTimeout: IDLE_MS,
      resourceLimits: { maxOldGenerationSizeMb: this.limits.memoryMb },
      // Otherwise an idle thread sleeps, and never closes its connections to the database.
      atomics: 'disabled',
    });
    // An idle thread that fails has lost no work, and another starts when one is needed.
    return pool.on('error', () => {});
  }
}
