import { createDatabase, type Database } from '../../src/db/client';
import type { DatabaseAddress } from '../../src/db/pool';
import { TIME_LIMITS } from '../../src/db/time-limits';

/** The URL of a new database, which lasts until the test file ends. */
export async function freshDatabaseUrl(kind: 'migrated' | 'empty' = 'migrated') {
  const owner = { worker: String(process.pid), file: expect.getState().testPath! };
  const response = await fetch(
    `${process.env.TEST_DATABASE_PROVIDER}/${kind}?${new URLSearchParams(owner)}`,
  );
  if (!response.ok) throw new Error(await response.text());
  return response.text();
}

/** A migrated database for the enclosing file or `describe`. Its fields are set before the first test. */
export function useDatabase() {
  const database = {} as { url: string; address: DatabaseAddress; client: Database };
  beforeAll(async () => {
    database.url = await freshDatabaseUrl();
    database.address = { url: database.url, limits: TIME_LIMITS };
    database.client = createDatabase(database.url);
  });
  afterAll(() => database.client?.$disconnect());
  return database;
}
