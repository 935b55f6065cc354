// All that touches graphile-worker's private tables, for which its public view and functions have
// nothing. They may change in any release, so queue-internals.test.ts fails on an upgrade that does.
import type { ClientBase, Pool } from 'pg';

/** The payloads of some jobs by id, which the view `jobs` leaves out. */
export async function readPayloads(
  client: ClientBase,
  ids: string[],
): Promise<Map<string, unknown>> {
  const { rows } = await client.query<{ id: string; payload: unknown }>(
    'SELECT id, payload FROM graphile_worker._private_jobs WHERE id = ANY($1)',
    [ids],
  );
  return new Map(rows.map(({ id, payload }) => [id, payload]));
}

/** Unlocks some of a pool's jobs. `force_unlock_workers` would also unlock those that it is working on. */
export async function unlockJobs(client: Pool, poolId: string, ids: string[]): Promise<void> {
  await client.query(
    `UPDATE graphile_worker._private_jobs SET locked_at = NULL, locked_by = NULL
     WHERE locked_by = $1 AND id = ANY($2)`,
    [poolId, ids],
  );
}
