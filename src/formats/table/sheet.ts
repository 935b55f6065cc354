import { refusal } from '../text/refusal';

/** A number only where the file itself typed it as one, so that its decimal mark is no doubt. */
export type Cell = string | number;

export interface Row {
  /** As an editor or a spreadsheet shows it, from 1. */
  number: number;
  cells: Cell[];
}

/** Holds no blank rows. */
export interface Sheet {
  name?: string;
  hidden?: boolean;
  rows: Row[];
}

export const TABLE_LIMITS = {
  fileMegabytes: 20,
  unpackedMegabytes: 50,
  rows: 250_000,
  columns: 1000,
  cells: 5_000_000,
};

/** Refuses a table as soon as it outgrows the limits, before its memory is spent. */
export class TableBudget {
  private readonly spent = { rows: 0, cells: 0, columns: 0 };

  addRow(columns: number): void {
    const { spent } = this;
    spent.rows++;
    spent.cells += columns;
    spent.columns = columns;
    for (const what of ['rows', 'columns', 'cells'] as const) {
      if (spent[what] <= TABLE_LIMITS[what]) continue;
      throw refusal(`The table has more than ${TABLE_LIMITS[what]} ${what}.`, 'LIMIT_EXCEEDED');
    }
  }
}

// eslint-disable-next-line no-control-regex -- colour codes start with the escape character
const COLOUR_CODE = /\x1b\[[\d;]{0,20}m/g;

/** Text on one line, without what copying and exporting leave in it. */
function cleanText(text: string): string {
  if (/^[!-~]*$/.test(text)) return text;
  return text
    .replace(COLOUR_CODE, '')
    .replace(/[\u200b\ufeff\p{Bidi_Control}\p{Surrogate}]/gu, '')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .normalize('NFC');
}

/** Drops empty cells from the end, and gives nothing for a blank row. */
export function toRow(number: number, cells: (Cell | undefined)[]): Row | undefined {
  const clean = Array.from(cells, (cell = '') =>
    typeof cell === 'string' ? cleanText(cell) : cell,
  );
  while (clean.at(-1) === '') clean.pop();
  return clean.length > 0 ? { number, cells: clean } : undefined;
}

export function cellAt(row: Row | undefined, column: number): Cell {
  return row?.cells[column] ?? '';
}

const NO_VALUE = /^([-–—?.*/]*|n\.?\/?[ad]\.?|nan|null|none|nil|tb[acdn]\.?|unknown|#n\/a)$/i;

/** Empty, or one of the usual ways to write "not known". */
export function isBlank(cell: Cell): boolean {
  return typeof cell === 'string' && NO_VALUE.test(cell);
}

/** A, B, … Z, AA, as a spreadsheet names its columns. */
export function columnLetter(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : columnLetter(Math.floor(column / 26) - 1) + letter;
}
