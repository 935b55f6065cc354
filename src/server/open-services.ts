import type { EmbeddedOptions } from '../db/embedded/embedded-postgres';
import { openDatabase } from '../db/open-database';
import { Announcements } from '../jobs/announcements';
import type { Services } from '../jobs/services';
import { createLog } from './log';
import { misspeltSettings, type Settings } from './settings';

interface OpenServices {
  services: Services;
  databaseUrl: string;
  close(): Promise<void>;
}

/** What `serve` and `worker` both stand on. */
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
