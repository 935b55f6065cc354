import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { InputError } from '../../src/solver/input-error';

export const bytes = (text: string) => Buffer.from(text);

export const fixture = (name: string) => readFileSync(join(__dirname, 'fixtures', name));

/** The ways in which editors and spreadsheets save the same text. */
export const ENCODINGS: Record<string, (text: string) => Buffer> = {
  'UTF-8': bytes,
  'UTF-8 with a mark': (text) => bytes(`\uFEFF${text}`),
  'UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'UTF-16 without a mark': (text) => Buffer.from(text, 'utf16le'),
  'UTF-16, big-endian': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  'Windows-1252': (text) => Buffer.from(text, 'latin1'),
  'Windows line ends': (text) => bytes(text.replaceAll('\n', '\r\n')),
  'old Mac line ends': (text) => bytes(text.replaceAll('\n', '\r')),
};

export function delimited(rows: string[][], separator: string) {
  const quoted = (cell: string) =>
    cell.includes(separator) || cell.includes('"') ? `"${cell.replaceAll('"', '""')}"` : cell;
  return rows.map((cells) => `${cells.map(quoted).join(separator)}\n`).join('');
}

export type WorkbookCell = string | number | { serial: number; format: 'date' | 'time' | 'both' };

/** A workbook as Excel lays it out, written apart from the product's own writer. */
export function workbook(sheets: Record<string, WorkbookCell[][]>, { date1904 = false } = {}) {
  const texts: string[] = [];
  const cell = (value: WorkbookCell, address: string) => {
    if (value === '') return '';
    if (typeof value === 'number') return `<c r="${address}"><v>${value}</v></c>`;
    if (typeof value === 'string')
      return `<c r="${address}" t="s"><v>${texts.push(value) - 1}</v></c>`;
    return `<c r="${address}" s="${['date', 'time', 'both'].indexOf(value.format) + 1}"><v>${value.serial}</v></c>`;
  };
  const names = Object.keys(sheets);
  const parts = Object.values(sheets).map((rows, at) => {
    const xml = rows.map(
      (cells, row) =>
        `<row r="${row + 1}">${cells.map((value, column) => cell(value, String.fromCharCode(65 + column) + (row + 1))).join('')}</row>`,
    );
    return [
      `xl/worksheets/sheet${at}.xml`,
      `<worksheet><sheetData>${xml.join('')}</sheetData></worksheet>`,
    ];
  });
  const escaped = (text: string) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  const files: Record<string, string> = {
    ...Object.fromEntries(parts),
    'xl/workbook.xml': `<workbook xmlns:r="r"><workbookPr date1904="${Number(date1904)}"/><sheets>${names.map((name, at) => `<sheet name="${name}" r:id="r${at}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, at) => `<Relationship Id="r${at}" Target="worksheets/sheet${at}.xml"/>`).join('')}</Relationships>`,
    'xl/sharedStrings.xml': `<sst>${texts.map((text) => `<si><t>${escaped(text)}</t></si>`).join('')}</sst>`,
    'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd/mm/yyyy\\ hh:mm"/></numFmts><cellXfs>${[0, 14, 20, 164].map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs></styleSheet>`,
  };
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, strToU8(xml)]))),
  );
}

export function refusalOf(read: () => unknown) {
  try {
    read();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error('The input was accepted.');
}
