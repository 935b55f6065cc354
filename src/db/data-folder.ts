import {
  accessSync,
  constants,
  existsSync,
  linkSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { account } from './embedded/account';
import { StartError } from './start-error';

/** As root the home folder will not do, since PostgreSQL's account cannot enter it. */
export function defaultDataDir(): string {
  if (account) return '/var/lib/quayplan';
  return join(process.env.XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'quayplan');
}

/** Makes the folder if need be, and returns its real path. */
export function prepareDataDir(dataDir: string): string {
  try {
    // PostgreSQL's account must be able to pass through. Everything inside is private by itself.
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

/** Reads a secret from a file that only its owner can read, and creates the file at first use. */
export function readOrCreateSecret(file: string, make: () => string): string {
  if (!existsSync(file)) {
    // A hard link fails if the file exists, so two first starts at once agree on one secret.
    const temporary = `${file}.${process.pid}`;
    writeFileSync(temporary, `${make()}\n`, { mode: 0o600, flush: true });
    try {
      linkSync(temporary, file);
    } catch {
      // Either the other start won, or this file system has no hard links.
      if (!existsSync(file)) writeFileSync(file, readFileSync(temporary), { mode: 0o600 });
    } finally {
      rmSync(temporary);
    }
  }
  const secret = readFileSync(file, 'utf8').trim();
  if (!secret)
    throw new StartError(`${file} is empty: restore it, or remove it to have a new one.`);
  return secret;
}
