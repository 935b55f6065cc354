import type { SolveRun, Transaction } from '../../db/client';
import { enqueueJob } from '../../db/enqueue-job';
import { enqueueWebhooks } from '../exchange/webhook-events';

export const STUDY_CASE_TASK = 'finish-study-case';

/** What follows from a run's final state, in the transaction that stores it. */
export async function afterRunFinished(tx: Transaction, run: SolveRun): Promise<void> {
  const { id: runId, terminalId, state, kind } = run;
  if (kind === 'STUDY')
    await enqueueJob(tx, STUDY_CASE_TASK, { runId }, { priority: 1, maxAttempts: 4 });
  const schedule = await tx.schedule.findUnique({ where: { runId }, select: { id: true } });
  const data = { runId, state, kind, scheduleId: schedule?.id ?? null };
  await enqueueWebhooks(tx, { terminalId, event: 'RUN_FINISHED', data });
}
