import { setTimeout as sleep } from 'node:timers/promises';
import type { Database } from './client';
import { isUnavailable } from './unavailable';

const RETRY_MS = 250;
const MAX_FAILURES_WHILE_UP = 4;

/**
 * Retries `work` for as long as the database is down or locked, so that a restart of PostgreSQL loses no
 * result. While the database answers, the fault is probably the work's own, and only a few tries
 * are made.
 */
export async function retryThroughOutage<T>(
  db: Database,
  work: () => Promise<T>,
  giveUp: AbortSignal,
): Promise<T> {
  for (let failures = 0; ; await sleep(RETRY_MS)) {
    try {
      return await work();
    } catch (error) {
      if (!isUnavailable(error) && (await isAnswering(db))) failures++;
      if (failures >= MAX_FAILURES_WHILE_UP || giveUp.aborted) throw error;
    }
  }
}

export function isAnswering(db: Database): Promise<boolean> {
  return db.$executeRaw`SELECT`.then(
    () => true,
    () => false,
  );
}
