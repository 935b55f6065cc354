// Runs one client's work on the database so that it holds up no other's. The work starts on the event
// loop. If it finds its terminal locked, it is rolled back, waits its turn, and starts again. If it
// meets a large result, it starts again on a thread. Neither happens to it once it has committed.
import { serialize } from 'node:v8';
import { type Database, serviceDatabaseOf, type Transaction } from '../../db/client';
import { TooLarge } from '../../db/small-results';
import { tryLockTerminal } from '../storage/lock';
import { TerminalBusy } from '../storage/terminal-busy';
import { Turn } from '../storage/turns';
import { type Begin, handleOn, withLockRule } from './database-handle';
import { runOnDatabaseThread, type WorkKind } from './database-thread';
import { callExport, type ThreadCall } from './thread-main';
import { exported } from './thread-pool';

/** Arguments of more bytes than this, such as a schedule of some 200 calls, go straight to a thread. */
const LARGEST_ARGUMENTS = 100_000;

export interface Work<Result> {
  /** A `write` must change the database only in transactions. */
  kind: WorkKind;
  /** Left out for work that is known to be large. It must let the errors that `isRestart` through. */
  onLoop?: (db: Database) => Promise<Result>;
  /** The same work, as a function that takes the thread's database before its `args`. */
  onThread: () => ThreadCall;
}

/**
 * As `runFairly`, for a function that `file` exports under its own name. Within a transaction, or
 * within other such work, it simply calls the function.
 */
export function callFairly<Db extends Transaction, Args extends unknown[], Result>(
  db: Db,
  kind: WorkKind,
  file: string,
  work: (db: Db, ...args: Args) => Promise<Result>,
  ...args: Args
): Promise<Result> {
  if (!serviceDatabaseOf(db)) return work(db, ...args);
  return runFairly(db as unknown as Database, {
    kind,
    onLoop: areLarge(args) ? undefined : (handle) => work(handle as unknown as Db, ...args),
    onThread: () => ({ ...exported(file, work), args }),
  });
}

/** As `callFairly`, for a function that makes one transaction's changes. */
export function transactFairly<Args extends unknown[], Result>(
  db: Database,
  file: string,
  work: (tx: Transaction, ...args: Args) => Promise<Result>,
  ...args: Args
): Promise<Result> {
  const run = (on: Database): Promise<Result> => on.$transaction((tx) => work(tx, ...args));
  if (!serviceDatabaseOf(db)) return run(db);
  const onThread = (): ThreadCall => ({
    ...exported(__filename, inTransaction),
    args: [{ ...exported(file, work), args }],
  });
  return runFairly(db, { kind: 'write', onLoop: areLarge(args) ? undefined : run, onThread });
}

function areLarge(args: unknown[]): boolean {
  return serialize(args).length > LARGEST_ARGUMENTS;
}

/** Runs on the thread. */
export function inTransaction(db: Database, call: ThreadCall): Promise<unknown> {
  return db.$transaction(async (tx) => await callExport({ ...call, args: [tx, ...call.args] }));
}

/** `db` must be the service's own. */
export async function runFairly<Result>(db: Database, work: Work<Result>): Promise<Result> {
  const { address } = serviceDatabaseOf(db)!;
  const turn = new Turn(db, address.limits.turnMs);
  let { onLoop } = work;
  try {
    for (;;) {
      try {
        if (onLoop) return await onLoop(loopHandle(db, work.kind, turn));
        const call = work.onThread();
        return (await runOnDatabaseThread(work.kind, address, turn.terminalId, call)) as Result;
      } catch (error) {
        if (error instanceof TerminalBusy) await turn.take(error.terminalId);
        else if (error instanceof TooLarge && onLoop) onLoop = undefined;
        else throw error;
      }
    }
  } finally {
    turn.release();
  }
}

/** The database as one attempt on the event loop has it. */
function loopHandle(db: Database, kind: WorkKind, turn: Turn): Database {
  const { small } = serviceDatabaseOf(db)!;
  const beginOn = (client: Database): Begin =>
    withLockRule(client, async (tx, id) => {
      if (!turn.mayGo(id) || !(await tryLockTerminal(tx, id))) throw new TerminalBusy(id);
    });

  const first: Begin = async (work, options) => {
    const result = await beginOn(small)(work, options);
    turn.release();
    return result;
  };
  // What has committed cannot start again, so a later transaction takes its turn by itself.
  const later: Begin = async (work, options) => {
    try {
      for (;;) {
        try {
          return await beginOn(db)(work, options);
        } catch (error) {
          if (!(error instanceof TerminalBusy)) throw error;
          await turn.take(error.terminalId);
        }
      }
    } finally {
      turn.release();
    }
  };
  return kind !== 'write'
    ? handleOn({ client: small, whole: db, first, later: first })
    : handleOn({ client: db, whole: db, first, later });
}
