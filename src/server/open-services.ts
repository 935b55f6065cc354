import type { EmbeddedOptions } from '../db/embedded/embedded-postgres';
import { openDatabase } from '../db/open-database';
import type { DatabaseAddress } from '../db/pool';
import { StartError } from '../db/start-error';
import { Unavailable } from '../db/unavailable';
import { Announcements } from '../jobs/events/announcements';
import type { Services } from '../jobs/services';
import { createLog } from './log';
import { misspeltSettings, type Settings } from './settings';

interface OpenServices {
  services: Services;
  address: DatabaseAddress;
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
  const announcements = await Announcements.open(database.address).catch(async (error: unknown) => {
    await database.close();
    throw error instanceof Unavailable ? new StartError(error.message) : error;
  });
  return {
    services: { db: database.db, announcements, limits, log, allowPrivateWebhooks },
    address: database.address,
    close: () => announcements.close().finally(() => database.close()),
  };
}
