// A terminal remembers how its last file of each kind was read, so that tomorrow's needs no answers.
// An answer that is right for one source misreads another, so they serve only a file with much the
// same headings, and a warning always says which were used.
import {
  asJson,
  type ImportKind,
  type LastImport,
  type Prisma,
  type Transaction,
} from '../../db/client';
import { DAY } from '../../formats/cells/serial-date';
import { quote } from '../../formats/text/quote';
import { fold } from '../../formats/text/words';
import { InputError } from '../../solver/input-error';
import type { Caller } from '../access/caller';
import { type Upload, type UploadOptions, uploadOptions } from './upload';

/** What the readers of call lists and of tide tables both give. */
interface ReadTable {
  headers: string[];
  columns: { field: string; column: string }[];
  doubts: { option: string }[];
}

export interface Reading<File> {
  file: File;
  /** All that it was read by. */
  options: UploadOptions;
  /** The names of those that came from the last import. */
  remembered: string[];
  /** The defaults of the last import, if the file is like that one's. */
  defaults: object;
  warnings: string[];
}

/** The share of their headings that two files of one source have in common. */
const LEAST_LIKENESS = 0.75;
const HALF_YEAR = 183 * DAY;

/** A carrier's key has answers of its own, and never sees or changes another's. */
function keyOf(
  caller: Caller,
  terminalId: string,
  kind: ImportKind,
): Prisma.LastImportTerminalIdKindCarrierCompoundUniqueInput {
  return { terminalId, kind, carrier: caller.carrier ?? '' };
}

/** Reads a file by the options that are given, and for the rest by those of the last import. */
export async function readAsLastTime<File extends ReadTable>(
  db: Transaction,
  caller: Caller,
  upload: Upload,
  kind: ImportKind,
  read: (options: UploadOptions) => File,
  firstDateOf?: (file: File) => number,
): Promise<Reading<File>> {
  const given = uploadOptions(upload);
  const where = { terminalId_kind_carrier: keyOf(caller, upload.terminalId, kind) };
  const last = upload.useLastImport === false ? null : await db.lastImport.findUnique({ where });
  const afresh = (): Reading<File> => ({
    file: read(given),
    options: given,
    remembered: [],
    defaults: {},
    warnings: [],
  });
  if (!last) return afresh();

  const old = unanswered(last, given);
  let file: File;
  try {
    file = read(merged(old, given));
  } catch (error) {
    if (error instanceof InputError) return afresh();
    throw error;
  }
  if (!isLike(file.headers, last.headers)) return afresh();

  // An answer about a sheet or a column that has gone is no answer, and a new year needs a new one.
  const before = JSON.stringify(old);
  if (file.doubts.some(({ option }) => option === 'sheet')) delete old.sheet;
  for (const [field, column] of Object.entries(old.columns ?? {})) {
    if (column && !file.headers.some((name) => fold(name) === fold(column)))
      delete old.columns?.[field];
  }
  const shift = (firstDateOf?.(file) ?? NaN) - Number(last.firstDate);
  if (old.year && Math.abs(shift) > HALF_YEAR) old.year -= Math.sign(shift);
  if (JSON.stringify(old) !== before) file = read(merged(old, given));

  const used = Object.entries(old).filter(([, value]) =>
    typeof value === 'object' ? Object.keys(value as object).length > 0 : value !== false,
  );
  const listed = used.map(([option, value]) => `${option} ${valueText(value)}`).join('; ');
  return {
    file,
    options: merged(old, given),
    remembered: used.map(([option]) => option),
    defaults: last.defaults as object,
    warnings: listed ? [`Read as at the last import, with ${listed}.`] : [],
  };
}

export async function rememberImport(
  tx: Transaction,
  caller: Caller,
  terminalId: string,
  kind: ImportKind,
  { file, options, defaults }: Reading<ReadTable>,
  firstDate = NaN,
): Promise<void> {
  // By heading, since a column's letter changes when another is put before it.
  const columns = Object.keys(options.columns ?? {}).map((field): [string, string] => [
    field,
    file.columns.find((use) => use.field === field)?.column ?? '',
  ]);
  const key = keyOf(caller, terminalId, kind);
  const answers = {
    headers: file.headers,
    options: asJson({ ...options, columns: Object.fromEntries(columns) }),
    defaults,
    firstDate: Number.isNaN(firstDate) ? null : new Date(firstDate),
    importedAt: new Date(),
  };
  await tx.lastImport.upsert({
    where: { terminalId_kind_carrier: key },
    create: { ...key, ...answers },
    update: answers,
  });
}

/** The last import's options, without those that are now given. */
function unanswered(last: LastImport, given: UploadOptions): UploadOptions {
  const { year, columns, statuses, ...rest } = last.options as UploadOptions;
  const others = (old: object = {}, now: object = {}): Record<string, string> => {
    const answered = new Set(Object.keys(now).map(fold));
    return Object.fromEntries(Object.entries(old).filter(([name]) => !answered.has(fold(name))));
  };
  // The year follows from the last list's dates only while that is recent. A tide table may be next year's.
  const isYearKnown = last.firstDate && Date.now() - +last.importedAt < HALF_YEAR / 2;
  return {
    ...others({ ...rest, ...(year && isYearKnown && { year }) }, given),
    columns: others(columns, given.columns),
    ...(statuses && { statuses: others(statuses, given.statuses) }),
  };
}

function merged(old: UploadOptions, given: UploadOptions): UploadOptions {
  const statuses = (old.statuses ?? given.statuses) && { ...old.statuses, ...given.statuses };
  return {
    ...old,
    ...given,
    columns: { ...old.columns, ...given.columns },
    ...(statuses && { statuses }),
  };
}

function isLike(headers: string[], others: string[]): boolean {
  const known = new Set(others.map(fold));
  const shared = headers.filter((name) => known.has(fold(name))).length;
  return shared > 0 && shared >= LEAST_LIKENESS * Math.max(headers.length, others.length);
}

function valueText(value: unknown): string {
  if (typeof value !== 'object' || value === null) return quote(value);
  const pairs = Array.isArray(value)
    ? (value as { column: string; values: string[] }[]).map(({ column, values }) => [
        column,
        values.join(', '),
      ])
    : Object.entries(value as Record<string, string>);
  return pairs.map(([name, is]) => `${name} = ${quote(is)}`).join(', ');
}
