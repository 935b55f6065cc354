import type DataLoader from 'dataloader';
import type { Transaction } from '../db/client';
import type { Services } from '../jobs/services';
import type { Caller } from '../planning/access/caller';
import { Refusal } from '../planning/refusal';

/** What the resolvers of one operation share. */
export interface Context extends Services {
  /** Reading it refuses a request that has no valid key. */
  readonly caller: Caller;
  readonly loaders: Map<string, DataLoader<unknown, unknown>>;
}

export function createContext(services: Services, caller: Caller | undefined): Context {
  return {
    ...services,
    loaders: new Map(),
    get caller() {
      if (caller) return caller;
      throw new Refusal('UNAUTHENTICATED', 'Send a valid key, as "Authorization: Bearer KEY".');
    },
  };
}

/** Runs a planning function for the request's key, all or nothing. */
export function transact<Args extends unknown[], Result>(
  { db, caller }: Context,
  action: (tx: Transaction, caller: Caller, ...args: Args) => Promise<Result>,
  ...args: Args
): Promise<Result> {
  return db.$transaction((tx) => action(tx, caller, ...args));
}
