import { CsvError, parse } from 'csv-parse/sync';
import { refusal } from '../text/refusal';
import { cutFixedWidth } from './fixed-width';
import { type Row, plainSpaces, type Sheet, TABLE_LIMITS, TableBudget, toRow } from './sheet';

/** In the order that wins a tie. */
const SEPARATORS = ['\t', ';', '|', ','];
const SAMPLE_LINES = 500;

/** CSV with any usual separator, or columns that are lined up or set apart by spaces. */
export function readDelimited(text: string): Sheet {
  const declared = /^"?sep=(.)"?\n/i.exec(text);
  const body = declared ? text.slice(declared[0].length - 1) : text;
  const separator = declared?.[1] ?? findSeparator(body);
  const budget = new TableBudget();
  const rows: Row[] = [];
  const add = (number: number, cells: string[]): null => {
    budget.addRow(cells.length);
    const row = toRow(number, cells);
    if (row) rows.push(row);
    return null;
  };
  const lines = separator && (declared || separator !== ',') ? [] : plainSpaces(body).split('\n');
  const fixed = linedUpCells(lines, separator !== undefined);
  if (!fixed && separator) splitAt(separator, body, add);
  else lines.forEach((line, at) => line && add(at + 1, fixed?.[at] ?? splitAtSpaces(line)));
  return { rows, isDelimited: !fixed };
}

/** The cells by position, where the text is lined up and splitting it would not do as well. */
function linedUpCells(lines: string[], hasCommas: boolean): string[][] | undefined {
  const isSpaced = lines.slice(0, SAMPLE_LINES).some((line) => /\S {2}/.test(line));
  const fixed = isSpaced && lines.length <= TABLE_LIMITS.rows ? cutFixedWidth(lines) : undefined;
  if (!fixed) return undefined;
  const { cells, header, body } = fixed;
  if (header === undefined) {
    const hasNames = body.some((at) => cells[at].some((cell) => /^\p{L}+ \p{L}\D*$/u.test(cell)));
    return hasNames && !hasCommas ? cells : undefined;
  }
  // Commas that the header lacks are decimal marks, or stand in names.
  if (hasCommas) return lines[header].includes(',') || cells[header].length < 3 ? undefined : cells;
  const widths = new Set([header, ...body].map((at) => splitAtSpaces(lines[at]).length));
  return widths.size > 1 || !widths.has(cells[header].length) ? cells : undefined;
}

function splitAt(
  delimiter: string,
  text: string,
  add: (line: number, cells: string[]) => null,
): void {
  let lastLine = 0;
  try {
    parse(text, {
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      skip_empty_lines: true,
      // Trimming would swallow the tab after an empty cell.
      ltrim: delimiter !== '\t',
      on_record: (cells: string[], { lines }) => add((lastLine = lines), cells),
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause = error.code === 'CSV_QUOTE_NOT_CLOSED' ? 'is never closed' : 'is out of place';
    throw refusal(`A quotation mark after row ${lastLine} ${cause}.`);
  }
}

/** Keeps together what belongs to one cell: `6:05 PM`, `5 Feb 2024`, `1.5 m`, `Time (UTC)`. */
function splitAtSpaces(line: string): string[] {
  return line
    .trim()
    .replace(/(\d\d?) (\p{L}{3,9}\.?) (\d{4})\b/gu, '$1-$2-$3')
    .split(/(?<=\b(?:mn|min))\s+|\s+(?!\s|[([]|(?:[ap]\.?m|c?m|ft|utc|gmt|[a-z]{1,2}[sd]t)\b)/i);
}

function findSeparator(text: string): string | undefined {
  const lines = text
    .slice(0, 200_000)
    .replace(/"[^"]*"/g, 'x')
    .split('\n')
    .filter((line) => line.trim() !== '')
    .slice(0, SAMPLE_LINES);
  // Germany's hydrographic office ends every field with this mark, which elsewhere opens a comment.
  if (lines.filter((line) => /^\w+#(.*#)?\s*$/.test(line)).length > lines.length / 2) return '#';
  const candidates = SEPARATORS.map((separator) => {
    const counts = lines.map((line) => line.split(separator).length - 1).filter(Boolean);
    const typical = counts.sort((a, b) => a - b)[counts.length >> 1] ?? 0;
    // With decimal commas, a row may hold one more comma than it has separators.
    return { separator, lines: counts.length, rank: separator === ',' ? typical - 1 : typical };
  });
  const mostLines = Math.max(...candidates.map((candidate) => candidate.lines));
  const spacedRows = lines.filter((line) => /\d:\d\d +-?\d+([.,]\d+)?( |$)/.test(line)).length;
  if (mostLines < lines.length / 5 || mostLines === 0 || spacedRows > lines.length / 2) {
    return undefined;
  }
  return candidates
    .filter((candidate) => candidate.lines >= mostLines / 2)
    .sort((a, b) => b.rank - a.rank || b.lines - a.lines)[0].separator;
}
