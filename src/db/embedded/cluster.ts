import { execFile, type SpawnOptions } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { readOrCreateSecret } from '../data-folder';
import { StartError } from '../start-error';
import { account, isReachable } from './account';
import { type Binaries, POSTGRES_MAJOR } from './binaries';

const USER = 'quayplan';

export function clusterFolder(dataDir: string): string {
  return join(dataDir, 'postgres');
}

/** PostgreSQL's files in the data folder: a "database cluster", in PostgreSQL's own term. */
export class Cluster {
  readonly folder: string;
  private readonly password: string;

  constructor(readonly dataDir: string) {
    this.folder = clusterFolder(dataDir);
    this.password = readOrCreateSecret(join(dataDir, 'postgres-password'), () =>
      randomBytes(24).toString('hex'),
    );
  }

  /** The password is this folder's own, so a server that accepts it holds this folder's data. */
  url(port: number): string {
    return `postgresql://${USER}:${this.password}@127.0.0.1:${port}/postgres?sslmode=disable`;
  }

  /** What `postmaster.pid` says of the server. After a crash the file is stale. */
  postmaster(): { pid: number; port: number; ready: boolean } | undefined {
    const lines = this.read('postmaster.pid')?.split('\n');
    if (!lines || lines.length < 4) return undefined;
    return { pid: Number(lines[0]), port: Number(lines[3]), ready: lines[7]?.trim() === 'ready' };
  }

  /** The port of the last start, or 0 if there was none. */
  lastPort(): number {
    return Number(/"port=(\d+)"/.exec(this.read('postmaster.opts') ?? '')?.[1] ?? 0);
  }

  /** Creates the cluster at the first start, and checks that this PostgreSQL can open it. */
  async prepare(binaries: Binaries, durable: boolean): Promise<void> {
    if (!fs.existsSync(this.folder)) await this.create(binaries, durable);
    if (Number(this.read('PG_VERSION')) !== POSTGRES_MAJOR) {
      throw new StartError(
        `${this.folder} does not hold a PostgreSQL ${POSTGRES_MAJOR} database: make a backup with the release that wrote it, and restore that into an empty data folder.`,
      );
    }
    if (account && fs.statSync(this.folder).uid !== account.uid) chownToAccount(this.folder);
  }

  private async create(binaries: Binaries, durable: boolean): Promise<void> {
    // Made elsewhere and renamed, so that an interrupted first start leaves no half-made cluster.
    const unfinished = fs.mkdtempSync(`${this.folder}-draft-`);
    const { path, options } = launchContext(unfinished);
    const passwordFolder = fs.mkdtempSync(join(tmpdir(), 'quayplan-initdb-'));
    const passwordFile = join(passwordFolder, 'password');
    try {
      fs.writeFileSync(passwordFile, this.password, { mode: 0o600 });
      chownToAccount(passwordFolder);
      chownToAccount(unfinished);
      await promisify(execFile)(
        join(binaries.folder, 'initdb'),
        [
          ...['-D', path, '-U', USER, '--pwfile', passwordFile],
          ...['-A', 'scram-sha-256', '-E', 'UTF8', '--locale=C', ...(durable ? [] : ['--no-sync'])],
        ],
        options,
      );
      fs.renameSync(unfinished, this.folder);
    } catch (error) {
      // Another first start got there before this one.
      if (fs.existsSync(this.folder)) return;
      const { stderr, message } = error as Error & { stderr?: string };
      const cause = (stderr || message).trim().split('\n')[0];
      throw new StartError(`The embedded PostgreSQL could not set up ${this.folder}: ${cause}`);
    } finally {
      fs.rmSync(unfinished, { recursive: true, force: true });
      fs.rmSync(passwordFolder, { recursive: true });
    }
  }

  private read(name: string): string | undefined {
    try {
      return fs.readFileSync(join(this.folder, name), 'utf8');
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
      throw error;
    }
  }
}

/**
 * The spawn options for running one of PostgreSQL's programs on a folder, and the path to give it
 * for that folder. Under a private parent such as /root, PostgreSQL's account cannot follow the
 * real path, but it can reach its own working directory through /proc.
 */
export function launchContext(folder: string): {
  path: string;
  options: Pick<SpawnOptions, 'cwd' | 'env' | 'uid' | 'gid'>;
} {
  const unreachable = process.platform === 'linux' && !isReachable(join(folder, '..'));
  const env = {
    PATH: process.env.PATH,
    SystemRoot: process.env.SystemRoot,
    LC_ALL: 'C',
    TZ: 'UTC',
  };
  return {
    path: unreachable ? '/proc/self/cwd' : folder,
    options: { ...account, cwd: folder, env },
  };
}

function chownToAccount(folder: string): void {
  if (!account) return;
  for (const name of ['', ...fs.readdirSync(folder, { recursive: true, encoding: 'utf8' })]) {
    fs.lchownSync(join(folder, name), account.uid, account.gid);
  }
}
