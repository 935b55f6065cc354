// Removes old runs that nobody published, with their schedules. A run that started from one of them
// holds its own copy of what it took, so none that is queued or running needs them.
import type { Database, Transaction } from '../../db/client';
import { isOverrun, isUnavailable } from '../../db/unavailable';
import { SERVICE } from '../access/caller';
import { Refusal } from '../refusal';
import { lockTerminal } from '../storage/lock';
import { PUBLISHABLE_KINDS } from './stored-schedule';

/** Few enough that a terminal's writers hardly notice the wait for its lock. */
const RUNS_AT_A_TIME = 50;

/** Gives the number of runs removed. A first pass over years of drafts is long, so `stop` cuts it short. */
export async function pruneDrafts(
  db: Database,
  keepDays: number,
  stop?: AbortSignal,
): Promise<number> {
  const cutoff = new Date(Date.now() - keepDays * 86_400_000);
  let total = 0;
  for (const { id } of await db.terminal.findMany({ select: { id: true } })) {
    // A schedule that was edited by hand can go only after the edit, so it goes on until none is left.
    while (!stop?.aborted) {
      const removed = await db.$transaction((tx) => pruneSome(tx, id, cutoff)).catch(passOver);
      if (removed === 0) break;
      total += removed;
    }
  }
  return total;
}

/** A terminal that was removed meanwhile, or is busy, does not hold up the others. The next pass tries it again. */
function passOver(error: unknown): number {
  if (error instanceof Refusal || isUnavailable(error) || isOverrun(error)) return 0;
  throw error;
}

async function pruneSome(tx: Transaction, terminalId: string, cutoff: Date): Promise<number> {
  // Publishing takes this lock too. Without it, a publication made just now could go with its schedule.
  await lockTerminal(tx, SERVICE, terminalId);
  return tx.$executeRaw`
    WITH kept AS (
      SELECT "scheduleId" AS id FROM "Publication" WHERE "terminalId" = ${terminalId}
      UNION ALL (
        SELECT id FROM "Schedule"
        WHERE "terminalId" = ${terminalId} AND kind::text = ANY (${PUBLISHABLE_KINDS}::text[])
        ORDER BY "createdAt" DESC, id DESC LIMIT 1)
      UNION ALL
      SELECT unnest(ARRAY["handEdit"->>'editedScheduleId', "handEdit"->>'solverScheduleId'])
      FROM "Schedule" WHERE "terminalId" = ${terminalId} AND "handEdit" IS NOT NULL
    )
    DELETE FROM "SolveRun" WHERE id IN (
      SELECT run.id FROM "SolveRun" AS run LEFT JOIN "Schedule" AS result ON result."runId" = run.id
      WHERE run."terminalId" = ${terminalId} AND run."finishedAt" < ${cutoff} AND run.kind <> 'STUDY'
        AND NOT EXISTS (SELECT FROM kept WHERE kept.id = result.id)
      LIMIT ${RUNS_AT_A_TIME})`;
}
