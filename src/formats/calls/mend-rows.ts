import { isSurelyDate } from '../cells/date-text';
import { parseNumberText } from '../cells/numbers';
import { mostly, toColumns } from '../table/columns';
import type { Notes } from '../table/notes';
import { type Cell, cellAt, type Row } from '../table/sheet';
import { quote } from '../text/quote';
import { counted, someOf } from '../text/words';
import type { CallRow } from './call-row';
import { fieldsOfKind } from './fields';
import type { Mapping } from './mapping';

const COMPANY_FORM = /^(inc|ltd|llc|co|corp|s\.?a|s\.?l)\.?$/i;

/**
 * Joins a text that an unquoted comma has split, as in `Example Lines, Inc`. The sign is a row whose
 * first date lies one column to the right. It is mended only if one join fits the other rows best.
 */
export function mendRows(rows: Row[], notes: Notes): Row[] {
  const dates = toColumns([], rows).find((column) => mostly(column, isSurelyDate))?.index ?? 0;
  const isShifted = (row: Row): boolean =>
    kindOf(cellAt(row, dates)) !== 'date' && isSurelyDate(cellAt(row, dates + 1));
  const sound = rows.filter((row) => isSurelyDate(cellAt(row, dates)));
  const before = toColumns([], sound).slice(0, dates);
  const values = before.map(({ cells }) => new Set(cells));
  const kinds = before.map(({ cells }) => new Set(cells.slice(0, 200).map(kindOf)));
  // Where two columns of dates adjoin, a row without its first date looks shifted too.
  const isLonger = ({ cells }: Row): boolean => cells.length > (sound[0]?.cells.length ?? 0);
  const datesAdjoin = sound.some((row) => isSurelyDate(cellAt(row, dates + 1)));

  return rows.map((row) => {
    if (!isShifted(row) || (datesAdjoin && !isLonger(row))) return row;
    const [best, next] = before
      .flatMap((_, at) => {
        const parts = row.cells.slice(at, at + 2);
        if (!parts.every((part) => kindOf(part) === 'text')) return [];
        const cells = row.cells.toSpliced(at, 2, parts.join(', '));
        const fits = before.filter(({ index }) => kinds[index].has(kindOf(cells[index]))).length;
        const seen = before.filter(({ index }) => values[index].has(cells[index])).length;
        const score = seen + Number(COMPANY_FORM.test(String(parts[1])));
        return fits === dates ? [{ at, cells, score }] : [];
      })
      .sort((a, b) => b.score - a.score);
    if (!best || best.score === next?.score) return row;
    notes.warn(
      `Row ${row.number} has an unquoted comma, and ${quote(best.cells[best.at])} was read as one cell.`,
    );
    return { ...row, cells: best.cells };
  });
}

function kindOf(cell: Cell): 'empty' | 'number' | 'date' | 'text' {
  if (cell === '') return 'empty';
  return parseNumberText(cell) ? 'number' : isSurelyDate(cell) ? 'date' : 'text';
}

/** An unquoted separator moves the cells after it. After a whole number, it may be a decimal comma. */
export function noteSurplusCells(
  rows: CallRow[],
  sources: Row[],
  headings: string[],
  mapping: Mapping,
  notes: Notes,
): void {
  if (headings.length === 0) return;
  const numeric = (['workload', ...fieldsOfKind('length', 'cost')] as const).flatMap(
    (field) => mapping[field] ?? [],
  );
  const long = rows.filter(({ row, faults }, at) => {
    if (sources[at].cells.length <= headings.length) return false;
    for (const { index, name } of numeric) {
      const [whole, rest] = [cellAt(sources[at], index), cellAt(sources[at], index + 1)];
      const value = `${whole},${rest}`;
      if (typeof whole !== 'string' || !/^\d+,\d{1,3}$/.test(value)) continue;
      faults.push({ row, column: name, value, message: 'may be split at an unquoted comma' });
    }
    return true;
  });
  if (long.length === 0) return;
  const which = `${counted(long.length, 'row')} (${someOf(long.map(({ row }) => row))})`;
  notes.warn(
    `There are more cells than headings in ${which}; the columns were counted from the left.`,
  );
}
