import { SaxesParser } from 'saxes';
import { serialToMillis } from '../cells/serial-date';
import { decodeText } from '../text/decode-text';
import { refusal } from '../text/refusal';
import { type Cell, type Row, type Sheet, TABLE_LIMITS, TableBudget, toRow } from './sheet';
import { unzip } from './unzip';

type Attributes = Record<string, string | undefined>;

interface Visitor {
  open?: (tag: string, attributes: Attributes) => void;
  /** `text` is what stood directly before the closing tag. */
  close?: (tag: string, text: string) => void;
}

interface Workbook {
  texts: string[];
  /** By style number: what its number format shows. */
  formats: { date: boolean; time: boolean }[];
  /** Days to add to a serial date, for workbooks that count from 1904. */
  epochShift: number;
}

const BUILT_IN_FORMATS: [RegExp, string][] = [
  [/^(1[4-7]|2[7-9]|3[016]|5[0-8])$/, 'd'],
  [/^(1[89]|2[01]|3[2-5]|4[5-7])$/, 'h'],
  [/^22$/, 'd h'],
];

/** The values of every sheet. Dates come as text, such as `2026-03-02 14:00:00`. */
export function readXlsx(bytes: Uint8Array): Sheet[] {
  const files = unzip(bytes, /^\/?xl[/\\].*\.(xml|rels)$/);
  const index = files.get('xl/workbook.xml');
  if (!index)
    throw refusal('The file is an archive, but no XLSX workbook. Save it as XLSX or CSV.');

  const paths = new Map<string | undefined, string>();
  walk(files.get('xl/_rels/workbook.xml.rels'), {
    open: (_tag, { Id, Target = '' }) => paths.set(Id, `xl/${Target.replace(/^\/?(xl\/)?/, '')}`),
  });
  const book: Workbook = {
    texts: readTexts(files.get('xl/sharedStrings.xml')),
    formats: readFormats(files.get('xl/styles.xml')),
    epochShift: 0,
  };
  const sheets: Sheet[] = [];
  const budget = new TableBudget();
  walk(index, {
    open: (tag, attributes) => {
      if (tag === 'workbookPr' && /1|true/.test(attributes.date1904 ?? '')) book.epochShift = 1462;
      if (tag !== 'sheet') return;
      const id = Object.entries(attributes).find(([name]) => name.endsWith(':id'))?.[1];
      const path = paths.get(id) ?? '';
      const rows = readRows(files.get(path), book, budget);
      files.delete(path);
      sheets.push({ name: attributes.name, hidden: /hidden/i.test(attributes.state ?? ''), rows });
    },
  });
  return sheets;
}

function readRows(xml: Buffer | undefined, book: Workbook, budget: TableBudget): Row[] {
  const rows: Row[] = [];
  let [number, column, value, phonetic] = [0, -1, '', false];
  let cell: Attributes = {};
  let cells: Cell[] = [];
  walk(xml, {
    open: (tag, attributes) => {
      if (tag === 'row') [number, column, cells] = [Number(attributes.r) || number + 1, -1, []];
      if (tag === 'c')
        [cell, value, column] = [attributes, '', columnOf(attributes.r) ?? column + 1];
      if (tag === 'rPh') phonetic = true;
    },
    close: (tag, text) => {
      if (tag === 'rPh') phonetic = false;
      if ((tag === 'v' || tag === 't') && !phonetic) value += text;
      if (tag === 'c' && value !== '') {
        cells[Math.min(column, TABLE_LIMITS.columns)] = cellValue(value, cell, book);
      }
      if (tag !== 'row' || cells.length === 0) return;
      budget.addRow(cells.length);
      const row = toRow(number, cells);
      if (row) rows.push(row);
    },
  });
  return rows;
}

function columnOf(address = ''): number | undefined {
  const letters = /^[A-Z]{1,3}/.exec(address)?.[0];
  if (!letters) return undefined;
  return [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;
}

function cellValue(value: string, { t: type = 'n', s: style }: Attributes, book: Workbook): Cell {
  if (type === 's') return book.texts[Number(value)] ?? '#REF!';
  if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE';
  if (type === 'd') return value.replace(/Z$/, '');
  const number = Number(value);
  if (type !== 'n' || !Number.isFinite(number)) return unescaped(value);
  const { date, time } = book.formats[Number(style ?? 0)] ?? {};
  if (!(date || time) || number < 0 || number > 2e6) return Number(number.toPrecision(15));
  if (number === 1 && !date) return '24:00';
  const moment = new Date(serialToMillis(number + book.epochShift)).toISOString();
  if (number < 1) return moment.slice(11, 19);
  return moment.slice(0, time || !Number.isInteger(number) ? 19 : 10).replace('T', ' ');
}

function readTexts(xml: Buffer | undefined): string[] {
  const texts: string[] = [];
  let [current, phonetic] = ['', false];
  walk(xml, {
    open: (tag) => (phonetic ||= tag === 'rPh'),
    close: (tag, text) => {
      if (tag === 'rPh') phonetic = false;
      if (tag === 't' && !phonetic) current += text;
      if (tag !== 'si') return;
      // No cell of a table is this long, and one text may be shared by a million cells.
      texts.push(unescaped(current.slice(0, 1000)));
      current = '';
    },
  });
  return texts;
}

function unescaped(text: string): string {
  return text.replace(/_x([\dA-F]{4})_/gi, (_all, code: string) =>
    String.fromCharCode(Number.parseInt(code, 16)),
  );
}

function readFormats(xml: Buffer | undefined): Workbook['formats'] {
  const codes = new Map<string, string>();
  const formats: Workbook['formats'] = [];
  let inCellStyles = false;
  walk(xml, {
    open: (tag, { numFmtId = '', formatCode = '' }) => {
      if (tag === 'numFmt' && formats.length === 0) codes.set(numFmtId, formatCode.slice(0, 255));
      if (tag === 'cellXfs') inCellStyles = true;
      if (tag !== 'xf' || !inCellStyles) return;
      const code = codes.get(numFmtId) ?? BUILT_IN_FORMATS.find(([ids]) => ids.test(numFmtId))?.[1];
      const shown = (code ?? '').replace(/"[^"]*"|\\.|\[(?!h+\])[^\]]*\]|general/gi, '');
      formats.push({ date: /[dy]/i.test(shown), time: /h/i.test(shown) });
    },
    close: (tag) => (inCellStyles &&= tag !== 'cellXfs'),
  });
  return formats;
}

function walk(xml: Buffer | undefined, { open, close }: Visitor): void {
  if (!xml) return;
  const parser = new SaxesParser();
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  let text = '';
  parser.on('error', (error) => {
    throw refusal(`The workbook is damaged: ${error.message}`);
  });
  parser.on('text', (part) => (text += part));
  parser.on('cdata', (part) => (text += part));
  parser.on('opentag', ({ name, attributes }) => {
    text = '';
    open?.(local(name), attributes);
  });
  parser.on('closetag', ({ name }) => close?.(local(name), text));
  parser.write(decodeText(xml).text).close();
}
