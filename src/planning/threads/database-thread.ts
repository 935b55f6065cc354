// Large work on the database, on threads that have connections of their own.
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { createServiceDatabase, type Database } from '../../db/client';
import type { DatabaseAddress } from '../../db/pool';
import { tryLockTerminal, waitForTerminal } from '../storage/lock';
import { TerminalBusy } from '../storage/terminal-busy';
import { handleOn, withLockRule } from './database-handle';
import { callExport, type ThreadCall } from './thread-main';
import { POOL_LIMITS, ThreadPool } from './thread-pool';

/** Apart, so that no read waits for a thread behind uploads or simulations. */
export const DATABASE_POOLS = {
  read: new ThreadPool('large reads'),
  simulation: new ThreadPool('simulations of large plans', { threads: 1 }),
  write: new ThreadPool('large changes'),
};

export type WorkKind = keyof typeof DATABASE_POOLS;

/** How long work that has no turn keeps its thread while it asks for a terminal's lock. */
const PATIENCE_MS = 50;
const ASK_AFTER_MS = 10;
const CONNECTIONS = { connections: 2, idleMs: 1000 };

/** `turnAt` is the terminal at which the work is first in line. At any other it may throw `TerminalBusy`. */
export function runOnDatabaseThread(
  kind: WorkKind,
  { url, limits }: DatabaseAddress,
  turnAt: string | undefined,
  call: ThreadCall,
): Promise<unknown> {
  // A large change may take long over one statement, and between two.
  const address = { url, limits: { ...limits, statementMs: POOL_LIMITS.runMs / 3 } };
  return DATABASE_POOLS[kind].run(__filename, callWithDatabase, address, turnAt, call);
}

let opened: { address: DatabaseAddress; db: Database } | undefined;

/** Runs on the thread. */
export function callWithDatabase(
  address: DatabaseAddress,
  turnAt: string | undefined,
  call: ThreadCall,
): unknown {
  if (!opened || !isDeepStrictEqual(opened.address, address)) {
    opened?.db.$disconnect().catch(() => {});
    opened = { address, db: createServiceDatabase(address, CONNECTIONS) };
  }
  const { db } = opened;
  const first = withLockRule(db, async (tx, id) => {
    if (id === turnAt) return waitForTerminal(tx, id);
    const deadline = Date.now() + PATIENCE_MS;
    while (!(await tryLockTerminal(tx, id))) {
      if (Date.now() > deadline) throw new TerminalBusy(id);
      await sleep(ASK_AFTER_MS);
    }
  });
  const later = withLockRule(db, waitForTerminal);
  const handle = handleOn({ client: db, whole: db, first, later });
  return callExport({ ...call, args: [handle, ...call.args] });
}
