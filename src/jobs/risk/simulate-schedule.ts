import { LRUCache } from 'lru-cache';
import type { Database, Schedule } from '../../db/client';
import type { JudgedSimulation } from '../../planning/risk/known-risks';
import { type DrawSettings, simulationTask } from '../../planning/risk/simulation';
import { readAssignments, readSolved } from '../../planning/schedules/stored-schedule';
import { wholeClientOf } from '../../planning/threads/database-handle';
import { runSimulation } from './simulator';

/** The draws behind each stay's risk. A large plan gets fewer, so that the first to ask waits seconds. */
const STANDING = { most: 10_000, fewest: 1000, callDraws: 500_000 };

/** Of the whole schedule, whoever asks. */
export async function simulateSchedule(
  db: Database,
  schedule: Schedule,
  draws: DrawSettings,
  confidence = schedule.confidence,
): Promise<JudgedSimulation> {
  const [solved] = await readSolved(db, [schedule.runId]);
  const stays = await readAssignments(db, [schedule.id]);
  return runSimulation(simulationTask(solved, stays, draws, confidence));
}

const standing = new LRUCache<string, JudgedSimulation, { db: Database; schedule: Schedule }>({
  maxSize: 16 * 2 ** 20,
  sizeCalculation: (simulation) => JSON.stringify(simulation).length,
  ignoreFetchAbort: true,
  fetchMethod(_id, _stale, { context: { db, schedule } }) {
    const affordable = Math.floor(STANDING.callDraws / schedule.served);
    const samples = Math.max(STANDING.fewest, Math.min(STANDING.most, affordable));
    return simulateSchedule(db, schedule, { distribution: schedule.distribution, samples });
  },
});

/**
 * The one simulation from which a schedule's stays have their risk. A schedule never changes, so a
 * process runs it once, also for those who ask while it is under way.
 */
export function standingSimulation(db: Database, schedule: Schedule): Promise<JudgedSimulation> {
  return standing.forceFetch(schedule.id, { context: { db: wholeClientOf(db), schedule } });
}
