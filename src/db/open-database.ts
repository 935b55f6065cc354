import { DatabaseError } from 'pg';
import { createServiceDatabase, type Database } from './client';
import { type DatabaseSettings, reachDatabaseServer } from './database-server';
import type { EmbeddedOptions } from './embedded/embedded-postgres';
import { migrate } from './migrate';
import { type DatabaseAddress, withConnection } from './pool';
import { shareRestoreLock } from './restore-lock';
import { StartError } from './start-error';
import { TIME_LIMITS } from './time-limits';
import { Unavailable } from './unavailable';

interface OpenDatabase {
  db: Database;
  address: DatabaseAddress;
  close(): Promise<void>;
}

/** Reaches the database and migrates it. By default it shares a running embedded server. */
export async function openDatabase(
  settings: DatabaseSettings,
  options: EmbeddedOptions = { share: true },
): Promise<OpenDatabase> {
  const server = await reachDatabaseServer(settings, options);
  try {
    await withConnection(server.url, async (client) => {
      await shareRestoreLock(client);
      await migrate(server.url);
    });
  } catch (error) {
    await server.stop();
    if (error instanceof Unavailable) throw new StartError(error.message);
    if (!(error instanceof DatabaseError)) throw error;
    throw new StartError(`The database could not be migrated: ${error.message}.`);
  }
  const address = { url: server.url, limits: settings.timeLimits ?? TIME_LIMITS };
  const db = createServiceDatabase(address);
  return { db, address, close: () => db.$disconnect().finally(() => server.stop()) };
}
