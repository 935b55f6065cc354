import type { Database } from '../../db/client';

/** Removes the progress of runs that ended long ago. Each keeps its last event, and its schedule. */
export function pruneEvents(db: Database, keepDays: number): Promise<number> {
  const cutoff = new Date(Date.now() - keepDays * 86_400_000);
  return db.$executeRaw`
    DELETE FROM "SolveEvent" AS event USING "SolveRun" AS run
    WHERE event."runId" = run.id AND run."finishedAt" < ${cutoff}
      AND event.sequence < run."lastSequence"`;
}
