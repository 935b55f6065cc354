import { availableParallelism } from 'node:os';
import type { SolveOptions } from '../../solver/options';
import type { Problem } from '../../solver/problem';
import type { Schedule } from '../../solver/schedule';
import { SolverThread, type ThreadHooks, type ThreadOptions } from './solver-thread';

/**
 * Solver threads, kept between solves so that none waits for HiGHS to load. The pool grows on
 * demand, so the queue's concurrency limits its size.
 */
export class SolverPool {
  private readonly idle: SolverThread[];
  private busy = 0;

  constructor(private readonly options: ThreadOptions) {
    this.idle = [new SolverThread(options)];
  }

  /**
   * Unless it names a number of threads, a solve gets the cores divided by the solves now running.
   * It never gets more threads than there are cores.
   */
  async solve(problem: Problem, options: SolveOptions, hooks: ThreadHooks): Promise<Schedule> {
    const thread = this.idle.pop() ?? new SolverThread(this.options);
    const cores = availableParallelism();
    const share = Math.max(1, Math.floor(cores / ++this.busy));
    const threads = Math.min(options.threads ?? share, cores);
    try {
      return await thread.solve(problem, { ...options, threads }, hooks);
    } finally {
      this.busy--;
      this.idle.push(thread);
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.idle.splice(0).map((thread) => thread.close()));
  }
}
