import { DatabaseError } from 'pg';
import { createDatabase, type Database } from './client';
import { type DatabaseSettings, reachDatabaseServer } from './database-server';
import type { EmbeddedOptions } from './embedded/embedded-postgres';
import { migrate } from './migrate';
import { StartError } from './start-error';

interface OpenDatabase {
  db: Database;
  url: string;
  close(): Promise<void>;
}

/** Reaches the database and migrates it. By default it shares a running embedded server. */
export async function openDatabase(
  settings: DatabaseSettings,
  options: EmbeddedOptions = { share: true },
): Promise<OpenDatabase> {
  const server = await reachDatabaseServer(settings, options);
  try {
    await migrate(server.url);
  } catch (error) {
    await server.stop();
    if (!(error instanceof DatabaseError)) throw error;
    throw new StartError(`The database could not be migrated: ${error.message}.`);
  }
  const db = createDatabase(server.url);
  return { db, url: server.url, close: () => db.$disconnect().finally(() => server.stop()) };
}
