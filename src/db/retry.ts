import { setTimeout as sleep } from 'node:timers/promises';
import type { Database } from './client';

const RETRY_MS = 250;
const TRIES_WHILE_UP = 4;

/** Repeats `work` for as long as the database is down, and a few times when it is not. */
export async function persist<T>(
  db: Database,
  work: () => Promise<T>,
  giveUp: AbortSignal,
): Promise<T> {
  for (let failures = 0; ; await sleep(RETRY_MS)) {
    try {
      return await work();
    } catch (error) {
      if (await isAnswering(db)) failures++;
      if (failures >= TRIES_WHILE_UP || giveUp.aborted) throw error;
    }
  }
}

export function isAnswering(db: Database): Promise<boolean> {
  return db.$queryRaw`SELECT 1`.then(
    () => true,
    () => false,
  );
}
