import { prepareDataDir } from './data-folder';
import {
  type DatabaseServer,
  type EmbeddedOptions,
  startEmbeddedPostgres,
} from './embedded/embedded-postgres';
import { withConnection } from './pool';
import { StartError } from './start-error';
import type { TimeLimits } from './time-limits';

export interface DatabaseSettings {
  /** Without one, the embedded PostgreSQL runs in `dataDir`. */
  databaseUrl?: string;
  dataDir: string;
  timeLimits?: TimeLimits;
}

/** Starts the embedded PostgreSQL, or checks that the one in `databaseUrl` answers and is UTF-8. */
export async function reachDatabaseServer(
  { databaseUrl, dataDir }: DatabaseSettings,
  options: EmbeddedOptions,
): Promise<DatabaseServer> {
  // The embedded server is started, watched and stopped by signals, which Windows lacks.
  if (!databaseUrl && process.platform === 'win32') {
    throw new StartError(
      'The embedded PostgreSQL does not run on Windows: set DATABASE_URL to a PostgreSQL of your own, or run Quayplan in WSL.',
    );
  }
  if (!databaseUrl) return startEmbeddedPostgres(prepareDataDir(dataDir), options);
  const { rows } = await withConnection(databaseUrl, (client) =>
    client.query<{ server_encoding: string }>('SHOW server_encoding'),
  ).catch((error: NodeJS.ErrnoException) => {
    throw new StartError(
      `The database that DATABASE_URL names cannot be reached: ${error.message || error.code}.`,
    );
  });
  const encoding = rows[0].server_encoding;
  if (encoding !== 'UTF8') {
    throw new StartError(`The database that DATABASE_URL names must be UTF8, not ${encoding}.`);
  }
  return { url: databaseUrl, stop: () => Promise.resolve() };
}
