/** The extra threads of a search on draws. Each takes every turn too, with moves of its own. */
import type { Worker } from 'node:worker_threads';
import type { Stay } from '../../schedule';
import type { DrawTask, Turn } from '../simulated/draw-search';
import { extraThreads, startThread } from './start-thread';

export interface TurnRequest {
  turn: Turn;
  start: Stay[];
  /** In epoch milliseconds. */
  deadline: number;
  /** Where effort is counted. */
  work?: number;
}

export class DrawThreads {
  private readonly workers = new Set<Worker>();

  /** A thread that fails adds to `warnings`. */
  constructor(task: DrawTask, threads: number, warnings: string[]) {
    for (let thread = 1; thread <= extraThreads(threads); thread++) {
      const worker = startThread('draw-thread', { task, thread }, warnings);
      this.workers.add(worker.once('exit', () => this.workers.delete(worker)));
    }
  }

  /** The plans of the threads that do not fail. */
  async take(request: TurnRequest): Promise<Stay[][]> {
    const answers = [...this.workers].map(
      (worker) =>
        new Promise<Stay[][]>((resolve) => {
          const lost = (): void => resolve([]);
          worker.once('exit', lost).once('message', (stays: Stay[]) => {
            worker.off('exit', lost);
            resolve([stays]);
          });
          worker.postMessage(request);
        }),
    );
    return (await Promise.all(answers)).flat();
  }

  async stop(): Promise<void> {
    await Promise.all([...this.workers].map((worker) => worker.terminate()));
  }
}
