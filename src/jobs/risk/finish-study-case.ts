import { finishCase, type StudyDraws } from '../../planning/risk/studies';
import type { Task } from '../services';
import { simulateSchedule } from './simulate-schedule';

/** Simulates the schedule of a study's finished run, and marks its case done whatever came of it. */
export const finishStudyCase: Task = async (payload, { db }, job) => {
  const { runId } = payload as { runId: string };
  const found = await db.studyCase.findUnique({
    where: { runId, done: false },
    include: {
      study: true,
      run: {
        select: {
          state: true,
          failureReason: true,
          schedule: true,
          events: { orderBy: { sequence: 'desc' }, take: 1 },
        },
      },
    },
  });
  if (!found?.run) return;
  const { state, schedule, failureReason, events } = found.run;
  const finish = (outcome: Parameters<typeof finishCase>[2]): Promise<void> =>
    db.$transaction((tx) => finishCase(tx, { runId, studyId: found.studyId }, outcome));

  if (!schedule)
    return finish({ error: failureReason ?? 'It was cancelled before it had a schedule.' });
  try {
    const draws = found.study.settings as unknown as StudyDraws;
    const simulation = await simulateSchedule(db, schedule, draws, draws.confidence);
    const isUnsearched =
      schedule.objective !== 'PLANNED' && schedule.served > 0 && events[0].simulatedCost === null;
    const wasCutShort = state === 'CANCELLED' || isUnsearched;
    await finish({ simulation: { ...simulation, wasCutShort } });
  } catch (error) {
    if (job.attempts >= job.max_attempts) await finish({ error: 'Its simulation failed.' });
    throw error;
  }
};
