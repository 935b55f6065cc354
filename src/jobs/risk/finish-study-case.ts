import type { Schedule } from '../../db/client';
import { simulationTask } from '../../planning/risk/simulation';
import { finishCase, type StudyDraws } from '../../planning/risk/studies';
import { readAssignments, readSolved } from '../../planning/schedules/stored-schedule';
import type { Simulation } from '../../solver/risk/simulate';
import type { Services, Task } from '../services';
import { runSimulation } from './simulator';

/** Simulates the schedule of a study's finished run, and marks its case done whatever came of it. */
export const finishStudyCase: Task = async (payload, { db }, job) => {
  const { runId } = payload as { runId: string };
  const found = await db.studyCase.findUnique({
    where: { runId, done: false },
    include: { study: true, run: { select: { failureReason: true, schedule: true } } },
  });
  if (!found?.run) return;
  const { schedule, failureReason } = found.run;
  const finish = (outcome: Parameters<typeof finishCase>[2]): Promise<void> =>
    db.$transaction((tx) => finishCase(tx, { runId, studyId: found.studyId }, outcome));

  if (!schedule)
    return finish({ error: failureReason ?? 'It was cancelled before it had a schedule.' });
  try {
    const draws = found.study.settings as unknown as StudyDraws;
    await finish({ simulation: await simulateSchedule(db, schedule, draws) });
  } catch (error) {
    if (job.attempts >= job.max_attempts) await finish({ error: 'Its simulation failed.' });
    throw error;
  }
};

async function simulateSchedule(
  db: Services['db'],
  schedule: Schedule,
  draws: StudyDraws,
): Promise<Simulation> {
  const [solved] = await readSolved(db, [schedule.runId]);
  const stays = await readAssignments(db, [schedule.id]);
  return runSimulation(simulationTask(solved, stays, draws, draws.confidence));
}
