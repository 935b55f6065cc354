import { readFileSync } from 'node:fs';
import type { Database, Terminal, Transaction } from '../../db/client';
import { packagePath } from '../../db/package-path';
import { type Caller, SERVICE } from '../access/caller';
import { importProblem } from '../exchange/import-problem';
import type { RunLimits } from '../runs/run-state';
import { startSolve } from '../solves/start-solve';
import { loadUnderWay } from './under-way';

/** The week of the example file, with its solve queued. */
async function loadYangshanWeek(
  tx: Transaction,
  caller: Caller,
  limits: RunLimits,
): Promise<Terminal> {
  const file = readFileSync(packagePath('examples', 'yangshan-week.json'), 'utf8');
  const terminal = await importProblem(tx, caller, JSON.parse(file));
  await startSolve(tx, limits, caller, { terminalId: terminal.id });
  return terminal;
}

/** Each adds a new terminal. */
export const EXAMPLES = { YANGSHAN_WEEK: loadYangshanWeek, UNDER_WAY: loadUnderWay };

/** Loads both into a database that has never held a terminal. The dashboard opens the newer. */
export async function loadFirstExamples(db: Database, limits: RunLimits): Promise<void> {
  await db.$transaction(async (tx) => {
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended('example', 0))`;
    // The audit trail outlives a terminal, so an example that was removed stays away.
    if (await tx.auditEntry.findFirst({ where: { subject: 'TERMINAL' } })) return;
    await loadYangshanWeek(tx, SERVICE, limits);
    await loadUnderWay(tx, SERVICE, limits);
  });
}
