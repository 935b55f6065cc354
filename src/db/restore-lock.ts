// A restore and a running service exclude each other by one advisory lock. The restore takes it alone.
// Each connection of a service shares it, so none can be opened while a restore runs.
import { setTimeout as sleep } from 'node:timers/promises';
import type { ClientBase } from 'pg';
import { StartError } from './start-error';
import { Unavailable } from './unavailable';

/** The `application_name` of each running process's listener, by which release 1.0 finds a service. */
export const LISTENER_NAME = 'quayplan-listener';

const RESTORE_LOCK = 72707370;
/** Long enough for the connections of a service that has just stopped to close, and for a running one to reconnect. */
const SETTLE_MS = 1500;

/** Keeps restores out until the connection ends. Throws while one is running. */
export async function shareRestoreLock(client: ClientBase): Promise<void> {
  const { rowCount } = await client.query('SELECT WHERE pg_try_advisory_lock_shared($1)', [
    RESTORE_LOCK,
  ]);
  if (!rowCount) throw new Unavailable('A restore is running on the database: wait for its end.');
}

/** As `shareRestoreLock`, but it waits. A restore that began while the service was cut off sees that, and gives way. */
export async function regainRestoreLock(client: ClientBase): Promise<void> {
  await client.query('SELECT pg_advisory_lock_shared($1)', [RESTORE_LOCK]);
}

/** Keeps services out until the connection ends. Throws if one is running. */
export async function lockForRestore(client: ClientBase): Promise<void> {
  const deadline = Date.now() + SETTLE_MS;
  // Never waits in the lock's queue, where it would hold up a running service's new connections.
  while (!(await client.query('SELECT WHERE pg_try_advisory_lock($1)', [RESTORE_LOCK])).rowCount) {
    if (Date.now() > deadline) throw inUse();
    await sleep(100);
  }
  await assertNoService(client);
}

/**
 * Under the lock, finds a service that waits to regain it, or one of release 1.0, which takes none.
 * That one shows by its listener's name, unless its URL sets another, by its worker's LISTEN, or by
 * its ping of every second.
 */
export async function assertNoService(client: ClientBase): Promise<void> {
  await client.query('SELECT pg_stat_clear_snapshot()');
  const { rowCount } = await client.query(
    `SELECT FROM pg_stat_activity
     WHERE datname = current_database() AND (
       pid IN (SELECT pid FROM pg_locks WHERE locktype = 'advisory' AND objid = $1 AND NOT granted)
       OR application_name = $2
       OR query LIKE 'LISTEN "jobs:insert"%'
       OR query = 'SELECT 1' AND query_start > clock_timestamp() - interval '2 seconds'
     )`,
    [RESTORE_LOCK, LISTENER_NAME],
  );
  if (rowCount) throw inUse();
}

function inUse(): StartError {
  return new StartError(
    'Quayplan is running on this database: stop every serve and worker first, and any other restore.',
  );
}
