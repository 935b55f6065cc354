import { Prisma, type SolveRun, type Transaction } from '../../db/client';
import { enqueueJob } from '../../db/enqueue-job';
import type { Schedule } from '../../solver/schedule';
import { enqueueWebhooks } from '../exchange/webhook-events';
import { storeSchedule } from '../schedules/store-schedule';
import type { HandEdit } from '../schedules/stored-schedule';
import { changeState, type EventFigures } from './events';

export const STUDY_CASE_TASK = 'finish-study-case';

export interface Outcome {
  state: 'SUCCEEDED' | 'FAILED' | 'CANCELLED';
  schedule?: Schedule;
  /** If a planner made the schedule, and no solve. */
  handEdit?: HandEdit;
  failureReason?: string;
  /** The run's solving time over all attempts. Default: as at its last event. */
  elapsedSeconds?: number;
}

/** Ends a locked run. Its schedule and its last event become visible together. */
export async function finishRun(
  tx: Transaction,
  run: SolveRun,
  { state, schedule, handEdit, failureReason, elapsedSeconds }: Outcome,
): Promise<SolveRun> {
  if (schedule) await storeSchedule(tx, run, schedule, handEdit);
  const figures: EventFigures = { phase: 'DONE' };
  if (elapsedSeconds !== undefined) figures.elapsedSeconds = elapsedSeconds;
  if (schedule) {
    const { cost, lowerBound, gap, assignments } = schedule;
    Object.assign(figures, { bestCost: cost, lowerBound, gap, served: assignments.length });
  }
  const changes = { state, failureReason, finishedAt: new Date(), bestSoFar: Prisma.DbNull };
  const finished = await changeState(tx, run, changes, figures);
  await afterRunFinished(tx, finished);
  return finished;
}

/** Ends a locked run as cancelled, with the best schedule that a worker saved for it. */
export function finishAsCancelled(tx: Transaction, run: SolveRun): Promise<SolveRun> {
  return finishRun(tx, run, { state: 'CANCELLED', schedule: savedBest(run) });
}

export function savedBest(run: SolveRun): Schedule | undefined {
  return (run.bestSoFar as Schedule | null) ?? undefined;
}

/** What follows from a run's final state, in the transaction that stores it. */
async function afterRunFinished(tx: Transaction, run: SolveRun): Promise<void> {
  const { id: runId, terminalId, state, kind } = run;
  if (kind === 'STUDY')
    await enqueueJob(tx, STUDY_CASE_TASK, { runId }, { priority: 1, maxAttempts: 4 });
  const schedule = await tx.schedule.findUnique({ where: { runId }, select: { id: true } });
  const data = { runId, state, kind, scheduleId: schedule?.id ?? null };
  await enqueueWebhooks(tx, { terminalId, event: 'RUN_FINISHED', data });
}
