import { closeSync, openSync, readSync, writeFileSync } from 'node:fs';
import { InputError } from '../solver/input-error';

const MAX_FILE_MEGABYTES = 100;
const CHUNK_BYTES = 1 << 20;
const STANDARD_INPUT = 0;

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

function fileError(path: string, action: string, error: unknown): InputError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new InputError([{ path, message: `cannot be ${action}: ${CAUSES[code] ?? message}` }]);
}

/** Reads in pieces, since a pipe does not tell its size. Undefined once past the limit. */
function readLimited(descriptor: number): Buffer | undefined {
  const chunks: Buffer[] = [];
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  for (let total = 0; total <= MAX_FILE_MEGABYTES * 1e6;) {
    const length = readSync(descriptor, chunk);
    if (length === 0) return Buffer.concat(chunks);
    chunks.push(Buffer.from(chunk.subarray(0, length)));
    total += length;
  }
  return undefined;
}

/** A file that the user named, or standard input for `-`. Any failure is bad input. */
export function readInputFile(path: string): Buffer {
  let bytes: Buffer | undefined;
  let descriptor = STANDARD_INPUT;
  try {
    if (path !== '-') descriptor = openSync(path, 'r');
    bytes = readLimited(descriptor);
  } catch (error) {
    throw fileError(path, 'read', error);
  } finally {
    if (descriptor !== STANDARD_INPUT) closeSync(descriptor);
  }
  if (bytes) return bytes;
  const message = `is larger than the limit of ${MAX_FILE_MEGABYTES} MB`;
  throw new InputError([{ path, message }], 'LIMIT_EXCEEDED');
}

/** Writes to a file that the user named, or to standard output for `-` or no name. */
export function writeOutputFile(path: string | undefined, content: string | Uint8Array): void {
  if (path === undefined || path === '-') {
    process.stdout.write(content);
    return;
  }
  try {
    writeFileSync(path, content);
  } catch (error) {
    throw fileError(path, 'written', error);
  }
}
