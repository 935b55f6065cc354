import { randomBytes } from 'node:crypto';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { readOrCreateSecret, prepareDataDir } from '../db/data-folder';
import type { Services } from '../jobs/services';
import { startWorker } from '../jobs/worker';
import { loadFirstExamples } from '../planning/examples/examples';
import { buildApiSchema } from '../resolvers/api-schema';
import { Authenticator } from './authentication';
import { Operations } from './graphql/operations';
import { chargeForLists } from './graphql/query-limits';
import { serveWebSocket } from './graphql/websocket';
import { createApp } from './http/app';
import { assertCanListen, drainable, listen } from './http/listen';
import { openServices } from './open-services';
import type { Settings } from './settings';

interface Service {
  url: string;
  adminKey: string;
  services: Services;
  /** Drains: finishes or hands back running solves, answers accepted requests, then closes. */
  stop(): Promise<void>;
}

/** Starts all that `quayplan serve` runs: the database, the API, the dashboard and a worker. */
export async function startService(settings: Settings, { worker = true } = {}): Promise<Service> {
  const { limits } = settings;
  await assertCanListen(settings);
  const adminKey = settings.adminKey ?? storedAdminKey(settings.dataDir);
  const schema = chargeForLists(buildApiSchema(), limits.maxQueryCost);
  const opened = await openServices(settings, { share: false });
  const { services } = opened;

  try {
    if (settings.loadExample) await loadFirstExamples(services.db, services.limits);
    const authenticator = new Authenticator(services.db, adminKey, limits.maxRequestsPerMinute);
    const operations = new Operations(schema, services, authenticator, limits);
    const draining = new AbortController();
    const app = await createApp(
      { services, authenticator, operations, draining: draining.signal },
      settings,
    );
    // Longer than the idle time of common proxies, which would otherwise reuse a closing socket.
    const server = createServer({ keepAliveTimeout: 75_000 }, app);
    const closeServer = drainable(server);

    const url = await listen(server, settings);
    const closeSockets = serveWebSocket(
      server,
      { operations, authenticator, log: services.log },
      settings,
    );
    const stopWorker = worker ? startWorker(services, opened.address, settings.worker) : undefined;

    const stop = async (): Promise<void> => {
      draining.abort();
      // The API stays up meanwhile, so that subscribers see their runs end.
      await stopWorker?.();
      await Promise.all([closeSockets(), closeServer()]);
      await opened.close();
    };
    return { url, adminKey, services, stop };
  } catch (error) {
    await opened.close();
    throw error;
  }
}

function storedAdminKey(dataDir: string): string {
  const file = join(prepareDataDir(dataDir), 'admin-key');
  return readOrCreateSecret(file, () => `qp_${randomBytes(32).toString('base64url')}`);
}
