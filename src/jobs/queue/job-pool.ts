import { setTimeout as sleep } from 'node:timers/promises';
import { Logger, runTaskList, type TaskList, type WorkerPool } from 'graphile-worker';
import type { Logger as Log } from 'pino';
import { createPool } from '../../db/pool';
import { presenceOf } from './dead-workers';
import { StrayJobs } from './stray-jobs';

const RESTART_MS = 1000;
const STRAY_SWEEP_MS = 2000;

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
    const strays = new StrayJobs(connections);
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
      strays.noting(tasks),
      connections,
    );
    const presence = presenceOf(url, pool.id);
    const shutDown = (): void => void Promise.resolve(pool.gracefulShutdown()).catch(() => {});
    stop.addEventListener('abort', shutDown);
    const ended = new AbortController();
    const sweeping = every(STRAY_SWEEP_MS, { log, stop: ended.signal }, async () => {
      for (const job of await strays.sweep(pool.id)) log.warn({ job }, 'freed a stray job');
    });
    await presence.open().catch(shutDown);
    await pool.promise.catch((err: unknown) => log.error({ err }, 'job pool failed'));
    stop.removeEventListener('abort', shutDown);
    ended.abort();
    await Promise.all([sweeping, presence.close()]);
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

/** Does `chore` now and after each pause, until `stop`. One that fails is simply done again. */
export async function every(
  ms: number,
  { log, stop }: { log: Log; stop: AbortSignal },
  chore: () => Promise<void>,
): Promise<void> {
  while (!stop.aborted) {
    await chore().catch((err: unknown) => log.debug({ err }, 'chore failed'));
    await sleep(ms, undefined, { signal: stop }).catch(() => {});
  }
}
