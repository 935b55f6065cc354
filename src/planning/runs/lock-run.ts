import type { SolveRun, Transaction } from '../../db/client';

/** The run, held until the transaction ends. Null when it, or its terminal, is gone. */
export async function lockRun(tx: Transaction, id: string): Promise<SolveRun | null> {
  // The terminal comes first, as for every other change, or storing a schedule could deadlock.
  await tx.$executeRaw`
    SELECT FROM "Terminal" WHERE id = (SELECT "terminalId" FROM "SolveRun" WHERE id = ${id})
    FOR KEY SHARE`;
  await tx.$executeRaw`SELECT FROM "SolveRun" WHERE id = ${id} FOR NO KEY UPDATE`;
  return tx.solveRun.findUnique({ where: { id } });
}
