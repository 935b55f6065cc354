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

export type EventFigures = Partial<Omit<SolveEvent, 'runId' | 'sequence' | 'state' | 'createdAt'>>;

/**
 * Moves a locked run to a state, with the event that says so. The event repeats the last one's
 * figures, so that the latest event alone always tells where a run stands.
 */
export async function changeState(
  tx: Transaction,
  { id: runId, terminalId, lastSequence }: SolveRun,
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
  return tx.solveRun.update({ where: { id: runId }, data: { ...changes, lastSequence: sequence } });
}

/** Removes the progress of runs that ended long ago. Each keeps its last event, and its schedule. */
export function pruneEvents(db: Database, keepDays: number): Promise<number> {
  const cutoff = new Date(Date.now() - keepDays * 86_400_000);
  return db.$executeRaw`
    DELETE FROM "SolveEvent" AS event USING "SolveRun" AS run
    WHERE event."runId" = run.id AND run."finishedAt" < ${cutoff}
      AND event.sequence < run."lastSequence"`;
}
