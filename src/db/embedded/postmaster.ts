// Starts and stops the postmaster, which is PostgreSQL's main process.
//
// pg_ctl stops a server that this process did not start. Our own is started and signalled directly:
// - `pg_ctl start` detaches the server. As our child, its death is known at once, and it is reaped.
//   In a container whose first process is Node.js, a detached one would stay a zombie, and
//   PostgreSQL would take its pid for a running server's and refuse to start again.
// - `pg_ctl start` passes the folder's name through a shell, which expands any `$` in it.
// - `pg_ctl stop` stops whichever server has the folder, which by then may be another Quayplan's.
import { execFile, spawn } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { StartError } from '../start-error';
import { type Binaries, prepareBinaries } from './binaries';
import { type Cluster, launchContext } from './cluster';

/**
 * A tiny process that stops the server when this one ends, even by SIGKILL, which pg_ctl has no
 * means to do. Its standard input closes then, and it sends SIGINT, PostgreSQL's fast shutdown.
 */
const WATCHDOG = `process.stdin.on('close', () => process.kill(+process.argv[1], 'SIGINT')).resume()`;

export interface Postmaster {
  exited: Promise<void>;
  stop(): Promise<void>;
}

/**
 * Resolves once the server accepts connections. `postmaster.pid` must name this very process, or we
 * could end up using another server that has the same folder or port.
 */
export async function launchPostmaster(
  binaries: Binaries,
  cluster: Cluster,
  settings: Record<string, string | number>,
): Promise<Postmaster> {
  const { path, options } = launchContext(cluster.folder);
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
    const pidFile = cluster.postmaster();
    if (pidFile?.ready && pidFile.pid === server.pid) {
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

/** Asks a server that no process owns to shut down, and does not wait for it. */
export async function stopOrphan(cluster: Cluster): Promise<void> {
  const binaries = prepareBinaries(cluster.dataDir);
  const { path, options } = launchContext(cluster.folder);
  const flags = ['stop', '-D', path, '--mode=fast', '--no-wait'];
  // It fails if the server has just gone by itself. The caller looks again either way.
  await promisify(execFile)(join(binaries.folder, 'pg_ctl'), flags, options).catch(() => {});
  binaries.release();
}

export function folderInUse({ dataDir }: Cluster): StartError {
  return new StartError(
    `The data folder ${dataDir} is in use by another Quayplan: stop that one, or set QUAYPLAN_DATA_DIR.`,
  );
}
