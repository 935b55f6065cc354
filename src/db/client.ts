import { PrismaPg } from '@prisma/adapter-pg';
import { type Prisma, PrismaClient } from './generated/client';
import { createPool, createServicePool, type DatabaseAddress } from './pool';
import { SmallResultsPg } from './small-results';
import { TIME_LIMITS } from './time-limits';

export * from './generated/client';

export type Database = PrismaClient;

/** What a function needs to take part in its caller's transaction. A `Database` is one too. */
export type Transaction = Prisma.TransactionClient;

const CONNECTIONS = 10;

/** Without time limits on its statements. */
export function createDatabase(url: string, connections = CONNECTIONS): Database {
  return clientOn(new PrismaPg(createPool(url, connections), { disposeExternalPool: true }));
}

export interface ServiceDatabase {
  address: DatabaseAddress;
  /** A client on the same connections that throws `TooLarge` in place of a large result. */
  small: Database;
}

const ofServices = new WeakMap<Transaction, ServiceDatabase>();

/** For a running service, with its time limits. `idleMs` is how long an unused connection is kept. */
export function createServiceDatabase(
  address: DatabaseAddress,
  { connections = CONNECTIONS, idleMs = 10_000 } = {},
): Database {
  const pool = createServicePool(address, connections);
  pool.options.idleTimeoutMillis = idleMs;
  const db = clientOn(new PrismaPg(pool, { disposeExternalPool: true }), address.limits);
  let small: Database | undefined;
  ofServices.set(db, {
    address,
    get small() {
      return (small ??= clientOn(new SmallResultsPg(pool), address.limits));
    },
  });
  return db;
}

/** Undefined for a transaction, and for any client that `createServiceDatabase` did not make. */
export function serviceDatabaseOf(db: Transaction): ServiceDatabase | undefined {
  return ofServices.get(db);
}

function clientOn(adapter: PrismaPg, { statementMs } = TIME_LIMITS): Database {
  // The defaults of 2 and 5 s fail a large import on a machine that is busy solving.
  const transactionOptions = { maxWait: 15_000, timeout: 3 * statementMs };
  // Any other format has every query record a stack trace, in case it fails.
  return new PrismaClient({ adapter, transactionOptions, errorFormat: 'minimal' });
}

/**
 * Lets a value be stored in a JSON column: Prisma's type takes any `object`, but no named
 * interface.
 */
export function asJson(value: object): object {
  return value;
}
