import { inflateRawSync } from 'node:zlib';
import { Unzip, UnzipPassThrough } from 'fflate';
import { refusal } from '../text/refusal';
import { TABLE_LIMITS } from './sheet';

const DEFLATE = 8;
const MOST_ENTRIES = 2000;
/** fflate recurses once for each entry in a piece. */
const PIECE_BYTES = 1 << 16;

/** Hands deflated bytes on as they are, for zlib to unpack under a limit. */
class StillPacked extends UnzipPassThrough {
  static override compression = DEFLATE;
}

/** The wanted entries by name. The limit is on what comes out, since stated sizes may be false. */
export function unzip(bytes: Uint8Array, wanted: RegExp): Map<string, Buffer> {
  const files = new Map<string, Buffer>();
  let room = TABLE_LIMITS.unpackedMegabytes * 1e6;
  let [entries, open] = [0, 0];
  const archive = new Unzip((file) => {
    if (++entries > MOST_ENTRIES) throw new Error('it has too many parts');
    if (!wanted.test(file.name)) return;
    const chunks: Uint8Array[] = [];
    open++;
    file.ondata = (error, chunk, final): void => {
      if (error) throw error;
      chunks.push(chunk);
      if (!final) return;
      open--;
      const packed = Buffer.concat(chunks);
      const maxOutputLength = Math.max(1, room);
      const whole =
        file.compression === DEFLATE ? inflateRawSync(packed, { maxOutputLength }) : packed;
      room -= whole.length;
      files.set(file.name.replaceAll('\\', '/'), whole);
    };
    file.start();
  });
  archive.register(StillPacked);
  try {
    for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
      archive.push(bytes.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= bytes.length);
    }
    if (open > 0) throw new Error('it is cut short');
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code !== 'ERR_BUFFER_TOO_LARGE') throw refusal(`The workbook is damaged: ${message}.`);
    const limit = `${TABLE_LIMITS.unpackedMegabytes} MB`;
    throw refusal(`The workbook is larger than ${limit} when unpacked.`, 'LIMIT_EXCEEDED');
  }
  return files;
}
