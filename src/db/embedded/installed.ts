import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';
import { account } from './account';

/** The first folder, on the PATH or where Debian puts it, with a PostgreSQL that will do. */
export function installedFolder(
  major: number,
  searchPath: string = process.env.PATH ?? '',
): string | undefined {
  return [...searchPath.split(delimiter), `/usr/lib/postgresql/${major}/bin`]
    .filter((folder) => isAbsolute(folder) && existsSync(join(folder, 'postgres')))
    .find((folder) => willDo(folder, major));
}

/** Whether its account can run it, and it has the version and extension that the data needs. */
function willDo(folder: string, major: number): boolean {
  // With --show, initdb prints its settings and writes nothing.
  const { status, stderr } = spawnSync(join(folder, 'initdb'), ['--show', '-D', '.'], {
    ...account,
    cwd: '/',
    env: { LC_ALL: 'C' },
    encoding: 'utf8',
  });
  if (status !== 0) return false;
  // The dot leaves out betas, whose files may differ from the release's.
  const version = /^VERSION=(\d+)\./m.exec(stderr)?.[1];
  const share = /^share_path=(.+)$/m.exec(stderr)?.[1];
  if (Number(version) !== major || !share) return false;
  return existsSync(join(share, 'extension', 'btree_gist.control'));
}
