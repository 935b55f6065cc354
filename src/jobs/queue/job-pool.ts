import { setTimeout as sleep } from 'node:timers/promises';
import { Logger, runTaskList, type TaskList, type WorkerPool } from 'graphile-worker';
import type { Logger as Log } from 'pino';
import { createServicePool, type DatabaseAddress } from '../../db/pool';
import { livenessLock } from './dead-workers';
import { StrayJobs } from './stray-jobs';

const RESTART_MS = 1000;
const STRAY_SWEEP_MS = 2000;

/**
 * Runs a pool of graphile-worker workers on some tasks, until `stop` is aborted and the running
 * jobs are done. graphile-worker ends a pool that cannot record a job's result for too long, as in
 * a database outage, so a pool that ends is replaced.
 */
export async function runJobPool(
  address: DatabaseAddress,
  tasks: TaskList,
  concurrentJobs: number,
  { log, stop }: { log: Log; stop: AbortSignal },
): Promise<void> {
  const connections = createServicePool(address, 3);
  while (!stop.aborted) {
    const strays = new StrayJobs(connections);
    const pool: WorkerPool = runTaskList(
      {
        noHandleSignals: true,
        logger: queueLogger(log),
        // With a batch delay set, even 0, graphile-worker retries the write of a job's result.
        // Without one, a failed write ends the process.
        preset: {
          worker: {
            concurrentJobs,
            pollInterval: 500,
            completeJobBatchDelay: 0,
            failJobBatchDelay: 0,
          },
        },
      },
      strays.track(tasks),
      connections,
    );
    const liveness = livenessLock(address, pool.id);
    const shutDown = (): void => void Promise.resolve(pool.gracefulShutdown()).catch(() => {});
    stop.addEventListener('abort', shutDown);
    const ended = new AbortController();
    const sweeping = repeatEvery(STRAY_SWEEP_MS, { log, stop: ended.signal }, async () => {
      for (const job of await strays.sweep(pool.id)) log.warn({ job }, 'freed a stray job');
    });
    await liveness.open().catch(shutDown);
    await pool.promise.catch((err: unknown) => log.error({ err }, 'job pool failed'));
    stop.removeEventListener('abort', shutDown);
    ended.abort();
    await Promise.all([sweeping, liveness.close()]);
    if (!stop.aborted) await sleep(RESTART_MS);
  }
  await connections.end();
}

/** Logs only the text of graphile-worker's warnings, since their details include job payloads. */
function queueLogger(log: Log): Logger {
  return new Logger(() => (level, message) => {
    if (['error', 'warning'].includes(level)) log.warn(message);
  });
}

/** Does `work` now and again after each pause, until `stop`. A failure is only logged. */
export async function repeatEvery(
  ms: number,
  { log, stop }: { log: Log; stop: AbortSignal },
  work: () => Promise<void>,
): Promise<void> {
  while (!stop.aborted) {
    await work().catch((err: unknown) => log.debug({ err }, 'periodic task failed'));
    await sleep(ms, undefined, { signal: stop }).catch(() => {});
  }
}
