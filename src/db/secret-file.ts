import { existsSync, linkSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { StartError } from './start-error';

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
