// Which rows of a table are calls to be read.
import { type Column, namedColumn } from '../table/columns';
import type { Notes } from '../table/notes';
import { cellAt, type Row } from '../table/sheet';
import { quote } from '../text/quote';
import { fold, rowsText, someOf } from '../text/words';
import { type CallField, VALUE_FIELDS } from './fields';
import { holdsDate } from './header';

/** Not a repeat of the header, a total, a ruled line, or a remark on a line of its own. */
export function isCall(row: Row, headings: string[], notes: Notes): boolean {
  const { number, cells } = row;
  const filled = cells
    .map(String)
    .filter((cell, at) => /[\p{L}\p{N}]/u.test(cell) && !row.merged?.includes(at));
  const isHeader = cells.every((cell, at) => cell === '' || cell === headings[at]);
  if (filled.length === 0 || isHeader) return false;
  // Total is also a company.
  const isTotal =
    filled.some((cell) =>
      /^((grand|sub) ?)?(totals?|sum|summe|gesamt|totaal|totale)\W*$/i.test(cell),
    ) && !holdsDate(row);
  const isRemark = filled.length === 1 && headings.length > 2 && !(row.merged && holdsDate(row));
  if (!isTotal && !isRemark) return true;
  notes.warn(
    `Row ${number} is ${isTotal ? 'a total' : 'no call'}, and was left out: ${quote(filled.join(' '))}`,
  );
  return false;
}

/**
 * One call may take up several rows, with its vessel and its arrival merged over them. The later
 * rows are no calls, unless they have a field of their own, which must not be lost in silence.
 */
export function withoutContinuations(
  rows: Row[],
  columnsFor: (...fields: CallField[]) => number[],
  notes: Notes,
): Row[] {
  if (!rows.some(({ merged }) => merged)) return rows;
  const [read, work] = [
    columnsFor(...VALUE_FIELDS),
    columnsFor('workload', 'discharge', 'load', 'restow'),
  ];
  const kept = rows.filter(
    (row) => !row.merged || read.some((at) => cellAt(row, at) !== '' && !row.merged?.includes(at)),
  );
  const sharing = kept.filter(({ merged }) => merged?.some((at) => work.includes(at)));
  if (sharing.length > 0) {
    const which = rowsText(sharing.map(({ number }) => number));
    notes.warn(`A workload that is merged over several calls was given whole to each: ${which}.`);
  }
  return kept;
}

/** The indexes of the rows that pass every filter. */
export function filterRows(
  columns: Column[],
  count: number,
  filters: { column: string; values: string[] }[],
  notes: Notes,
): number[] {
  let kept = Array.from({ length: count }, (_, at) => at);
  for (const { column: name, values } of filters) {
    const column = namedColumn(columns, name, notes, { option: 'filters' });
    if (!column) continue;
    const texts = column.cells.map(String);
    const present = new Set(texts.map(fold));
    for (const value of values.filter((one) => !present.has(fold(one)))) {
      const seen = someOf([...new Set(texts)].map(quote), 10);
      notes.warn(
        `No row has ${quote(value)} in column ${quote(column.name)}, which holds ${seen}.`,
      );
    }
    const wanted = new Set(values.map(fold));
    kept = kept.filter((at) => wanted.has(fold(texts[at])));
  }
  const terminals = columns.find(({ heading }) => fold(heading) === 'terminal');
  const seen = [...new Set(kept.map((at) => terminals?.cells[at] ?? ''))].filter(Boolean);
  if (seen.length > 1) {
    notes.warn(
      `The list covers ${seen.length} terminals (${someOf(seen)}); a filter can keep one.`,
    );
  }
  return kept;
}
