// What all code that handles runs shares: their topics, their limits, their states and their lock.
import type { RunState, SolveRun, Transaction } from '../../db/client';

export function isFinal(state: RunState): boolean {
  return state !== 'QUEUED' && state !== 'RUNNING';
}

/** Announced with each batch of a run's events. */
export function runTopic(runId: string): string {
  return `run:${runId}`;
}

/** Announced when any run of the terminal is made or changes state. */
export function runsTopic(terminalId: string): string {
  return `runs:${terminalId}`;
}

/** Announced for the worker that has the run. */
export function cancelTopic(runId: string): string {
  return `cancel:${runId}`;
}

/** The columns that are as large as the problem. */
export const RUN_BULK = { problem: true, records: true, bestSoFar: true } as const;

export type RunSummary = Omit<SolveRun, keyof typeof RUN_BULK>;

export interface RunLimits {
  maxTimeLimitSeconds: number;
  /** How many runs may wait. It holds for each terminal, so that one cannot fill the queue for all. */
  maxQueuedRuns: number;
}

/** The run, held until the transaction ends. Null when it, or its terminal, is gone. */
export async function lockRun(tx: Transaction, id: string): Promise<SolveRun | null> {
  // The terminal is locked before the run, as in every other change, or storing a schedule could deadlock.
  await tx.$executeRaw`
    SELECT FROM "Terminal" WHERE id = (SELECT "terminalId" FROM "SolveRun" WHERE id = ${id})
    FOR KEY SHARE`;
  await tx.$executeRaw`SELECT FROM "SolveRun" WHERE id = ${id} FOR NO KEY UPDATE`;
  return tx.solveRun.findUnique({ where: { id } });
}
