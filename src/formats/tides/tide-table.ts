import { parseDateText } from '../cells/date-text';
import { parseNumberText } from '../cells/numbers';
import { zoneStatedIn } from '../cells/stated-zones';
import { unitIn } from '../cells/units';
import { type Cell, cellAt, isBlank, type Row, type Sheet } from '../table/sheet';
import { fold, words } from '../text/words';
import { isClockTime, isTideTime, turnInHeading, turnOf } from './tide-columns';

/** A tide table with one reading a row, whatever layout the file had. */
export interface TideTable {
  /** Titles and footnotes. */
  linesAround: string[];
  headings: string[];
  body: Row[];
}

const PARTS = {
  year: /^(year|yyyy|yy|yr|ano|annee|jahr|jaar|anno|年)$/,
  month: /^(month|mm|mo|mon|mes|mois|monat|maand|mese|月|月份)$/,
  day: /^(day|dd|dy|date|dia|jour|tag|dag|giorno|日|日期)$/,
  hour: /^(hour|hh|hr|hora|heure|stunde|uur|时|時)(utc|gmt|lt|local)?$/,
  minute: /^(minute|min|mn|mi|mm|minuto|分)$/,
};
/** Tables that give the parts of a date without headings, by the look of their first row. */
const UNHEADED: [RegExp, string[]][] = [
  [/^(19|20)\d\d(\|\d\d?){3}\|[^|]+$/, ['year', 'month', 'day', 'hour', '']],
  [/^(19|20)\d\d(\|\d\d?){4}\|[^|]+$/, ['year', 'month', 'day', 'hour', 'minute', '']],
  [/^\d\d?\|\p{L}+\|\d\d?\|(19|20)\d\d\|/u, ['day', '', 'month', 'year']],
];
const ROWS_SEARCHED = 200;

/** Finds the readings by their content, since the headings may be in any language, or absent. */
export function findTideTable(sheet: Sheet): TideTable | undefined {
  const rows = sheet.rows.map(splitReadings);
  const first = rows.slice(0, ROWS_SEARCHED).findIndex((row, at) => {
    const next = rows[at + 1] as Row | undefined;
    // A line such as "Exported, 2026-01-05, 14:00" stands alone; readings come in a run.
    return (
      isReading(row) &&
      (!next ||
        isReading(next) ||
        hasDate(next) ||
        next.cells[0] === '' ||
        (at > 0 && !rows.slice(at + 1, at + 20).some(isHeadingRow)))
    );
  });
  if (first < 0) return undefined;
  let start = first;
  // The first readings may lack their heights.
  while (
    start > 0 &&
    hasDate(rows[start - 1]) &&
    parseDateText(rows[start - 1].cells.find(Boolean) ?? '')
  )
    start--;

  const body = rows.slice(start);
  const above = rows.slice(0, start);
  const header = above
    .slice(-2)
    .filter((row) => row.cells.filter((cell) => cell !== '').length > 0);
  const footer = body.slice(
    body.findLastIndex((row) => isReading(row) || hasDate(row) || row.cells[0] === '') + 1,
  );
  const titles = [...above, ...footer].map(({ cells }) => cells.join(' '));
  const linesAround = [...(sheet.around ?? []), ...titles];
  return unpivot(joinDateParts({ linesAround, headings: alignHeadings(header, body), body }));
}

/** A table copied from a page has the time and its height in one cell, as `03:12 6.1 m`. */
function splitReadings(row: Row): Row {
  const both = /^(\d\d?[:h]\d\d(?: ?[ap]m)?) \(?(-?\d+[.,]\d+ ?(?:m|ft)?)\)?$/i;
  return { ...row, cells: row.cells.flatMap((cell) => both.exec(String(cell))?.slice(1) ?? cell) };
}

function hasDate({ cells }: Row): boolean {
  return cells.some((cell) => parseDateText(cell));
}

function isHeadingRow({ cells }: Row): boolean {
  return (
    cells.filter((cell) => /^\D+$/.test(String(cell))).length >= 2 && !cells.some(parseNumberText)
  );
}

function isReading(row: Row): boolean {
  const numbers = row.cells.filter((cell) => !parseDateText(cell) && parseNumberText(cell)).length;
  if (hourColumns(row.cells.map(String)).length > 0) return false;
  return hasDate(row) ? numbers > 0 : numbers >= 4 && numbers >= row.cells.length / 2;
}

/** Uneven tabs put a heading beside its column, so headings are counted off where that fits. */
function alignHeadings(rows: Row[], body: Row[]): string[] {
  const [lower, upper] = [...rows].reverse() as (Row | undefined)[];
  if (!lower) return [];
  const filled = lower.cells.map(String).filter(Boolean);
  const isUnits = filled.every((cell) => {
    const isDetail = unitIn(cell) ?? zoneStatedIn(cell) ?? /^\W*(yy|dd|hh|$)/i.test(cell);
    return (
      isDetail &&
      fold(cell).length <= 14 &&
      !/time|date|height|level|pred/i.test(cell) &&
      !/\p{L}{4}.*[([]/u.test(cell)
    );
  });
  if (isUnits && upper && upper.cells.length > 1) {
    return Array.from({ length: Math.max(upper.cells.length, lower.cells.length) }, (_, at) =>
      `${cellAt(upper, at)} ${cellAt(lower, at)}`.trim(),
    );
  }
  if (filled.length < 2 || isTitle(filled, body[0])) return [];
  const used = [
    ...new Set(
      body
        .slice(0, 500)
        .flatMap(({ cells }) => cells.flatMap((cell, at) => (cell === '' ? [] : at))),
    ),
  ].sort((a, b) => a - b);
  const fitsAsItIs = used.every((at) => cellAt(lower, at) !== '');
  if (fitsAsItIs || used.length !== filled.length) return lower.cells.map(String);
  return Array.from(
    { length: used[used.length - 1] + 1 },
    (_, at) => filled[used.indexOf(at)] ?? '',
  );
}

/** A title that was split like the rows must not give one of its words, such as "GMT", to a column. */
function isTitle(cells: string[], reading: Row): boolean {
  const clocks = reading.cells.filter((cell) => /\d[:h]\d\d/.test(String(cell)));
  const whole = zoneStatedIn(cells.join(' '));
  const parts = cells.flatMap((cell) => zoneStatedIn(cell) ?? []);
  return clocks.length === 1 && parts.some(({ text }) => text !== whole?.text);
}

/** Turns columns of year, month, day, hour and minute into one of dates. */
function joinDateParts(table: TideTable): TideTable {
  const { body } = table;
  const isWhole = (cell: Cell): boolean => /^\d{1,4}(\.0)?$/.test(String(cell));
  const isHeaded = table.headings.length > 2;
  const bare = UNHEADED.find(([layout]) => !isHeaded && layout.test(body[0].cells.join('|')));
  const headings = bare?.[1] ?? table.headings;
  const taken: number[] = [];
  const [year, month, day, hour, minute] = Object.values(PARTS).map((name) => {
    const at = headings.findIndex((heading, index) => {
      const cell = String(cellAt(body[0], index));
      const isPart =
        isWhole(cell) && (name !== PARTS.hour || cell.length <= 2 || cell.endsWith('.0'));
      return !taken.includes(index) && name.test(fold(heading)) && isPart;
    });
    taken.push(at);
    return at;
  });
  if (month < 0 || day < 0) return table;

  const others = <Value>(cells: Value[]): Value[] => cells.filter((_, at) => !taken.includes(at));
  const date = (row: Row): string => {
    const part = (at: number): number => Number(cellAt(row, at) === '' ? NaN : cellAt(row, at));
    const monthName = 'JanFebMarAprMayJunJulAugSepOctNovDec'.match(/.../g)?.[part(month) - 1];
    const clock =
      hour < 0 ? '' : `${part(hour)}:${String(minute < 0 ? 0 : part(minute)).padStart(2, '0')}`;
    return `${cellAt(row, day) && part(day)} ${monthName ?? cellAt(row, month)} ${year < 0 ? '' : part(year)} ${clock}`
      .replace(/ +/g, ' ')
      .trim();
  };
  return {
    ...table,
    headings: [taken.flatMap((at) => headings[at] ?? []).join(' '), ...others(headings)],
    body: body.map((row) => ({ ...row, cells: [date(row), ...others(row.cells)] })),
  };
}

/** The columns headed by the hours of a day, as `01` to `24` or `00:00` to `23:00`. */
function hourColumns(headings: string[]): { at: number; hour: number }[] {
  const found = headings.flatMap((heading, at) => {
    const hour = Number(/^h?(\d\d?)(:00(:00)?|00|h|\.0)?$/i.exec(heading)?.[1]);
    return hour <= 24 ? [{ at, hour }] : [];
  });
  const isDay = found.length >= 24 && new Set(found.map(({ hour }) => hour)).size === found.length;
  return isDay ? found.sort((a, b) => a.hour - b.hour) : [];
}

/** A row a day becomes a row a reading: a grid of hours, or several pairs of time and height. */
function unpivot(table: TideTable): TideTable {
  const { headings, body } = table;
  const date = body[0].cells.findIndex((cell) => parseDateText(cell));
  const hours = hourColumns(headings);
  const spread = (names: string[], readings: (row: Row) => Cell[][]): TideTable => ({
    ...table,
    headings: [headings[date] ?? '', ...names],
    body: body.flatMap((row) =>
      readings(row).map((cells) => ({ ...row, cells: [cellAt(row, date), ...cells] })),
    ),
  });
  if (hours.length > 0) {
    return spread(['hour', 'height'], (row) =>
      hours.map(({ at, hour }) => [`${hour}:00`, cellAt(row, at)]),
    );
  }

  const width = body.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const pairs = Array.from({ length: width }, (_, at) => at).filter((at) =>
    body
      .slice(0, 10)
      .some(
        (row) =>
          isTideTime(headings[at]) &&
          isClockTime(cellAt(row, at), headings[at]) &&
          parseNumberText(cellAt(row, at + 1)),
      ),
  );
  // Two pairs may also be one reading, in two zones or units.
  const areTurns = (): boolean =>
    unitIn(headings[pairs[0] + 1] ?? '') === unitIn(headings[pairs[1] + 1] ?? '') &&
    pairs[1] > pairs[0] + 1 &&
    [0, 1].every((side) =>
      body.some((row) => cellAt(row, pairs[0] + side) !== cellAt(row, pairs[1] + side)),
    );
  if (pairs.length < 2 || (pairs.length === 2 && !areTurns())) return table;
  const readPair = pairReader(headings, pairs);
  return spread([headings[pairs[0]] ?? '', headings[pairs[0] + 1] ?? '', 'high or low'], (row) =>
    pairs.filter((at) => !isBlank(cellAt(row, at))).map((at) => readPair(row, at)),
  );
}

/** For each pair of time and height, what its heading or a cell beside it says of it. */
function pairReader(headings: string[], pairs: number[]): (row: Row, at: number) => Cell[] {
  const said = (at: number): string[] => words(`${headings[at] ?? ''} ${headings[at + 1] ?? ''}`);
  // Some tables have a twelve-hour clock, with a pair for the morning and one for the afternoon.
  const hasHalves = ['am', 'pm'].every((half) => pairs.some((at) => said(at).includes(half)));
  const ofHeadings = new Map(pairs.map((at) => [at, turnInHeading(said(at).join(' '))]));
  const halves = new Map(
    pairs.map((at) => [at, hasHalves ? said(at).find((word) => /^[ap]m$/.test(word)) : undefined]),
  );
  // A heading over several pairs stands above the first alone, so it counts only if each has its own.
  const areHeaded = [...ofHeadings.values()].every(Boolean);
  return (row, at) => {
    const [time, half] = [cellAt(row, at), halves.get(at)];
    const isBare = /^(0?[1-9]|1[0-2]):\d\d$/.test(String(time));
    const side = turnOf(cellAt(row, pairs[0] - 1)) ? at - 1 : at + 2;
    const turn = areHeaded ? ofHeadings.get(at) : turnOf(cellAt(row, side));
    return [half && isBare ? `${time} ${half}` : time, cellAt(row, at + 1), turn ?? ''];
  };
}
