import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { withConnection } from '../pool';
import { ReconnectingClient } from '../reconnecting-client';
import { prepareBinaries } from './binaries';
import { Cluster } from './cluster';
import { folderInUse, launchPostmaster, type Postmaster, stopOrphan } from './postmaster';

/**
 * The process that started a server keeps a connection of this name open. A server without one is
 * an orphan: its owner and the watchdog were both killed. Nothing can override the name, as one in
 * `DATABASE_URL` would: the URL is our own, and the name outranks PGAPPNAME and PGOPTIONS.
 */
const OWNER = 'quayplan-owner';
const ORPHAN_AFTER_MS = 2000;
const GIVE_UP_AFTER_MS = 30_000;

export interface DatabaseServer {
  url: string;
  stop(): Promise<void>;
}

export interface EmbeddedOptions {
  /** Use the server of another process that has the folder, rather than refuse. Default false. */
  share?: boolean;
  /** False gives up crash safety for speed, for throw-away data. Default true. */
  durable?: boolean;
}

/** Runs PostgreSQL on loopback over an existing folder, and starts it again if it dies. */
export async function startEmbeddedPostgres(
  dataDir: string,
  { share = false, durable = true }: EmbeddedOptions = {},
): Promise<DatabaseServer> {
  const cluster = new Cluster(dataDir);
  const runningUrl = await urlOfOwnedServer(cluster);
  if (runningUrl && share) return { url: runningUrl, stop: () => Promise.resolve() };
  if (runningUrl) throw folderInUse(cluster);

  const binaries = prepareBinaries(dataDir);
  try {
    await cluster.prepare(binaries, durable);
    // The same port as last time lets a worker that shares the server find it again.
    const port = await freePort(cluster.lastPort()).catch(() => freePort(0));
    const settings = {
      port,
      listen_addresses: '127.0.0.1',
      unix_socket_directories: '',
      max_connections: 200,
      fsync: durable ? 'on' : 'off',
    };
    const stopServer = await keepRunning(() => launchPostmaster(binaries, cluster, settings));
    const url = cluster.url(port);
    const owner = new ReconnectingClient(url, OWNER);
    const stop = async (): Promise<void> => {
      await owner.close();
      await stopServer();
      binaries.release();
    };
    await owner.open().catch(async (error: unknown) => {
      await stop();
      throw error;
    });
    return { url, stop };
  } catch (error) {
    binaries.release();
    throw error;
  }
}

/**
 * The URL of the server that another live process runs on this folder, if there is one. It waits
 * for a server that is starting or stopping, and stops an orphan.
 */
async function urlOfOwnedServer(cluster: Cluster): Promise<string | undefined> {
  const began = Date.now();
  let orphanSince: number | undefined;
  for (let pidFile = cluster.postmaster(); pidFile; pidFile = cluster.postmaster()) {
    const url = cluster.url(pidFile.port);
    const found = await probe(url);
    if (found === 'owned') return url;
    if (found === 'absent') return undefined;
    if (found === 'orphan' && Date.now() - (orphanSince ??= Date.now()) > ORPHAN_AFTER_MS) {
      await stopOrphan(cluster);
      orphanSince = undefined;
    }
    if (Date.now() - began > GIVE_UP_AFTER_MS) throw folderInUse(cluster);
    await sleep(100);
  }
  return undefined;
}

async function probe(url: string): Promise<'owned' | 'orphan' | 'starting or stopping' | 'absent'> {
  try {
    const { rowCount } = await withConnection(url, (client) =>
      client.query('SELECT FROM pg_stat_activity WHERE application_name = $1', [OWNER]),
    );
    return rowCount ? 'owned' : 'orphan';
  } catch (error) {
    // Class 57P is PostgreSQL's for starting up and shutting down.
    return /^57P|^ECONNRESET/.test((error as { code?: string }).code ?? '')
      ? 'starting or stopping'
      : 'absent';
  }
}

/** Launches the server, and again whenever it dies. Returns the function that stops it for good. */
async function keepRunning(launch: () => Promise<Postmaster>): Promise<() => Promise<void>> {
  let postmaster = await launch();
  let wanted = true;
  const supervised = (async () => {
    while (wanted) {
      await postmaster.exited;
      if (wanted) await sleep(500);
      if (wanted) postmaster = await launch().catch(() => postmaster);
    }
    await postmaster.stop();
  })();
  return async () => {
    wanted = false;
    await postmaster.stop();
    await supervised;
  };
}

/** Rejects if the preferred port is in use. With 0, the system chooses one. */
async function freePort(preferred: number): Promise<number> {
  const server = createServer().listen(preferred, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}
