import { SaxesParser } from 'saxes';
import { serialToMillis } from '../cells/serial-date';
import { decodeText } from '../text/decode-text';
import { refusal } from '../text/refusal';
import {
  type Cell,
  fillMerges,
  type Merge,
  type Row,
  type Sheet,
  TABLE_LIMITS,
  TableBudget,
  toRow,
} from './sheet';
import { unzip } from './unzip';
import { localName } from './xml';

type Attributes = Record<string, string | undefined>;

interface Visitor {
  open?: (tag: string, attributes: Attributes) => void;
  /** `text` is what stood directly before the closing tag. */
  close?: (tag: string, text: string) => void;
}

interface Workbook {
  texts: RichText[];
  /** By style number: what its number format shows, and whether its font is struck out. */
  formats: { date: boolean; time: boolean; isStruck: boolean }[];
  /** The numbers of the conditional formats that strike out. */
  strikingRules: Set<number>;
  /** Days to add to a serial date, for workbooks that count from 1904. */
  epochShift: number;
}

interface RichText {
  text: string;
  /** Undefined where the cell's own font decides. */
  isStruck?: boolean;
}

/** Collects a text from its runs. Where an old value is struck out beside a new one, the new one holds. */
class RichTextReader {
  private runs: RichText[] = [];
  private isStruck?: boolean;
  private isPhonetic = false;

  open(tag: string, { val = '1' }: Attributes): void {
    if (tag === 'r') this.isStruck = undefined;
    if (tag === 'rPr') this.isStruck = false;
    if (tag === 'strike') this.isStruck = isOn(val);
    if (tag === 'rPh') this.isPhonetic = true;
  }

  close(tag: string, text: string): void {
    if (tag === 'rPh') this.isPhonetic = false;
    if (tag === 't' && !this.isPhonetic) this.runs.push({ text, isStruck: this.isStruck });
  }

  take(): RichText {
    const { runs } = this;
    [this.runs, this.isStruck] = [[], undefined];
    const kept = runs.filter(({ isStruck }) => !isStruck);
    const shown = kept.some(({ text }) => text.trim()) ? kept : runs;
    const isStruck = shown.findLast(({ text }) => text.trim())?.isStruck;
    return { text: shown.map(({ text }) => text).join(''), isStruck };
  }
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
    ...readStyles(files.get('xl/styles.xml')),
    epochShift: 0,
  };
  const sheets: Sheet[] = [];
  const budget = new TableBudget();
  walk(index, {
    open: (tag, attributes) => {
      if (tag === 'workbookPr' && isOn(attributes.date1904)) book.epochShift = 1462;
      if (tag !== 'sheet') return;
      const id = Object.entries(attributes).find(([name]) => name.endsWith(':id'))?.[1];
      const path = paths.get(id) ?? '';
      const content = readRows(files.get(path), book, budget);
      files.delete(path);
      sheets.push({
        name: attributes.name,
        hidden: /hidden/i.test(attributes.state ?? ''),
        ...content,
      });
    },
  });
  return sheets;
}

function isOn(flag = ''): boolean {
  return flag === '1' || flag === 'true';
}

function readRows(xml: Buffer | undefined, book: Workbook, budget: TableBudget): Sheet {
  const rows: Row[] = [];
  const merges: Merge[] = [];
  const warnings = new Set<string>();
  const inline = new RichTextReader();
  let [number, column, value, isHidden] = [0, -1, '', false];
  let cell: Attributes = {};
  let cells: Cell[] = [];
  let struck: number[] = [];
  walk(xml, {
    open: (tag, attributes) => {
      inline.open(tag, attributes);
      if (tag === 'row') {
        [number, column, cells, struck] = [Number(attributes.r) || number + 1, -1, [], []];
        isHidden = isOn(attributes.hidden) || Number(attributes.ht) === 0;
      }
      if (tag === 'c')
        [cell, value, column] = [attributes, '', columnOf(attributes.r) ?? column + 1];
      if (tag === 'mergeCell') {
        const [from, to] = (attributes.ref?.match(/\d+/g) ?? []).map(Number);
        if (to > from) merges.push({ column: columnOf(attributes.ref) ?? 0, from, to });
      }
      if (tag === 'cfRule' && book.strikingRules.has(Number(attributes.dxfId))) {
        warnings.add(
          'The sheet strikes out cells by a conditional format, which is not worked out: such rows were read.',
        );
      }
    },
    close: (tag, text) => {
      inline.close(tag, text);
      if (tag === 'v') value += text;
      if (tag === 'c') {
        const own = inline.take();
        const rich = cell.t === 's' ? book.texts[Number(value)] : own;
        value ||= own.text;
        if (value === '') return;
        cells[Math.min(column, TABLE_LIMITS.columns)] = cellValue(value, cell, book);
        if (rich?.isStruck ?? book.formats[Number(cell.s ?? 0)]?.isStruck) struck.push(column);
      }
      if (tag !== 'row' || cells.length === 0) return;
      budget.addRow(cells.length);
      const row = toRow(number, cells, { isHidden, struck });
      if (row) rows.push(row);
    },
  });
  return { rows: fillMerges(rows, merges, budget), warnings: [...warnings] };
}

function columnOf(address = ''): number | undefined {
  const letters = /^[A-Z]{1,3}/.exec(address)?.[0];
  if (!letters) return undefined;
  return [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;
}

function cellValue(value: string, { t: type = 'n', s: style }: Attributes, book: Workbook): Cell {
  if (type === 's') return book.texts[Number(value)]?.text ?? '#REF!';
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

function readTexts(xml: Buffer | undefined): RichText[] {
  const texts: RichText[] = [];
  const reader = new RichTextReader();
  walk(xml, {
    open: (tag, attributes) => reader.open(tag, attributes),
    close: (tag, text) => {
      reader.close(tag, text);
      if (tag !== 'si') return;
      const rich = reader.take();
      // No cell of a table is this long, and one text may be shared by a million cells.
      texts.push({ ...rich, text: unescaped(rich.text.slice(0, 1000)) });
    },
  });
  return texts;
}

function unescaped(text: string): string {
  return text.replace(/_x([\dA-F]{4})_/gi, (_all, code: string) =>
    String.fromCharCode(Number.parseInt(code, 16)),
  );
}

function readStyles(xml: Buffer | undefined): Pick<Workbook, 'formats' | 'strikingRules'> {
  const codes = new Map<string, string>();
  const formats: Workbook['formats'] = [];
  const struck = { fonts: new Set<number>(), dxfs: new Set<number>() };
  let [section, entry] = ['', -1];
  walk(xml, {
    open: (tag, { numFmtId = '', formatCode = '', fontId = '0', val = '1' }) => {
      if (/^(fonts|cellXfs|dxfs)$/.test(tag)) [section, entry] = [tag, -1];
      if (`${tag}s` === section) entry++;
      if (tag === 'strike' && isOn(val) && (section === 'fonts' || section === 'dxfs')) {
        struck[section].add(entry);
      }
      if (tag === 'numFmt' && formats.length === 0) codes.set(numFmtId, formatCode.slice(0, 255));
      if (tag !== 'xf' || section !== 'cellXfs') return;
      const code = codes.get(numFmtId) ?? BUILT_IN_FORMATS.find(([ids]) => ids.test(numFmtId))?.[1];
      const shown = (code ?? '').replace(/"[^"]*"|\\.|\[(?!h+\])[^\]]*\]|general/gi, '');
      const isStruck = struck.fonts.has(Number(fontId));
      formats.push({ date: /[dy]/i.test(shown), time: /h/i.test(shown), isStruck });
    },
    close: (tag) => {
      if (tag === section) section = '';
    },
  });
  return { formats, strikingRules: struck.dxfs };
}

function walk(xml: Buffer | undefined, { open, close }: Visitor): void {
  if (!xml) return;
  const parser = new SaxesParser();
  let text = '';
  parser.on('error', (error) => {
    throw refusal(`The workbook is damaged: ${error.message}`);
  });
  parser.on('text', (part) => (text += part));
  parser.on('cdata', (part) => (text += part));
  parser.on('opentag', ({ name, attributes }) => {
    text = '';
    open?.(localName(name), attributes);
  });
  parser.on('closetag', ({ name }) => close?.(localName(name), text));
  parser.write(decodeText(xml).text).close();
}
