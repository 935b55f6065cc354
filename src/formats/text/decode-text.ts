import { refusal } from './refusal';

export interface DecodedText {
  /** Without a byte-order mark, and with `\n` for every line end. */
  text: string;
  /** Set when the bytes name no encoding and are not UTF-8, so that Windows-1252 was assumed. */
  assumed?: { sample: string; plausible: boolean };
}

const MARKS: [string, number[]][] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

// Node.js 20 decodes Windows-1252 as Latin-1, which lacks these at 0x80 to 0x9f.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** A Latin letter, a punctuation mark or the byte-order mark in UTF-8, or else a byte to map. */
const UTF_8_OR_BYTE =
  /[\xc2-\xc5][\x80-\xbf]|\xe2[\x80-\x84][\x80-\xbf]|^\xef\xbb\xbf|[\x80-\x9f]/g;

/** Western words never hold such a run; Cyrillic, Greek or Chinese read as Windows-1252 do. */
const NOT_WESTERN =
  /[\xa1-\xff]{3}|[\xa2-\xa9\xac-\xb9][\xa1-\xff]|[\xc0-\xff][\xa2-\xa9\xac-\xb9]|[\x80-\x9f]|[ƒ‚†‡ˆ‰][A-Za-z@\xa1-\xff][ƒ‚†‡ˆ‰]/;

/** The one place where bytes become text. A byte-order mark outranks the `encoding` given. */
export function decodeText(bytes: Uint8Array, encoding?: string): DecodedText {
  const marked = MARKS.find(([, mark]) => mark.every((byte, at) => bytes[at] === byte))?.[0];
  const known = marked ?? encoding ?? unmarkedUtf16(bytes);
  const text = decode(bytes, known ?? 'utf-8');
  if (text !== undefined) return { text: tidy(text) };
  if (known && marked !== 'utf-8') throw refusal(`The file is not valid ${known} text.`);

  const western = tidy(decodeMixed(bytes));
  const odd = NOT_WESTERN.exec(western);
  const at = (odd ?? /\P{ASCII}/u.exec(western))?.index ?? 0;
  const sample = western.slice(Math.max(0, at - 8), at + 12).replace(/\s/g, ' ');
  return { text: western, assumed: { sample, plausible: !odd } };
}

/** Windows-1252, but for the letters that are UTF-8, as in a file edited on two systems. */
function decodeMixed(bytes: Uint8Array): string {
  // Widened to 16 bits, each byte reads as its Latin-1 letter. A browser has no Buffer for that.
  return new TextDecoder('utf-16le')
    .decode(Uint16Array.from(bytes))
    .replace(UTF_8_OR_BYTE, (letter) => {
      const utf8 =
        letter.length > 1 &&
        decode(
          Uint8Array.from(letter, (one) => one.charCodeAt(0)),
          'utf-8',
        );
      return utf8 || fromLatin1(letter);
    });
}

function fromLatin1(text: string): string {
  return text.replace(/[\x80-\x9f]/g, (letter) => WINDOWS_1252[letter.charCodeAt(0) - 0x80]);
}

export function isEncoding(label: string): boolean {
  try {
    new TextDecoder(label);
    return true;
  } catch {
    return false;
  }
}

/** Digits and separators leave a zero in every other byte of UTF-16. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const head = bytes.subarray(0, 2000);
  const zeros = [0, 0];
  head.forEach((byte, at) => (zeros[at % 2] += Number(byte === 0)));
  if (Math.max(...zeros) <= head.length / 5) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

function decode(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    if (encoding.startsWith('utf-32')) return decodeUtf32(bytes, encoding.endsWith('le'));
    const decoder = new TextDecoder(encoding, { fatal: true });
    const text = decoder.decode(bytes);
    return decoder.encoding === 'windows-1252' ? fromLatin1(text) : text;
  } catch {
    return undefined;
  }
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let text = '';
  for (let at = 0; at < bytes.length; at += 4) {
    text += String.fromCodePoint(view.getUint32(at, littleEndian));
  }
  return text;
}

/** Also drops the end-of-file character of DOS, and the fence around text copied from Markdown. */
function tidy(text: string): string {
  const whole = text.endsWith('\x1a') ? text.slice(0, -1) : text;
  const lines = whole.replace(/^\uFEFF+/, '').replace(/\r{1,2}\n|\r/g, '\n');
  if (!lines.startsWith('```')) return lines;
  return lines
    .replace(/^```.*/, '')
    .trimEnd()
    .replace(/\n```$/, '');
}
