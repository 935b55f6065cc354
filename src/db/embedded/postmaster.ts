import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { StartError } from '../start-error';
import type { Binaries } from './binaries';
import { type Cluster, enter } from './cluster';

/** Its input closes when this process ends in any way; it then asks for a fast shutdown. */
const WATCHDOG = `process.stdin.on('close', () => process.kill(+process.argv[1], 'SIGINT')).resume()`;

export interface Postmaster {
  exited: Promise<void>;
  stop(): Promise<void>;
}

/** Resolves once this very process, and no other server on the port, accepts connections. */
export async function launchPostmaster(
  binaries: Binaries,
  cluster: Cluster,
  settings: Record<string, string | number>,
): Promise<Postmaster> {
  const { path, options } = enter(cluster.folder);
  const flags = Object.entries(settings).flatMap(([name, value]) => ['-c', `${name}=${value}`]);
  // Both are detached, so that Ctrl-C leaves the database up while the service drains.
  const server = spawn(join(binaries.folder, 'postgres'), ['-D', path, ...flags], {
    ...options,
    detached: true,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const watchdog = spawn(process.execPath, ['-e', WATCHDOG, String(server.pid)], {
    detached: true,
    env: {},
    stdio: ['pipe', 'ignore', 'ignore'],
  });

  let output = '';
  let running = true;
  server.stderr.on('data', (text: Buffer) => (output = (output + String(text)).slice(-4000)));
  server.on('error', (error) => (output = `FATAL: ${error.message}`));
  server.on('exit', () => watchdog.kill('SIGKILL'));
  const exited = new Promise<void>((resolve) => server.on('close', () => resolve()));
  void exited.then(() => (running = false));

  while (running) {
    const stated = cluster.postmaster();
    if (stated?.ready && stated.pid === server.pid) {
      const stop = (): Promise<void> => {
        server.kill('SIGINT');
        return exited;
      };
      return { exited, stop };
    }
    await sleep(20);
  }
  watchdog.kill('SIGKILL');
  const cause = /(?:FATAL|PANIC): +(.*)/.exec(output)?.[1] ?? output.trim().split('\n').at(-1);
  if (/lock file|still in use/.test(cause ?? '')) throw folderInUse(cluster);
  throw new StartError(`The embedded PostgreSQL did not start in ${cluster.folder}: ${cause}`);
}

export function folderInUse({ dataDir }: Cluster): StartError {
  return new StartError(
    `The data folder ${dataDir} is in use by another Quayplan: stop that one, or set QUAYPLAN_DATA_DIR.`,
  );
}
