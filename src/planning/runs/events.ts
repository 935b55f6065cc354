// The stored stream of a run's events: its changes of state and its progress.
import { announce } from '../../db/announce';
import type {
  Database,
  Prisma,
  RunState,
  SolveEvent,
  SolveRun,
  Transaction,
} from '../../db/client';
import { runsTopic, runTopic } from './run-state';

/** So that no statement meets its time limit. */
const PRUNED_AT_ONCE = 50_000;

export type EventFigures = Partial<Omit<SolveEvent, 'runId' | 'sequence' | 'state' | 'createdAt'>>;

/**
 * Moves a locked run to a state, with the event that says so. The event repeats the last one's
 * figures, so that the latest event alone always tells where a run stands.
 */
export async function changeState(
  tx: Transaction,
  { id: runId, terminalId, lastSequence, problem, records }: SolveRun,
  changes: Prisma.SolveRunUpdateInput & { state: RunState },
  figures: EventFigures = {},
): Promise<SolveRun> {
  const last = await tx.solveEvent.findUnique({
    where: { runId_sequence: { runId, sequence: lastSequence } },
    omit: { createdAt: true },
  });
  const sequence = lastSequence + 1;
  await tx.solveEvent.create({
    data: {
      elapsedSeconds: 0,
      ...last,
      phase: null,
      ...figures,
      runId,
      sequence,
      state: changes.state,
    },
  });
  await announce(tx, runTopic(runId));
  await announce(tx, runsTopic(terminalId));
  const changed = await tx.solveRun.update({
    where: { id: runId },
    data: { ...changes, lastSequence: sequence },
    // These never change, and are too large to read again.
    omit: { problem: true, records: true },
  });
  return { ...changed, problem, records };
}

/** Removes the progress of runs that ended long ago. Each keeps its last event, and its schedule. */
export async function pruneEvents(db: Database, keepDays: number): Promise<number> {
  const cutoff = new Date(Date.now() - keepDays * 86_400_000);
  let pruned = 0;
  for (;;) {
    const count = await db.$executeRaw`
      DELETE FROM "SolveEvent" WHERE ctid = ANY (ARRAY(
        SELECT event.ctid FROM "SolveEvent" AS event JOIN "SolveRun" AS run ON run.id = event."runId"
        WHERE run."finishedAt" < ${cutoff} AND event.sequence < run."lastSequence"
        LIMIT ${PRUNED_AT_ONCE}
      ))`;
    pruned += count;
    if (count < PRUNED_AT_ONCE) return pruned;
  }
}
