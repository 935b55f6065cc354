import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { CODE_CACHE, V8_FLAGS } from '../support/v8-flags';

export const ROOT = join(__dirname, '..', '..');
export const MAIN = join(ROOT, 'dist', 'cli', 'main.js');

/** Runs the built command line to its end, from the project's root. */
export function quayplan(args: string[], input?: string) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [...V8_FLAGS, MAIN, ...args], {
    cwd: ROOT,
    // Reading extra certificates takes as long as the rest of Node.js's start.
    env: { ...process.env, ...CODE_CACHE, NODE_EXTRA_CA_CERTS: undefined },
    input,
    encoding: 'utf8',
    maxBuffer: 1e8,
    timeout: 100_000,
    killSignal: 'SIGKILL',
  });
  return { status, stdout, stderr };
}
