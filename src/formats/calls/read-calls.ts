import { z } from 'zod';
import { withHalvesOfDay } from '../cells/clock-column';
import { parseInput } from '../problem/parse-input';
import { findColumn, names, toColumns, withOwnUnits } from '../table/columns';
import { withoutHiddenRows } from '../table/hidden-rows';
import { type Doubt, Notes, type OptionNamer } from '../table/notes';
import { readOptionsRule } from '../table/read-options';
import { readSheet } from '../table/read-sheets';
import { refusal } from '../text/refusal';
import { type CallRow, toCallRow } from './call-row';
import { readValues, zoneColumn } from './call-values';
import { CALL_FIELDS, type CallField } from './fields';
import { findHeader, guessHeader, meritAsCalls } from './header';
import { matchHeading } from './headings';
import type { BollardOptions } from './locate';
import { mapColumns, statusColumns } from './mapping';
import { readMarks } from './marks';
import { mendRows, noteSurplusCells } from './mend-rows';
import { readProgress, readStatuses, type UnknownStatus } from './progress';
import { settleReferences } from './references';
import { filterRows, isCall, withoutContinuations } from './rows';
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
  bollardSpacing: z.number().positive().max(1000).optional(),
  firstBollard: z.int().min(-100_000).max(100_000).optional(),
});

export type CallOptions = z.input<typeof callOptionsRule>;

export interface CallList {
  sheet?: string;
  headers: string[];
  columns: { field: CallField; column: string }[];
  unusedColumns: UnusedColumn[];
  unknownStatuses: UnknownStatus[];
  /** As the options state it, for `locateRows`. */
  bollards: BollardOptions;
  /** Empty while there are doubts. */
  rows: CallRow[];
  doubts: Doubt[];
  /** About the list as a whole; a row's own faults are with the row. */
  warnings: string[];
}

/** Reads a line-up from any kind of table. It throws only for a file that is no table. */
export function readCallList(
  bytes: Uint8Array,
  given: CallOptions = {},
  optionsPath = '',
  optionName?: OptionNamer,
): CallList {
  const options = parseInput(callOptionsRule, given, optionsPath);
  const notes = new Notes(optionName);
  const mapped = Object.values(options.columns ?? {}).flatMap((name) => name ?? []);
  const { sheet, found } = readSheet(bytes, options, notes, {
    find: (one) => findHeader(one, mapped),
    merit: (header, place) => meritAsCalls(header, place, options.columns ?? {}),
  });
  const header = found ?? guessHeader(sheet);
  const below = sheet.rows.slice(header.to);
  const { headings, rows: joined } = joinSections(header.headings, below, notes);
  const columnsFor = (...fields: CallField[]): number[] => {
    const all = toColumns(headings, []);
    return fields.flatMap((field) => {
      const name = options.columns?.[field];
      const found = name
        ? [findColumn(all, name) ?? []].flat()
        : all.filter(({ heading }) => matchHeading(heading)?.field === field);
      return found.map(({ index }) => index);
    });
  };
  const shown = withoutHiddenRows(joined, columnsFor('vessel', 'reference'), options, notes);
  const listed = withoutContinuations(shown, columnsFor, notes).filter((row) =>
    isCall(row, headings, notes),
  );
  if (listed.length > MOST_ROWS)
    throw refusal(`The list has more than ${MOST_ROWS} calls.`, 'LIMIT_EXCEEDED');

  const body = sheet.isDelimited ? mendRows(listed, notes) : listed;
  const columns = withOwnUnits(withHalvesOfDay(toColumns(headings, body)));
  const mapping = mapColumns(columns, options.columns ?? {}, notes);
  const rowNumbers = body.map(({ number }) => number);
  const footer = below.filter(({ number }) => number > (rowNumbers.at(-1) ?? 0));
  const titles = [
    ...sheet.rows.slice(0, header.from),
    ...footer.filter((row) => !row.isHidden && !row.struck),
  ];
  const linesAround = [...(sheet.around ?? []), ...titles.map(({ cells }) => cells.join(' '))];
  // Every row helps to settle dates and numbers, also those that a filter leaves out.
  const table = { columns, mapping, rowNumbers, linesAround, options, notes };
  const values = readValues(table);
  const kept = filterRows(columns, body.length, options.filters ?? [], notes);
  const ofStatus = statusColumns(columns, mapping);
  const { statuses, unknown } = readStatuses(ofStatus, kept, options.statuses ?? {}, notes);
  const progress = readProgress(
    kept.map((at, index) => ({ ...values[at], row: rowNumbers[at], status: statuses[index] })),
    mapping,
    notes,
  );
  const marks = readMarks(table, kept);
  const rows = kept.map((at, index): CallRow => ({
    ...toCallRow(values[at], rowNumbers[at], at, mapping, marks[index]),
    isCancelled: statuses[index] === 'cancelled',
    progress: progress[index],
    voyageNumber: values[at].values.voyage?.toString(),
  }));
  settleReferences(rows, notes);
  if (sheet.isDelimited)
    noteSurplusCells(
      rows,
      kept.map((at) => body[at]),
      headings,
      mapping,
      notes,
    );
  if (body.length === 0) notes.warn('The table has a header, but no calls.');
  const filtered = (options.filters ?? []).map(({ column }) => findColumn(columns, column));
  const read = new Set(
    [...Object.values(mapping), ...ofStatus, ...filtered, zoneColumn(columns)].map(
      (column) => column?.index,
    ),
  );
  const unusedColumns = noteUnusedColumns(
    columns.filter(({ index }) => !read.has(index)),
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
    bollards: { bollardSpacing: options.bollardSpacing, firstBollard: options.firstBollard },
    rows: notes.doubts.length > 0 ? [] : rows,
    doubts: notes.doubts,
    warnings: notes.warnings,
  };
}
