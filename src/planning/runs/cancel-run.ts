import { setTimeout as sleep } from 'node:timers/promises';
import { announce } from '../../db/announce';
import type { Database, SolveRun, Transaction } from '../../db/client';
import { notFound } from '../refusal';
import { finishAsCancelled } from './finish-run';
import { cancelTopic, isFinal, lockRun } from './run-state';

/** How long to wait for a worker: longer than it needs to kill a solver that ignores the request to stop. */
const WORKER_ANSWER_MS = 1200;

/** Ends a queued run, asks the worker of a running one to stop, and leaves a finished one as it is. */
export async function cancelRun(tx: Transaction, id: string): Promise<SolveRun> {
  const run = await lockRun(tx, id);
  if (!run) throw notFound('run', id);
  if (isFinal(run.state)) return run;
  const marked = await tx.solveRun.update({ where: { id }, data: { cancelRequested: true } });
  if (run.state === 'QUEUED') return finishAsCancelled(tx, marked);
  await announce(tx, cancelTopic(id));
  return marked;
}

/** Follows a committed `cancelRun` to the run's final state, and ends it here if no worker does. */
export async function settleCancelledRun(db: Database, id: string): Promise<SolveRun> {
  const deadline = Date.now() + WORKER_ANSWER_MS;
  while (Date.now() < deadline && (await db.solveRun.count({ where: { id, state: 'RUNNING' } }))) {
    await sleep(25);
  }
  return db.$transaction(async (tx) => {
    const run = await lockRun(tx, id);
    if (!run) throw notFound('run', id);
    return isFinal(run.state) ? run : finishAsCancelled(tx, run);
  });
}
