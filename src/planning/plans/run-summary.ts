import type { SolveRun } from '../../db/client';

/** The columns that are as large as the problem. */
export const RUN_BULK = { problem: true, records: true, bestSoFar: true } as const;

export type RunSummary = Omit<SolveRun, keyof typeof RUN_BULK>;
