import type { Transaction } from './client';

interface JobOptions {
  /** Default: now. */
  runAt?: Date;
  /** Replaces a waiting job of the same key, `runAt` included, which debounces it. */
  jobKey?: string;
  /** Default 25. After its n-th failure a job waits e^min(n, 10) seconds. */
  maxAttempts?: number;
  /** Lower goes first. Default 0. */
  priority?: number;
}

/** Adds a job to graphile-worker's queue. The job exists only if the transaction commits. */
export async function enqueueJob(
  tx: Transaction,
  task: string,
  payload: object,
  { runAt, jobKey, maxAttempts, priority }: JobOptions = {},
): Promise<void> {
  await tx.$executeRaw`
    SELECT graphile_worker.add_job(
      ${task}::text,
      ${JSON.stringify(payload)}::json,
      run_at => ${runAt?.toISOString() ?? null}::timestamptz,
      job_key => ${jobKey ?? null}::text,
      max_attempts => ${maxAttempts ?? null}::int,
      priority => ${priority ?? null}::int
    )`;
}
