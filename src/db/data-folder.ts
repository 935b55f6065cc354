import { accessSync, constants, mkdirSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { account } from './embedded/account';
import { StartError } from './start-error';

export function defaultDataDir(): string {
  if (account) return '/var/lib/quayplan';
  return join(process.env.XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'quayplan');
}

/** Makes the folder if need be, and returns its real path. */
export function prepareDataDir(dataDir: string): string {
  try {
    // Others may pass through, as PostgreSQL's account must; each thing inside is private.
    mkdirSync(dataDir, { recursive: true, mode: 0o711 });
    accessSync(dataDir, constants.W_OK);
    return realpathSync(dataDir);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new StartError(
      `The data folder ${dataDir} is not a folder that can be written to (${code}): set QUAYPLAN_DATA_DIR.`,
    );
  }
}
