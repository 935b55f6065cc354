import { destination, type Logger, pino } from 'pino';
import type { EmbeddedOptions } from '../db/embedded/embedded-postgres';
import { openDatabase } from '../db/open-database';
import { Announcements } from '../jobs/events/announcements';
import type { Services } from '../jobs/services';
import { misspeltSettings, type Settings } from './settings';

interface OpenServices {
  services: Services;
  databaseUrl: string;
  close(): Promise<void>;
}

/** Opens what `serve` and `worker` both need: the log, the database and its announcements. */
export async function openServices(
  settings: Settings,
  embedded: EmbeddedOptions,
): Promise<OpenServices> {
  const { limits, allowPrivateWebhooks } = settings;
  const log = createLog(settings.logLevel);
  for (const warning of misspeltSettings()) log.warn(warning);

  const database = await openDatabase(settings, embedded);
  const announcements = await Announcements.open(database.url).catch(async (error: unknown) => {
    await database.close();
    throw error;
  });
  return {
    services: { db: database.db, announcements, limits, log, allowPrivateWebhooks },
    databaseUrl: database.url,
    close: () => announcements.close().finally(() => database.close()),
  };
}

/**
 * Logs JSON lines on standard error. Never pass it a header, a query or its variables: they may
 * hold keys.
 */
function createLog(level: string): Logger {
  return pino(
    {
      level,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: describeError },
    },
    destination({ dest: 2, sync: true }),
  );
}

/**
 * Logs only these fields, since pg attaches its whole client, password included, to some errors.
 */
function describeError(error: unknown): object {
  if (typeof error !== 'object' || error === null) return { message: String(error) };
  const { name, message, stack, code } = error as NodeJS.ErrnoException;
  return { type: name, message, code, stack };
}
