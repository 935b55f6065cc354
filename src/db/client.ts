import { PrismaPg } from '@prisma/adapter-pg';
import { type Prisma, PrismaClient } from './generated/client';
import { createPool } from './pool';

export * from './generated/client';

export type Database = PrismaClient;

/** What a function needs to take part in its caller's transaction. A `Database` is one too. */
export type Transaction = Prisma.TransactionClient;

export function createDatabase(url: string, connections = 10): Database {
  return new PrismaClient({
    adapter: new PrismaPg(createPool(url, connections), { disposeExternalPool: true }),
    // The defaults of 2 and 5 s fail a large import on a machine that is busy solving.
    transactionOptions: { maxWait: 15_000, timeout: 60_000 },
  });
}

/**
 * Lets a value be stored in a JSON column: Prisma's type takes any `object`, but no named
 * interface.
 */
export function asJson(value: object): object {
  return value;
}
