// Frees the jobs of workers that have died, which graphile-worker would leave locked for four
// hours. Each job pool holds an advisory lock on its id, and PostgreSQL drops that lock with the
// connection. So a pool that has jobs locked but holds no advisory lock is dead.
import type { Client } from 'pg';
import type { Database } from '../../db/client';
import type { DatabaseAddress } from '../../db/pool';
import { ReconnectingClient } from '../../db/reconnecting-client';

/** Long enough for a live worker to reconnect after the database has restarted. */
const DEAD_AFTER_MS = 2500;

/** While it is open, this connection holds the lock that shows the pool to be alive. */
export function livenessLock({ url, limits }: DatabaseAddress, poolId: string): ReconnectingClient {
  async function setUp(client: Client): Promise<void> {
    // A frozen process or a vanished machine closes no socket. It does stop pinging, though, and
    // PostgreSQL then ends the session and drops the lock.
    await client.query(`SET idle_session_timeout = '7s'`);
    await client.query('SELECT pg_advisory_lock_shared(hashtextextended($1, 0))', [poolId]);
  }
  return new ReconnectingClient(url, 'quayplan-worker', setUp, limits);
}

/** Every worker runs one, to free the jobs of any pool whose lock has been missing for a while. */
export class DeadWorkerSweeper {
  private absentSince = new Map<string, number>();

  constructor(private readonly db: Database) {}

  /** Returns the pools whose jobs were freed. */
  async sweep(): Promise<string[]> {
    // Cleared before the query, so that a failure restarts every clock: while the database is
    // down, no worker can hold its lock.
    const before = this.absentSince;
    this.absentSince = new Map();
    const absent = await this.db.$queryRaw<{ pool: string }[]>`
      SELECT pool FROM (
        SELECT DISTINCT locked_by AS pool FROM graphile_worker.jobs WHERE locked_by IS NOT NULL
      ) AS owners
      WHERE NOT EXISTS (
        SELECT FROM pg_locks
        WHERE locktype = 'advisory' AND objsubid = 1
          AND (classid::bigint << 32 | objid::bigint) = hashtextextended(pool, 0)
      )`;
    const now = performance.now();
    this.absentSince = new Map(absent.map(({ pool }) => [pool, before.get(pool) ?? now]));

    const dead = [...this.absentSince].filter(([, since]) => now - since >= DEAD_AFTER_MS);
    const pools = dead.map(([pool]) => pool);
    if (pools.length > 0) {
      await this.db.$executeRaw`SELECT graphile_worker.force_unlock_workers(${pools}::text[])`;
    }
    return pools;
  }
}
