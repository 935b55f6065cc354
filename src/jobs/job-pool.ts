import { setTimeout as sleep } from 'node:timers/promises';
import { Logger, runTaskList, type TaskList, type WorkerPool } from 'graphile-worker';
import type { Logger as Log } from 'pino';
import { createPool } from '../db/pool';
import { presenceOf } from './presence';

const RESTART_MS = 1000;

/**
 * Works on some tasks until `stop` is aborted and the jobs in hand are done. graphile-worker gives up
 * a pool that cannot record a result for long enough, so one that ends is replaced.
 */
export async function runJobPool(
  url: string,
  tasks: TaskList,
  concurrentJobs: number,
  { log, stop }: { log: Log; stop: AbortSignal },
): Promise<void> {
  const connections = createPool(url, 3);
  while (!stop.aborted) {
    const pool: WorkerPool = runTaskList(
      {
        noHandleSignals: true,
        logger: queueLogger(log),
        // Batching is what makes it retry these writes; unbatched, a failed one ends the process.
        preset: {
          worker: {
            concurrentJobs,
            pollInterval: 500,
            completeJobBatchDelay: 0,
            failJobBatchDelay: 0,
          },
        },
      },
      tasks,
      connections,
    );
    const presence = presenceOf(url, pool.id);
    const shutDown = (): void => void Promise.resolve(pool.gracefulShutdown()).catch(() => {});
    stop.addEventListener('abort', shutDown);
    await presence.open().catch(shutDown);
    await pool.promise.catch((err: unknown) => log.error({ err }, 'job pool failed'));
    stop.removeEventListener('abort', shutDown);
    await presence.close();
    if (!stop.aborted) await sleep(RESTART_MS);
  }
  await connections.end();
}

/** Passes on the words alone: what comes with them includes job payloads. */
function queueLogger(log: Log): Logger {
  return new Logger(() => (level, message) => {
    if (['error', 'warning'].includes(level)) log.warn(message);
  });
}
