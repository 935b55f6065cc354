import type { Job, TaskList } from 'graphile-worker';
import type { Pool } from 'pg';
import { unlockJobs } from '../../db/queue-internals';

type Lock = Pick<Job, 'id' | 'locked_at'>;

/** Tells one attempt of a job from the next, as each attempt locks it anew. */
function keyOf(lock: Lock): string {
  return `${lock.id} ${lock.locked_at?.getTime()}`;
}

/**
 * Frees stray jobs: those that PostgreSQL locked for this pool, but that never reached it because
 * the connection broke before the answer came. The pool is alive, so nobody else frees them, and
 * graphile-worker would leave them locked for four hours.
 */
export class StrayJobs {
  private readonly received = new Set<string>();
  private suspects = new Set<string>();

  constructor(private readonly connections: Pool) {}

  /** Wraps the tasks, so as to record each job that does reach them. */
  track(tasks: TaskList): TaskList {
    const tracked: TaskList = {};
    for (const [name, task] of Object.entries(tasks)) {
      tracked[name] = (payload, helpers) => {
        this.received.add(keyOf(helpers.job));
        return task?.(payload, helpers);
      };
    }
    return tracked;
  }

  /**
   * Returns the ids of the jobs freed. A job must be missing at two sweeps in a row, since at the
   * first it may still be on its way.
   */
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
    if (strays.length > 0) await unlockJobs(this.connections, poolId, strays);
    return strays;
  }
}
