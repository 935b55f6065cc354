import { isSurelyDate } from '../cells/date-text';
import { zoneStatedIn } from '../cells/stated-zones';
import { unitIn } from '../cells/units';
import { findColumn, ownName, toColumns } from '../table/columns';
import type { ListPlace } from '../table/read-sheets';
import { cellAt, type Row, type Sheet } from '../table/sheet';
import { fold } from '../text/words';
import { isTimeField, STAND_INS } from './fields';
import { matchHeading } from './headings';

export interface Header {
  /** The rows of the sheet that it takes up, as `[from, to)`. */
  from: number;
  to: number;
  headings: string[];
  /** How many different fields it names. */
  score: number;
}

const ROWS_SEARCHED = 60;

/** The row, or pair of rows, that names the most fields. It must name two. */
export function findHeader({ rows }: Sheet, mapped: string[]): Header | undefined {
  const wanted = new Set(mapped.filter(Boolean).map(fold));
  const ends = new Set(
    mapped.filter((name) => /[./]/.test(name)).map((name) => ownName(name.replaceAll('/', '.'))),
  );
  const meaning = (heading: string): string | undefined =>
    wanted.has(fold(heading)) || ends.has(ownName(heading))
      ? heading
      : matchHeading(heading)?.field;
  const candidate = (from: number, to: number, headings: string[]): Header => {
    const score = new Set(headings.flatMap((heading) => (heading && meaning(heading)) || [])).size;
    return { from, to, headings, score };
  };

  if (hasOwnHeader(rows)) {
    const header = candidate(0, 1, rows[0].cells.map(String));
    return header.score > 1 ? header : undefined;
  }
  let best: Header | undefined;
  rows.slice(0, ROWS_SEARCHED).forEach((row, at) => {
    const single = candidate(at, at + 1, row.cells.map(String));
    if (single.score > (best?.score ?? 1) || (best?.to === at + 1 && best.score === single.score)) {
      best = single;
    }
    const next = rows[at + 1] as Row | undefined;
    if (!next || row.cells.filter(Boolean).length < 2 || holdsData(next)) return;
    const pair = candidate(at, at + 2, joinRows(row, next, meaning));
    const addsDetail = best === single && pair.score >= single.score && isDetailRow(next);
    if (addsDetail || pair.score > Math.max(best?.score ?? 1, single.score)) best = pair;
  });
  // A list in sections starts at the first of their headers.
  const above = rows.slice(0, best?.from ?? 0);
  const first = above.findIndex((row, at) => isHeaderRow(row) && holdsDate(above[at + 1]));
  return first < 0 ? best : candidate(first, first + 1, rows[first].cells.map(String));
}

/**
 * How well a list in nested data serves as the list of calls. It must name a vessel and an arrival,
 * and have one arrival to a record. Then the outermost is best, since the lists within it are each
 * call's agents, cargoes or events.
 */
export function meritAsCalls(
  { headings }: Header,
  { path, repeated }: ListPlace,
  given: Record<string, string | undefined>,
): number {
  const columns = toColumns(headings, []);
  const chosen = Object.keys(given).filter((field) => findColumn(columns, given[field] ?? ''));
  const headingsOf = (fields: string[]): string[] =>
    headings.filter((heading) => fields.includes(matchHeading(heading)?.field ?? ''));
  const has = (fields: string[]): boolean =>
    fields.some((field) => chosen.includes(field)) || headingsOf(fields).length > 0;
  const arrivals = ['eta', ...STAND_INS[0][1]];
  if (!has(['vessel', 'imo', 'reference']) || !has(arrivals)) return 0;
  // As `calls.eta` is in a list of vessels. In `events.ETA`, an entry's label names the field.
  const isOneOfMany = (heading: string): boolean =>
    repeated.some(
      (list) =>
        headings.includes(`${list}.1${heading.slice(list.length)}`) ||
        (heading.startsWith(`${list}.`) && /calls|visits/i.test(list)),
    );
  const hasOne = chosen.includes('eta') || !headingsOf(arrivals).every(isOneOfMany);
  const depth = path.split('.').filter(Boolean).length;
  return chosen.length + Number(has(['vessel', 'imo'])) + Number(hasOne) + 1 / (depth + 2);
}

/** A row that names the vessel and a time, and holds no figure. */
export function isHeaderRow(row: Row): boolean {
  if (holdsData(row)) return false;
  const fields = row.cells.map((cell) => matchHeading(String(cell))?.field);
  return fields.includes('vessel') && fields.some((field) => field && isTimeField(field));
}

export function holdsDate(row: Row | undefined): boolean {
  return row?.cells.some(isSurelyDate) ?? false;
}

/** Where no heading is known: the first row that is about as full as any. */
export function guessHeader({ rows }: Sheet): Header {
  const filled = rows.slice(0, ROWS_SEARCHED).map(({ cells }) => cells.filter(Boolean).length);
  const fullest = filled.findIndex((count) => count >= 0.75 * Math.max(...filled));
  const from = hasOwnHeader(rows) ? 0 : fullest;
  if (!hasOwnHeader(rows) && holdsData(rows[from]))
    return { from, to: from, headings: [], score: 0 };
  return { from, to: from + 1, headings: rows[from].cells.map(String), score: 0 };
}

/** The names of the fields of JSON and XML records are row 0. */
function hasOwnHeader(rows: Row[]): boolean {
  return rows[0]?.number === 0;
}

function holdsData(row: Row): boolean {
  return row.cells.some((cell) => /^\d|\d:\d\d$/.test(String(cell))) || holdsDate(row);
}

/** Units, zones, or "Date" and "Time" below the headings. */
function isDetailRow({ cells }: Row): boolean {
  const filled = cells.map(String).filter((cell) => fold(cell) !== '');
  const details = filled.filter(
    (cell) =>
      unitIn(cell) ??
      zoneStatedIn(cell) ??
      /^\W*(date|time|dd|yy|hh|teu|moves|in\b|out\b|arr|dep)/i.test(cell),
  );
  return details.length > 0 && details.length >= filled.length / 3;
}

/** A cell that is merged across has its text in its first column only, so "Arrival" is carried over "Time". */
function joinRows(upper: Row, lower: Row, meaning: (heading: string) => unknown): string[] {
  let group = '';
  return Array.from({ length: Math.max(upper.cells.length, lower.cells.length) }, (_, at) => {
    const [own, below] = [String(cellAt(upper, at)), String(cellAt(lower, at))];
    group = own || (below && group);
    if (own === below) return own;
    const joined = `${group} ${below}`.trim();
    if (meaning(joined) || !below) return joined;
    if (meaning(below) || !own) return below;
    return `${own} (${below})`;
  });
}
