import { randomBytes } from 'node:crypto';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { prepareDataDir } from '../db/data-folder';
import { keptSecret } from '../db/secret-file';
import type { Services } from '../jobs/services';
import { startWorker } from '../jobs/worker';
import { buildApiSchema } from '../resolvers/api-schema';
import { createApp } from './app';
import { drainable } from './drain';
import { loadExample } from './example';
import { Gate } from './gate';
import { assertCanListen, listen } from './listen';
import { meterLists } from './meter-lists';
import { openServices } from './open-services';
import { Operations } from './operations';
import type { Settings } from './settings';
import { serveWebSocket } from './websocket';

interface Service {
  url: string;
  adminKey: string;
  services: Services;
  /** Drains: finishes or hands back running solves, answers accepted requests, then closes. */
  stop(): Promise<void>;
}

/** The whole of `quayplan serve`. */
export async function startService(settings: Settings, { worker = true } = {}): Promise<Service> {
  const { limits } = settings;
  await assertCanListen(settings);
  const adminKey = settings.adminKey ?? keptAdminKey(settings.dataDir);
  const schema = meterLists(buildApiSchema(), limits.maxQueryCost);
  const opened = await openServices(settings, { share: false });
  const { services } = opened;

  try {
    const gate = new Gate(services.db, adminKey, limits.maxRequestsPerMinute);
    const operations = new Operations(schema, services, gate, limits);
    const draining = new AbortController();
    const app = await createApp(
      { services, gate, operations, draining: draining.signal },
      settings,
    );
    // Longer than the idle time of common proxies, which would otherwise reuse a closing socket.
    const server = createServer({ keepAliveTimeout: 75_000 }, app);
    const closeServer = drainable(server);
    if (settings.loadExample) await loadExample(services);

    const url = await listen(server, settings);
    const closeSockets = serveWebSocket(server, { operations, gate, log: services.log }, settings);
    const stopWorker = worker
      ? startWorker(services, opened.databaseUrl, settings.worker)
      : undefined;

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

function keptAdminKey(dataDir: string): string {
  const file = join(prepareDataDir(dataDir), 'admin-key');
  return keptSecret(file, () => `qp_${randomBytes(32).toString('base64url')}`);
}
