import path from 'node:path';
import { Worker } from 'node:worker_threads';

/** Threads run compiled code, also when this file is loaded from its source. */
const COMPILED = path.join(__dirname, '../../../../dist/solver/search/threads');

/** Each thread has its own model, and past this many they only repeat each other's work. */
const MOST_THREADS = 8;

/** How many threads a solve starts beside its own. */
export function extraThreads(threads: number): number {
  return Math.min(threads, MOST_THREADS) - 1;
}

/** Starts a script of this folder. A solve outlives a thread that fails, and says so in `warnings`. */
export function startThread(script: string, workerData: object, warnings: string[]): Worker {
  const worker = new Worker(path.join(COMPILED, `${script}.js`), { workerData, execArgv: [] });
  return worker.on('error', (error) =>
    warnings.push(`A solver thread failed, and the others went on: ${error.message}`),
  );
}
