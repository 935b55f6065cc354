// The database as one attempt at some work has it: a client whose transactions follow that attempt's rules.
import type { Database, Prisma, Transaction } from '../../db/client';
import { TooLarge } from '../../db/small-results';
import { Unavailable } from '../../db/unavailable';
import { type LockRule, setLockRule } from '../storage/lock';
import { TerminalBusy } from '../storage/terminal-busy';

export type Begin = <Result>(
  work: (tx: Transaction) => Promise<Result>,
  options?: { isolationLevel?: Prisma.TransactionIsolationLevel },
) => Promise<Result>;

interface Handle {
  /** Serves all but transactions. */
  client: Database;
  /** The client that refuses no result. */
  whole: Database;
  /** How a transaction is run until one has committed, and from then on. */
  first: Begin;
  later: Begin;
}

const handles = new WeakMap<Database, Handle>();

/** Whether an error asks for the work to be started again. */
export function isRestart(error: unknown): error is TooLarge | TerminalBusy {
  return error instanceof TooLarge || error instanceof TerminalBusy;
}

export function handleOn(handle: Handle): Database {
  let hasCommitted = false;
  let restart: Error | undefined;
  const $transaction: Begin = async (work, options) => {
    // An attempt that is to be repeated must change nothing, even if it carries on.
    if (restart) throw restart;
    try {
      const result = await (hasCommitted ? handle.later : handle.first)(work, options);
      hasCommitted = true;
      return result;
    } catch (error) {
      if (!isRestart(error)) throw error;
      // No longer a reason to start again, so only its words are passed on.
      if (hasCommitted && handle.later !== handle.first) throw new Unavailable(error.message);
      throw (restart = error);
    }
  };
  const db = new Proxy(handle.client, {
    get: (client, key): unknown =>
      key === '$transaction' ? $transaction : Reflect.get(client, key),
  });
  handles.set(db, handle);
  return db;
}

/** Begins transactions on a client, in which `lockTerminal` follows a rule. */
export function withLockRule(client: Database, rule: LockRule): Begin {
  return (work, options) => client.$transaction((tx) => work(setLockRule(tx, rule)), options);
}

/** The client behind a handle. Those with the same one may share a read. */
export function clientOf(db: Database): Database {
  return handles.get(db)?.client ?? db;
}

/** For a read that others will join, who may be unable to start again. */
export function wholeClientOf(db: Database): Database {
  return handles.get(db)?.whole ?? db;
}
