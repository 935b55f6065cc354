import { decodeText } from '../text/decode-text';
import { parseJson } from '../text/parse-json';
import { quote } from '../text/quote';
import { refusal } from '../text/refusal';
import { fold } from '../text/words';
import { readDelimited } from './delimited';
import { jsonTable } from './json-table';
import type { Notes } from './notes';
import type { ReadOptions } from './read-options';
import { type Sheet, TABLE_LIMITS } from './sheet';
import { readXlsx } from './xlsx';

const CODE_PAGES = [
  ...['windows-1250', 'windows-1251', 'windows-1252', 'windows-1253', 'windows-1254'],
  ...['windows-1256', 'gb18030', 'big5', 'shift_jis', 'euc-kr'],
];

const NOT_TABLES: [RegExp, string][] = [
  [/^\xd0\xcf\p{Cc}\xe0/u, 'an old XLS workbook, or one with a password'],
  [/^%PDF/, 'a PDF'],
  [/^(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table)/i, 'a web page or XML'],
];

/**
 * The sheet to read, with what `inspect` found in it. The kind of file is told by its content,
 * never by its name. Where no sheet holds what is sought, it is the longest one.
 */
export function readSheet<Found>(
  bytes: Uint8Array,
  options: ReadOptions,
  notes: Notes,
  inspect: (sheet: Sheet) => Found | undefined,
): { sheet: Sheet; found?: Found } {
  const all = readSheets(bytes, options, notes).filter(({ rows }) => rows.length > 0);
  if (all.length === 0) throw refusal('The file is empty.');
  const names = all.flatMap(({ name }) => name ?? []);
  const wanted = names.length > 0 ? options.sheet : undefined;
  const offered = all.filter(({ name = '', hidden }) =>
    wanted === undefined ? !hidden : fold(name) === fold(wanted),
  );
  if (offered.length === 0 && wanted !== undefined) {
    notes.doubt('sheet', `The workbook has no sheet ${quote(wanted)}.`, names);
  }
  const sheets = (offered.length > 0 ? offered : all)
    .map((sheet) => ({ sheet, found: inspect(sheet) }))
    .sort((a, b) => b.sheet.rows.length - a.sheet.rows.length);
  const fitting = sheets.filter(({ found }) => found !== undefined);
  if (fitting.length > 1) {
    const choices = fitting.map(({ sheet }) => sheet.name ?? '');
    notes.doubt('sheet', 'More than one sheet of the workbook holds such a table.', choices);
  }
  return fitting[0] ?? sheets[0];
}

function readSheets(bytes: Uint8Array, { encoding }: ReadOptions, notes: Notes): Sheet[] {
  if (bytes.length > TABLE_LIMITS.fileMegabytes * 1e6) {
    throw refusal(`The file is larger than ${TABLE_LIMITS.fileMegabytes} MB.`, 'LIMIT_EXCEEDED');
  }
  const start = String.fromCharCode(...bytes.subarray(0, 100));
  if (start.startsWith('PK\x03\x04')) return readXlsx(bytes);
  const other = NOT_TABLES.find(([mark]) => mark.test(start))?.[1];
  if (other) throw refusal(`The file is ${other}. Save the table as XLSX or CSV.`);

  const { text, assumed } = decodeText(bytes, encoding);
  const head = text.slice(0, 2000);
  if (head.replace(/\P{Cc}|[\n\t\0]/gu, '').length > 10 + head.length / 50) {
    throw refusal('The file is not a table: it holds neither text nor an XLSX workbook.');
  }
  if (assumed) {
    const reading = `The file is not UTF-8; as Windows-1252 it reads ${quote(assumed.sample)}.`;
    if (assumed.plausible) notes.warn(`${reading} If that is wrong, name its encoding.`);
    else notes.doubt('encoding', reading, CODE_PAGES);
  }
  const isJson = /^\s*(\{|\[\s*[[{\]]|\/\/.*\n\s*[[{])/.test(head);
  return [isJson ? jsonTable(parseJson(text)) : readDelimited(text)];
}
