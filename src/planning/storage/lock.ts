import type { Terminal, Transaction } from '../../db/client';
import { type Caller, mustSee, seesTerminal } from '../access/caller';
import { notFound, Refusal } from '../refusal';

/** How a transaction comes by a terminal's lock. */
export type LockRule = (tx: Transaction, terminalId: string) => Promise<void>;

const rules = new WeakMap<Transaction, LockRule>();

export function setLockRule(tx: Transaction, rule: LockRule): Transaction {
  rules.set(tx, rule);
  return tx;
}

/** The rule unless another is set. It holds the transaction's connection while it waits. */
export async function waitForTerminal(tx: Transaction, id: string): Promise<void> {
  await tx.$executeRaw`SELECT FROM "Terminal" WHERE id = ${id} FOR NO KEY UPDATE`;
}

/** False if another transaction has the lock. */
export async function tryLockTerminal(tx: Transaction, id: string): Promise<boolean> {
  const found = await tx.$executeRaw`
    SELECT WHERE EXISTS (SELECT FROM "Terminal" WHERE id = ${id} FOR NO KEY UPDATE SKIP LOCKED)
      OR NOT EXISTS (SELECT FROM "Terminal" WHERE id = ${id})`;
  return found > 0;
}

/**
 * Every change to a terminal's data starts here, so that changes to one terminal take turns: what
 * a change has read and checked still holds when it commits.
 */
export async function lockTerminal(tx: Transaction, caller: Caller, id: string): Promise<Terminal> {
  if (!seesTerminal(caller, id)) throw notFound('terminal', id);
  await (rules.get(tx) ?? waitForTerminal)(tx, id);
  const terminal = await tx.terminal.findUnique({ where: { id } });
  if (!terminal) throw notFound('terminal', id);
  return terminal;
}

/** Which stored thing to change, and the version of it that the caller read. */
export interface Target {
  id: string;
  version?: number | null;
}

/** Locks the terminal that a row belongs to, and gives the row as it is under that lock. */
export async function lockRow<Row extends { terminalId: string; version: number }>(
  tx: Transaction,
  caller: Caller,
  what: string,
  { id, version }: Target,
  find: () => Promise<Row | null | undefined>,
): Promise<Row> {
  await lockTerminal(tx, caller, mustSee(caller, await find(), what, id).terminalId);
  const row = mustSee(caller, await find(), what, id);
  assertVersion(`The ${what}`, row.version, version);
  return row;
}

export function assertVersion(
  what: string,
  stored: number,
  read: number | null | undefined,
  path = 'version',
): void {
  if ((read ?? stored) === stored) return;
  const message = `${what} is at version ${stored}, not ${read}. Read it again, then repeat the change.`;
  throw new Refusal('STALE_VERSION', message, path);
}
