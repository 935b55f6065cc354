import { readFileSync } from 'node:fs';
import { packagePath } from '../db/package-path';
import type { Services } from '../jobs/services';
import { SERVICE } from '../planning/access/caller';
import { importProblem } from '../planning/exchange/import-problem';
import { startSolve } from '../planning/solves/start-solve';

/** Gives a database that has never held a terminal one to look at, and starts solving it. */
export async function loadExample({ db, limits }: Services): Promise<void> {
  await db.$transaction(async (tx) => {
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended('example', 0))`;
    // The audit trail outlives a terminal, so an example that was removed stays away.
    if (await tx.auditEntry.findFirst({ where: { subject: 'TERMINAL' } })) return;
    const file = readFileSync(packagePath('examples', 'yangshan-week.json'), 'utf8');
    const terminal = await importProblem(tx, SERVICE, JSON.parse(file));
    await startSolve(tx, limits, SERVICE, { terminalId: terminal.id });
  });
}
