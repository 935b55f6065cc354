// The order in which queued runs start. Terminals take turns, and at its turn a terminal starts its most
// pressing run. graphile-worker takes jobs in order of `run_at`, so that holds each job's place.
import type { SolveRun, Transaction } from '../../db/client';
import { enqueueJob } from '../../db/enqueue-job';

export const SOLVE_TASK = 'solve';

/** From one of a terminal's places to its next, in milliseconds. Other terminals' go between. */
const ROUND = 2;
/** Places lie this far in the past, so that every job is due at once. */
const PAST = 3_600_000;

interface QueuedJob extends Pick<SolveRun, 'kind' | 'automatic'> {
  id: bigint;
  place: Date;
}

/** A solve that a person is waiting for goes ahead of automatic drafts, and those ahead of studies. */
function rankOf({ kind, automatic }: Pick<SolveRun, 'kind' | 'automatic'>): number {
  return kind === 'STUDY' ? 2 : automatic ? 1 : 0;
}

/** Gives the run's terminal a place in the next round that it has none in. */
export async function enqueueSolveJob(tx: Transaction, run: SolveRun): Promise<void> {
  const own = await tx.$queryRaw<QueuedJob[]>`
    SELECT job.id, job.run_at AS place, run.kind::text, run.automatic
    FROM graphile_worker.jobs AS job JOIN "SolveRun" AS run ON run.id = split_part(job.key, ' ', 2)
    WHERE job.task_identifier = ${SOLVE_TASK} AND job.attempts = 0
      AND run."terminalId" = ${run.terminalId} AND run.state = 'QUEUED'
    ORDER BY job.run_at, job.id`;
  const last = own.at(-1);
  const added = last ? +last.place + ROUND : await firstPlace(tx, run.terminalId);

  // The new run takes the place of the first that is less pressing, and those each move one back.
  const overtaken = own.filter((job) => rankOf(job) > rankOf(run));
  const [runAt, ...later] = [...overtaken.map(({ place }) => place), new Date(added)];
  await tx.$executeRaw`
    SELECT FROM unnest(
      ${overtaken.map(({ id }) => String(id))}::bigint[],
      ${later.map((place) => place.toJSON())}::timestamptz[]
    ) AS moved (id, place), graphile_worker.reschedule_jobs(ARRAY[moved.id], run_at => moved.place)`;
  // The view of jobs shows no payload, so the key names the run.
  const jobKey = `${SOLVE_TASK} ${run.id} ${run.attempt}`;
  await enqueueJob(tx, SOLVE_TASK, { runId: run.id }, { runAt, jobKey });
}

/**
 * The place of a terminal that has no run waiting: next to the first job in the queue. It goes ahead
 * only if that job's terminal is having its turn and this one is not, so that none waits for ever.
 */
async function firstPlace(tx: Transaction, terminalId: string): Promise<number> {
  const [first] = await tx.$queryRaw<{ place: Date; terminalId: string | null }[]>`
    SELECT run_at AS place, (SELECT "terminalId" FROM "SolveRun" WHERE id = split_part(key, ' ', 2))
    FROM graphile_worker.jobs WHERE task_identifier = ${SOLVE_TASK} AND attempts = 0
    ORDER BY run_at LIMIT 1`;
  if (!first) return Date.now() - PAST;
  const running = await tx.solveRun.findMany({
    where: { state: 'RUNNING' },
    select: { terminalId: true },
  });
  const isSolving = (id: string | null): boolean => running.some((run) => run.terminalId === id);
  const goesAhead = isSolving(first.terminalId) && !isSolving(terminalId);
  return +first.place + ((goesAhead ? -1 : 1) * ROUND) / 2;
}
