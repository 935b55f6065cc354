import { refusal } from '../text/refusal';

/** A number only where the file itself typed it as one, so that its decimal mark is no doubt. */
export type Cell = string | number;

export interface Row {
  /** As an editor or a spreadsheet shows it, from 1. */
  number: number;
  cells: Cell[];
  /** By hand or by a filter. */
  isHidden?: boolean;
  /** The columns whose cells are struck out. */
  struck?: number[];
  /** The columns whose values come from a merged cell that starts in a row above. */
  merged?: number[];
}

/** Holds no blank rows. */
export interface Sheet {
  name?: string;
  hidden?: boolean;
  rows: Row[];
  /** What the file says outside the table, which may give its unit or zone. */
  around?: string[];
  /** Its cells were split at a separator, so one that lacks its quotation marks may be split too. */
  isDelimited?: boolean;
  warnings?: string[];
}

export const TABLE_LIMITS = {
  fileMegabytes: 20,
  unpackedMegabytes: 50,
  rows: 250_000,
  columns: 1000,
  cells: 5_000_000,
  /** Of XML or a web page. */
  elements: 2_000_000,
};

/** Refuses a table as soon as it outgrows the limits, before its memory is spent. */
export class TableBudget {
  private readonly spent = { rows: 0, cells: 0, columns: 0 };

  addRow(columns: number): void {
    this.spent.rows++;
    this.spent.columns = columns;
    this.addCells(columns);
  }

  addCells(count: number): void {
    const { spent } = this;
    spent.cells += count;
    for (const what of ['rows', 'columns', 'cells'] as const) {
      if (spent[what] <= TABLE_LIMITS[what]) continue;
      throw refusal(`The table has more than ${TABLE_LIMITS[what]} ${what}.`, 'LIMIT_EXCEEDED');
    }
  }
}

// eslint-disable-next-line no-control-regex -- colour codes start with the escape character
const COLOUR_CODE = /\x1b\[[\d;]{0,20}m/g;
const INVISIBLE = /[\u200b\ufeff\p{Bidi_Control}\p{Surrogate}]/gu;

/** Without what takes up no room on a screen, and with a plain space for each that does not break. */
export function plainSpaces(text: string): string {
  return text
    .replace(COLOUR_CODE, '')
    .replace(INVISIBLE, '')
    .replace(/[\u00a0\u2007\u202f]/g, ' ')
    .normalize('NFC');
}

/** Text on one line, without what copying and exporting leave in it. */
function cleanText(text: string): string {
  if (/^[!-~]*$/.test(text)) return text;
  return plainSpaces(text)
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
}

/** Drops empty cells from the end, and gives nothing for a blank row. */
export function toRow(
  number: number,
  cells: (Cell | undefined)[],
  { isHidden, struck = [] }: Pick<Row, 'isHidden' | 'struck'> = {},
): Row | undefined {
  const clean = Array.from(cells, (cell = '') =>
    typeof cell === 'string' ? cleanText(cell) : cell,
  );
  while (clean.at(-1) === '') clean.pop();
  if (clean.length === 0) return undefined;
  const marked = struck.filter((column) => (clean[column] ?? '') !== '');
  return {
    number,
    cells: clean,
    ...(isHidden && { isHidden }),
    ...(marked.length > 0 && { struck: marked }),
  };
}

/** A cell that is merged over several rows, both included. */
export interface Merge {
  column: number;
  from: number;
  to: number;
}

/** Gives a merged cell's value to each of its rows. A row that holds nothing else stays blank. */
export function fillMerges(rows: Row[], merges: Merge[], budget: TableBudget): Row[] {
  const places = new Map(merges.length > 0 ? rows.map(({ number }, at) => [number, at]) : []);
  for (const { column, from, to } of merges) {
    const start = places.get(from) ?? rows.length;
    const value = cellAt(rows[start], column);
    for (let at = start + 1; value !== '' && rows[at]?.number <= to; at++) {
      const row = rows[at];
      budget.addCells(Math.max(1, column + 1 - row.cells.length));
      while (row.cells.length <= column) row.cells.push('');
      row.cells[column] = value;
      (row.merged ??= []).push(column);
      if (rows[start].struck?.includes(column)) (row.struck ??= []).push(column);
    }
  }
  return rows;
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
