import type { Transaction } from '../db/client';
import type { Caller } from '../planning/access/caller';
import type { Context } from './context';

/** Runs a planning function for the request's key, all or nothing. */
export function transact<Args extends unknown[], Result>(
  { db, caller }: Context,
  action: (tx: Transaction, caller: Caller, ...args: Args) => Promise<Result>,
  ...args: Args
): Promise<Result> {
  return db.$transaction((tx) => action(tx, caller, ...args));
}
