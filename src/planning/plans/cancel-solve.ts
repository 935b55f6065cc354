import type { Database, SolveRun } from '../../db/client';
import { type Caller, mustSee } from '../access/caller';
import { cancelRun, settleCancelledRun } from '../runs/cancel-run';
import { isFinal } from '../runs/run-state';
import { auditRun } from './start-solve';

/** Stops a run and gives it in its final state. One that has finished stays as it is. */
export async function cancelSolve(db: Database, caller: Caller, id: string): Promise<SolveRun> {
  await db.$transaction(async (tx) => {
    const found = await tx.solveRun.findUnique({
      where: { id },
      select: { terminalId: true, state: true },
    });
    if (isFinal(mustSee(caller, found, 'run', id).state)) return;
    await auditRun(tx, caller, await cancelRun(tx, id), 'CANCELLED');
  });
  return settleCancelledRun(db, id);
}
