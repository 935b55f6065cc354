// From a file's bytes to the table in it. The kind of file is told by its content, never by its name.
import { InputError } from '../../solver/input-error';
import { decodeText, isEncoding } from '../text/decode-text';
import { parseJson } from '../text/parse-json';
import { quote } from '../text/quote';
import { refusal } from '../text/refusal';
import { counted, fold, someOf } from '../text/words';
import { readDayLines } from './day-lines';
import { readDelimited } from './delimited';
import { readHtml } from './html';
import type { Notes } from './notes';
import type { ReadOptions } from './read-options';
import { DEEPEST_LIST, errorIn, type RecordList, recordLists } from './records';
import { type Sheet, TABLE_LIMITS } from './sheet';
import { readXlsx } from './xlsx';
import { parseXml, xmlValue } from './xml';
import { isXmlWorkbook, readXmlWorkbook } from './xml-workbook';

/** Where a list stands in nested data. */
export interface ListPlace {
  path: string;
  /** The paths, within a record, of the lists that have more entries in all than there are records. */
  repeated: string[];
}

/** What a reader is looking for. */
export interface Sought<Found> {
  /** Undefined for a sheet that does not hold it. */
  find: (sheet: Sheet) => Found | undefined;
  /** Of the lists in nested data, the one of highest merit is read, and of equals the longest. */
  merit: (found: Found, place: ListPlace) => number;
}

interface Chosen<Found> {
  sheet: Sheet;
  found?: Found;
}

const CODE_PAGES = [
  ...['windows-1250', 'windows-1251', 'windows-1252', 'windows-1253', 'windows-1254'],
  ...['windows-1256', 'gb18030', 'big5', 'shift_jis', 'euc-kr'],
];

const SAVE_AS = 'Save the table as XLSX or CSV.';
const NOT_TABLES: [RegExp, string][] = [
  [/^\xd0\xcf\p{Cc}\xe0/u, `an old XLS workbook, or one with a password. ${SAVE_AS}`],
  [/^%PDF/, `a PDF. ${SAVE_AS}`],
  [/^\{\\rtf/, `an RTF document. ${SAVE_AS}`],
  [/^(MIME-Version:|From: <Saved by)/i, `a web archive or an email. ${SAVE_AS}`],
  [/^(\p{Cc}\x8b|7z\xbc|Rar!)/u, 'packed. Unpack it first.'],
  [/^(\x89PNG|\xff\xd8\xff|GIF8)/, 'a picture, whose text is not read.'],
];

/** It starts with a tag that is no CSV heading, or with a plain title and then a table. */
const MARKUP =
  /^\s*<([?!]|[\p{L}_][\p{L}\d:._-]*(\s[^<>]*)?\/?>(?![,;]))|^[^<,;\t"]*<(br|p|table)[\s/>]/iu;
const HTML_TAG = /<(!doctype html|html|t[dh])[\s>]|^\s*<(body|pre|div)[\s>]/i;

const SAMPLE_RECORDS = 30;
const SAMPLE_CELLS = 100_000;

/** The sheet to read, with what was found in it. Where none holds what is sought, it is the longest. */
export function readSheet<Found>(
  bytes: Uint8Array,
  options: ReadOptions,
  notes: Notes,
  sought: Sought<Found>,
): Chosen<Found> {
  if (bytes.length > TABLE_LIMITS.fileMegabytes * 1e6) {
    throw refusal(`The file is larger than ${TABLE_LIMITS.fileMegabytes} MB.`, 'LIMIT_EXCEEDED');
  }
  const start = String.fromCharCode(...bytes.subarray(0, 2000));
  const ofSheets = (sheets: Sheet[]): Chosen<Found> => chooseSheet(sheets, options, notes, sought);
  const ofRecords = (value: unknown, format: string): Chosen<Found> =>
    chooseList(listsIn(value, format), options, notes, sought);
  if (start.startsWith('PK\x03\x04')) return ofSheets(readXlsx(bytes));
  const other = NOT_TABLES.find(([mark]) => mark.test(start))?.[1];
  if (other) throw refusal(`The file is ${other}`);

  const text = readText(bytes, start, options, notes);
  const head = text.slice(0, 2000);
  if (/^\s*(\{|\[\s*[[{\]]|\/\/.*\n\s*[[{])/.test(head))
    return ofRecords(jsonOrLines(text), 'JSON');
  if (!MARKUP.test(head)) return ofSheets([readDayLines(text) ?? readDelimited(text)]);
  if (HTML_TAG.test(text.slice(0, 200_000)) && !/<(\w+:)?Workbook\s/.test(head)) {
    const { sheets, preformatted } = readHtml(text);
    if (preformatted.trim()) {
      const plain = readDayLines(preformatted) ?? readDelimited(preformatted);
      sheets.push({ ...plain, name: 'Text' });
    }
    if (sheets.length > 0) return ofSheets(sheets);
    throw refusal(
      'The web page holds no table. If a script or another file fills it in, copy the table from ' +
        'the browser into a spreadsheet.',
    );
  }
  const root = parseXml(text);
  return isXmlWorkbook(root) ? ofSheets(readXmlWorkbook(root)) : ofRecords(xmlValue(root), 'XML');
}

function readText(
  bytes: Uint8Array,
  start: string,
  { encoding }: ReadOptions,
  notes: Notes,
): string {
  let { text, assumed } = decodeText(bytes, encoding);
  // A page that was saved again as UTF-8 keeps its old declaration, so that counts only otherwise.
  const declared = /^\s*<[^]*?\b(?:encoding|charset)\s*=\s*["']?([\w-]+)/i.exec(start)?.[1];
  if (assumed && declared && isEncoding(declared) && !/^utf/i.test(declared)) {
    ({ text, assumed } = decodeText(bytes, declared));
  }
  const head = text.slice(0, 2000);
  if (head.replace(/\P{Cc}|[\n\t\0\f]/gu, '').length > 10 + head.length / 50) {
    throw refusal('The file is not a table: it holds neither text nor an XLSX workbook.');
  }
  if (assumed) {
    const reading = `The file is not UTF-8; as Windows-1252 it reads ${quote(assumed.sample)}.`;
    if (assumed.plausible) notes.warn(`${reading} If that is wrong, name its encoding.`);
    else notes.doubt('encoding', reading, CODE_PAGES);
  }
  return text;
}

/** JSON Lines has a whole record on each line. */
function jsonOrLines(text: string): unknown {
  const lines = text.split('\n').filter((line) => line.trim());
  const areRecords = lines.length > 1 && lines.every((line) => /^\{.*\}$/.test(line.trim()));
  return parseJson(areRecords ? `[${lines.join(',\n')}]` : text);
}

function listsIn(value: unknown, format: string): RecordList[] {
  const lists = recordLists(value);
  if (lists.length > 0) return lists;
  const said = errorIn(value);
  const detail = said ? `, only ${quote(said)}` : ` in its first ${DEEPEST_LIST} levels`;
  throw refusal(`The ${format} holds no list of records${detail}.`);
}

function chooseSheet<Found>(
  sheets: Sheet[],
  options: ReadOptions,
  notes: Notes,
  { find }: Sought<Found>,
): Chosen<Found> {
  const all = sheets.filter(({ rows }) => rows.length > 0);
  if (all.length === 0) throw refusal('The file is empty.');
  const names = all.flatMap(({ name }) => name ?? []);
  const wanted = names.length > 0 ? options.sheet : undefined;
  const offered = all.filter(({ name = '', hidden }) =>
    wanted === undefined ? !hidden : fold(name) === fold(wanted),
  );
  if (offered.length === 0 && wanted !== undefined) {
    notes.doubt('sheet', `The file has no sheet ${quote(wanted)}.`, names);
  }
  const inspected = (offered.length > 0 ? offered : all)
    .map((sheet) => ({ sheet, found: find(sheet) }))
    .sort((a, b) => b.sheet.rows.length - a.sheet.rows.length);
  const fitting = inspected.filter(({ found }) => found !== undefined);
  if (fitting.length > 1) {
    const choices = fitting.map(({ sheet }) => sheet.name ?? '');
    notes.doubt('sheet', 'More than one sheet of the file holds such a table.', choices);
  }
  const chosen = fitting[0] ?? inspected[0];
  const unseen =
    wanted === undefined ? all.filter((sheet) => sheet.hidden && sheet !== chosen.sheet) : [];
  for (const { name } of unseen.slice(0, 10).filter(find)) {
    notes.warn(
      `The hidden sheet ${quote(name)} also holds such a table. To read it, use ${notes.optionName('sheet')}.`,
    );
  }
  chosen.sheet.warnings?.forEach((warning) => notes.warn(warning));
  return chosen;
}

/** Lists count as sheets, named by their paths. Most are no rivals but parts of one another. */
function chooseList<Found>(
  lists: RecordList[],
  options: ReadOptions,
  notes: Notes,
  { find, merit }: Sought<Found>,
): Chosen<Found> {
  // Looking at every list of a file that has hundreds would take minutes.
  let cellsLeft = SAMPLE_CELLS;
  const meritOf = (list: RecordList): number => {
    if (cellsLeft <= 0) return -Infinity;
    const start = list.path && `${list.path}.`;
    const repeated = lists
      .filter(({ path, size }) => path.startsWith(start) && size > list.size)
      .map(({ path }) => path.slice(start.length));
    try {
      const sample = list.toSheet(SAMPLE_RECORDS);
      cellsLeft -= sample.rows.reduce((sum, { cells }) => sum + cells.length, 0);
      const found = find(sample);
      return found === undefined ? -Infinity : merit(found, { path: list.path, repeated });
    } catch (error) {
      // A list that is too wide refuses the file only if no other will do.
      if (!(error instanceof InputError)) throw error;
      cellsLeft -= TABLE_LIMITS.columns;
      return -Infinity;
    }
  };
  const ranked = lists
    .map((list) => ({ ...list, merit: lists.length > 1 ? meritOf(list) : 0 }))
    .sort((a, b) => (a.merit === b.merit ? 0 : b.merit - a.merit));
  const nameOf = ({ path }: RecordList): string => path || '$';
  const wanted = lists.length > 1 ? options.sheet : undefined;
  const asked = ranked.find((list) => nameOf(list) === wanted);
  if (wanted !== undefined && !asked) {
    notes.doubt('sheet', `The file has no list ${quote(wanted)}.`, ranked.map(nameOf));
  }
  const list = asked ?? ranked[0];
  const rivals = ranked.filter((other) => other.merit > 0 && !overlap(list.path, other.path));
  if (!asked && rivals.length > 0) {
    const others = rivals.map((one) => `${quote(nameOf(one))} (${counted(one.size, 'record')})`);
    notes.warn(
      `The list ${quote(nameOf(list))} was read, and not ${someOf(others)}. ` +
        `To read another, use ${notes.optionName('sheet')}.`,
    );
  }
  const sheet = { ...list.toSheet(), ...(lists.length > 1 && { name: nameOf(list) }) };
  if (sheet.rows.length === 0) throw refusal('The file’s records are empty.');
  return { sheet, found: find(sheet) };
}

/** Whether one list lies within the other. */
function overlap(a: string, b: string): boolean {
  const [first, second] = [a, b].map((path) => path.split('.').filter(Boolean));
  return first.every(
    (key, at) => at >= second.length || key === second[at] || key === '*' || second[at] === '*',
  );
}
