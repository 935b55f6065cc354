import { unitIn, unitOfWord } from '../cells/units';
import { quote } from '../text/quote';
import { fold } from '../text/words';
import type { Doubt, Notes } from './notes';
import { type Cell, cellAt, columnLetter, isBlank, type Row } from './sheet';

export interface Column {
  index: number;
  /** Its heading, made unique within the table: what messages show and mappings name. */
  name: string;
  /** All that stands above it, units and all. */
  heading: string;
  /** One for each row of the table's body. */
  cells: Cell[];
}

export function toColumns(headings: string[], body: Row[]): Column[] {
  const width = body.reduce((most, { cells }) => Math.max(most, cells.length), headings.length);
  const taken = new Set<string>();
  return Array.from({ length: width }, (_, index) => {
    const heading = (headings[index] ?? '').slice(0, 200);
    const letter = columnLetter(index);
    const name = taken.has(heading) ? `${heading} (${letter})` : heading || `Column ${letter}`;
    taken.add(name);
    return { index, name, heading, cells: body.map((row) => cellAt(row, index)) };
  });
}

/**
 * The column that a user named, by its heading or its letter. A nested field has its path for a
 * heading, and may be named by a longer path, such as `$.calls[*].times.eta`, or by its end.
 */
export function findColumn(columns: Column[], name: string): Column | undefined {
  if (name === '') return undefined;
  const parts = (path: string): string[] =>
    path
      .replace(/\[[\d*]*\]/g, '')
      .split(/[./]/)
      .map(fold)
      .filter((part) => /\D/.test(part));
  const wanted = parts(name);
  const endsIn = (path: string[], end: string[]): boolean =>
    end.length > 0 && path.slice(-end.length).join() === end.join();
  const within = columns.filter((column) => endsIn(wanted, parts(column.name)));
  const ending = columns.filter((column) => endsIn(parts(column.name), wanted));
  return (
    columns.find((column) => column.name === name) ??
    columns.find((column) => fold(column.name) === fold(name)) ??
    columns.find((column) => fold(column.name) === fold(name.replace(/\[0\]|\.0(?=\.)/g, '.'))) ??
    columns.find((column) => columnLetter(column.index) === name) ??
    within.sort((a, b) => parts(b.name).length - parts(a.name).length).at(0) ??
    (ending.length === 1 ? ending[0] : undefined)
  );
}

/** As `findColumn`, and if there is none, that is a doubt. */
export function namedColumn(
  columns: Column[],
  name: string,
  notes: Notes,
  { option, field }: Pick<Doubt, 'option' | 'field'>,
): Column | undefined {
  const found = findColumn(columns, name);
  if (!found) notes.doubt(option, `The table has no column ${quote(name)}.`, names(columns), field);
  return found;
}

/** The last part of a nested field's path, and any other heading whole. */
export function ownName(heading: string): string {
  return fold(/^\S+\.(\S{2,})$/.exec(heading)?.[1] ?? heading);
}

/** Puts each cell's unit beside its number, from a column of units, unless the heading has one. */
export function withUnits(column: Column, units: Column | undefined): Column {
  if (!units || unitIn(column.heading)) return column;
  const cells = column.cells.map((cell, at) => {
    const written = String(units.cells[at]).toLowerCase();
    const unit = unitOfWord(written) ?? unitIn(written);
    return unit && /\d$/.test(String(cell)) ? `${cell} ${unit}` : cell;
  });
  return { ...column, cells };
}

/** Joins a column such as "Draft unit" or `draft.uom` to the column that it is about. */
export function withOwnUnits(columns: Column[]): Column[] {
  const subjects = columns.map(
    ({ heading }) => /^(.+?)(units?|uom|unitcode)$/.exec(fold(heading))?.[1],
  );
  return columns.map((column) => {
    const subject = fold(column.heading).replace(/(?<=.)value$/, '');
    return withUnits(column, columns[subjects.indexOf(subject)]);
  });
}

export function names(columns: Column[]): string[] {
  return columns.map(({ name }) => name);
}

const SAMPLE_CELLS = 200;

/** Whether most of a column's values pass a test. A column without values does not. */
export function mostly({ cells }: Column, test: (cell: Cell) => unknown): boolean {
  const filled = cells.filter((cell) => !isBlank(cell));
  const step = Math.ceil(filled.length / SAMPLE_CELLS);
  const sample = filled.filter((_, at) => at % step === 0);
  return sample.length > 0 && sample.filter(test).length >= sample.length / 2;
}
