import type { Job, TaskList } from 'graphile-worker';
import type { Pool } from 'pg';

type Lock = Pick<Job, 'id' | 'locked_at'>;

/** A job is locked anew for each attempt. */
function keyOf(lock: Lock): string {
  return `${lock.id} ${lock.locked_at?.getTime()}`;
}

/**
 * Frees the jobs that PostgreSQL locked for a live pool, but whose answer was lost with the
 * connection. graphile-worker would leave them for four hours.
 */
export class StrayJobs {
  private readonly received = new Set<string>();
  private suspects = new Set<string>();

  constructor(private readonly connections: Pool) {}

  /** The same tasks, noting each job that reaches them. */
  noting(tasks: TaskList): TaskList {
    const noted: TaskList = {};
    for (const [name, task] of Object.entries(tasks)) {
      noted[name] = (payload, helpers) => {
        this.received.add(keyOf(helpers.job));
        return task?.(payload, helpers);
      };
    }
    return noted;
  }

  /** Returns the jobs freed. It takes two sweeps, since at the first the answer may be on its way. */
  async sweep(poolId: string): Promise<string[]> {
    const receivedBefore = [...this.received];
    const { rows } = await this.connections.query<Lock>(
      'SELECT id, locked_at FROM graphile_worker.jobs WHERE locked_by = $1',
      [poolId],
    );
    const locked = new Set(rows.map(keyOf));
    for (const key of receivedBefore) if (!locked.has(key)) this.received.delete(key);

    const missing = rows.filter((lock) => !this.received.has(keyOf(lock)));
    const strays = missing.filter((lock) => this.suspects.has(keyOf(lock))).map(({ id }) => id);
    this.suspects = new Set(missing.map(keyOf));
    if (strays.length > 0) {
      // The public functions unlock only a whole pool, with the jobs that it is working on.
      await this.connections.query(
        `UPDATE graphile_worker._private_jobs SET locked_at = NULL, locked_by = NULL
         WHERE locked_by = $1 AND id = ANY($2)`,
        [poolId, strays],
      );
    }
    return strays;
  }
}
