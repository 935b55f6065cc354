import { z } from 'zod';
import { withHalvesOfDay } from '../cells/clock-column';
import { parseInput } from '../problem/parse-input';
import { type Column, findColumn, namedColumn, names, toColumns } from '../table/columns';
import { type Doubt, Notes, type OptionNamer } from '../table/notes';
import { readOptionsRule } from '../table/read-options';
import { readSheet } from '../table/read-sheets';
import { cellAt, type Row } from '../table/sheet';
import { quote } from '../text/quote';
import { refusal } from '../text/refusal';
import { counted, fold, someOf } from '../text/words';
import { type CallRow, toCallRow } from './call-row';
import { readValues, zoneColumn } from './call-values';
import { CALL_FIELDS, type CallField, fieldsOfKind } from './fields';
import { findHeader, guessHeader, holdsDate } from './header';
import { mapColumns, type Mapping, statusColumns } from './mapping';
import { mendRows } from './mend-rows';
import { readProgress, readStatuses, type UnknownStatus } from './progress';
import { settleReferences } from './references';
import { joinSections } from './sections';
import { STATUS_MEANINGS } from './statuses';
import { noteUnusedColumns, type UnusedColumn } from './unused-columns';

const MOST_ROWS = 20_000;

const callOptionsRule = readOptionsRule.extend({
  /** A column for a field, by heading or letter. An empty name leaves the field out. */
  columns: z
    .strictObject(
      Object.fromEntries(CALL_FIELDS.map(({ field }) => [field, z.string().optional()])),
    )
    .optional(),
  /** A row is read if, for each filter, its cell is one of the values. */
  filters: z.array(z.strictObject({ column: z.string(), values: z.array(z.string()) })).optional(),
  /** What words of the status column mean, beside or in place of the usual ones. */
  statuses: z.record(z.string(), z.enum(STATUS_MEANINGS)).optional(),
});

export type CallOptions = z.input<typeof callOptionsRule>;

export interface CallList {
  sheet?: string;
  headers: string[];
  columns: { field: CallField; column: string }[];
  unusedColumns: UnusedColumn[];
  unknownStatuses: UnknownStatus[];
  /** Empty while there are doubts. */
  rows: CallRow[];
  doubts: Doubt[];
  /** About the list as a whole; a row's own faults are with the row. */
  warnings: string[];
}

/** Reads a line-up from CSV, TSV, XLSX or JSON. It throws only for a file that is no table. */
export function readCallList(
  bytes: Uint8Array,
  given: CallOptions = {},
  optionsPath = '',
  optionName?: OptionNamer,
): CallList {
  const options = parseInput(callOptionsRule, given, optionsPath);
  const notes = new Notes(optionName);
  const mapped = Object.values(options.columns ?? {}).flatMap((name) => name ?? []);
  const { sheet, found } = readSheet(bytes, options, notes, (one) => findHeader(one, mapped));
  const header = found ?? guessHeader(sheet);
  const below = sheet.rows.slice(header.to);
  const { headings, rows: joined } = joinSections(header.headings, below, notes);
  const listed = joined.filter((row) => isCall(row, headings, notes));
  if (listed.length > MOST_ROWS)
    throw refusal(`The list has more than ${MOST_ROWS} calls.`, 'LIMIT_EXCEEDED');

  // Only text can lose its quotation marks, and only a workbook's sheets have names.
  const body = sheet.name === undefined ? mendRows(listed, notes) : listed;
  const columns = withHalvesOfDay(toColumns(headings, body));
  const mapping = mapColumns(columns, options.columns ?? {}, notes);
  const rowNumbers = body.map(({ number }) => number);
  const footer = below.filter(({ number }) => number > (rowNumbers.at(-1) ?? 0));
  const linesAround = [...sheet.rows.slice(0, header.from), ...footer].map(({ cells }) =>
    cells.join(' '),
  );
  // Every row helps to settle dates and numbers, also those that a filter leaves out.
  const values = readValues({ columns, mapping, rowNumbers, linesAround, options, notes });
  const kept = filterRows(columns, body.length, options.filters ?? [], notes);
  const ofStatus = statusColumns(columns, mapping);
  const { statuses, unknown } = readStatuses(ofStatus, kept, options.statuses ?? {}, notes);
  const progress = readProgress(
    kept.map((at, index) => ({ ...values[at], row: rowNumbers[at], status: statuses[index] })),
    mapping,
    notes,
  );
  const rows = kept.map((at, index): CallRow => ({
    ...toCallRow(values[at], rowNumbers[at], at, mapping),
    isCancelled: statuses[index] === 'cancelled',
    progress: progress[index],
  }));
  settleReferences(
    rows,
    kept.map((at) => values[at].values.voyage),
    notes,
  );
  if (sheet.name === undefined)
    noteSurplusCells(
      rows,
      kept.map((at) => body[at]),
      headings,
      mapping,
      notes,
    );
  if (body.length === 0) notes.warn('The table has a header, but no calls.');
  const filtered = (options.filters ?? []).map(({ column }) => findColumn(columns, column));
  const read = new Set([...Object.values(mapping), ...ofStatus, ...filtered, zoneColumn(columns)]);
  const unusedColumns = noteUnusedColumns(
    columns.filter((column) => !read.has(column)),
    mapping,
    notes,
  );

  return {
    sheet: sheet.name,
    headers: names(columns),
    columns: CALL_FIELDS.flatMap(({ field }) =>
      mapping[field] ? [{ field, column: mapping[field].name }] : [],
    ),
    unusedColumns,
    unknownStatuses: unknown,
    rows: notes.doubts.length > 0 ? [] : rows,
    doubts: notes.doubts,
    warnings: notes.warnings,
  };
}

/** Not a repeat of the header, a total, a ruled line, or a remark on a line of its own. */
function isCall(row: Row, headings: string[], notes: Notes): boolean {
  const { number, cells } = row;
  const filled = cells.map(String).filter((cell) => /[\p{L}\p{N}]/u.test(cell));
  const isHeader = cells.every((cell, at) => cell === '' || cell === headings[at]);
  if (filled.length === 0 || isHeader) return false;
  // Total is also a company.
  const isTotal =
    filled.some((cell) =>
      /^((grand|sub) ?)?(totals?|sum|summe|gesamt|totaal|totale)\W*$/i.test(cell),
    ) && !holdsDate(row);
  const isRemark = filled.length === 1 && headings.length > 2;
  if (!isTotal && !isRemark) return true;
  notes.warn(
    `Row ${number} is ${isTotal ? 'a total' : 'no call'}, and was left out: ${quote(filled.join(' '))}`,
  );
  return false;
}

function filterRows(
  columns: Column[],
  count: number,
  filters: NonNullable<CallOptions['filters']>,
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

/** An unquoted separator moves the cells after it. After a whole number, it may be a decimal comma. */
function noteSurplusCells(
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
