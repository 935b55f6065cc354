import { Unzip, UnzipInflate } from 'fflate';
import { InputError } from '../../solver/input-error';
import { refusal } from '../text/refusal';
import { TABLE_LIMITS } from './sheet';

/** Deflate expands at most about a thousandfold, so one step overshoots the limit by little. */
const STEP_BYTES = 8192;
const MOST_ENTRIES = 2000;

/** The wanted entries by name. It counts what comes out, since stated sizes may be false. */
export function unzip(bytes: Uint8Array, wanted: RegExp): Map<string, Buffer> {
  const files = new Map<string, Buffer>();
  let [unpacked, entries, open] = [0, 0, 0];
  const archive = new Unzip((file) => {
    if (++entries > MOST_ENTRIES) throw new Error('too many entries');
    const chunks: Uint8Array[] = [];
    open++;
    file.ondata = (error, chunk, final): void => {
      if (error) throw error;
      unpacked += chunk.length;
      if (unpacked > TABLE_LIMITS.unpackedMegabytes * 1e6) {
        const limit = `${TABLE_LIMITS.unpackedMegabytes} MB`;
        throw refusal(`The workbook is larger than ${limit} when unpacked.`, 'LIMIT_EXCEEDED');
      }
      if (wanted.test(file.name)) chunks.push(chunk);
      if (!final) return;
      open--;
      if (chunks.length > 0) files.set(file.name.replaceAll('\\', '/'), Buffer.concat(chunks));
    };
    file.start();
  });
  archive.register(UnzipInflate);
  try {
    for (let at = 0; at < bytes.length; at += STEP_BYTES) {
      archive.push(bytes.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= bytes.length);
    }
    if (open > 0) throw new Error('it is cut short');
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw refusal(`The workbook is damaged: ${(error as Error).message}.`);
  }
  return files;
}
