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

/** The secret in a file that only its owner can read, made at first use. */
export function keptSecret(file: string, make: () => string): string {
  if (!existsSync(file)) {
    // Linked into place whole, so two first starts at once agree on one secret.
    const draft = `${file}.${process.pid}`;
    writeFileSync(draft, `${make()}\n`, { mode: 0o600, flush: true });
    try {
      linkSync(draft, file);
    } catch {
      if (!existsSync(file)) writeFileSync(file, readFileSync(draft), { mode: 0o600 });
    } finally {
      rmSync(draft);
    }
  }
  const secret = readFileSync(file, 'utf8').trim();
  if (!secret)
    throw new StartError(`${file} is empty: restore it, or remove it to have a new one.`);
  return secret;
}
