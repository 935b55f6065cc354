import type { Database } from '../../db/client';
import { LastingConnection } from '../../db/reconnecting-client';

/** Long enough for a live worker to reconnect after the database has restarted. */
const ABSENCE_MS = 2500;

/**
 * Shows that a pool of workers is alive, by a lock that PostgreSQL drops with the connection.
 * Without it graphile-worker leaves a killed worker's jobs locked for four hours.
 */
export function presenceOf(url: string, poolId: string): LastingConnection {
  return new LastingConnection(url, 'quayplan-worker', async (client) => {
    // A frozen process or a vanished machine stops pinging, but closes no socket.
    await client.query(`SET idle_session_timeout = '7s'`);
    await client.query('SELECT pg_advisory_lock_shared(hashtextextended($1, 0))', [poolId]);
  });
}

/** Frees the jobs of pools that have stayed away. */
export class AbsenceWatch {
  private absentSince = new Map<string, number>();

  constructor(private readonly db: Database) {}

  /** Returns the pools whose jobs were freed. */
  async sweep(): Promise<string[]> {
    // Forgotten first, so that time in which the database was down counts against nobody.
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

    const dead = [...this.absentSince].filter(([, since]) => now - since >= ABSENCE_MS);
    const pools = dead.map(([pool]) => pool);
    if (pools.length > 0) {
      await this.db.$executeRaw`SELECT graphile_worker.force_unlock_workers(${pools}::text[])`;
    }
    return pools;
  }
}
