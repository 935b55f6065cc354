import { parseDateText } from '../cells/date-text';
import { zoneStatedAround } from '../cells/stated-zones';
import { displayClock, readTimes } from '../cells/times';
import type { LengthUnit } from '../cells/units';
import type { Clock } from '../cells/zones';
import { cellFault, type Notes, type RowFault } from '../table/notes';
import type { ReadOptions } from '../table/read-options';
import type { Cell, Row } from '../table/sheet';
import { quote } from '../text/quote';
import { counted, rowsText, someOf } from '../text/words';
import { LONGEST_TWICE_DAILY_TURN, type TidePoint, usualStep } from './curve';
import { falseReadings } from './false-readings';
import { HIGHEST_TIDE, readHeights } from './heights';
import { type TideColumns, turnInHeading, turnOf } from './tide-columns';
import type { TideTable } from './tide-table';

export interface TidePoints {
  /** In order of time. */
  points: TidePoint[];
  faults: RowFault[];
  unit?: LengthUnit;
  clock?: Clock;
}

/** The table's own readings, before any curve is drawn through them. */
export function readPoints(
  { body, headings, linesAround }: TideTable,
  columns: TideColumns,
  options: ReadOptions,
  notes: Notes,
): TidePoints {
  const { height: column, turn } = columns;
  const date = { ...columns.date, cells: datesFilledDown(columns) };
  const rowNumbers = body.map(({ number }) => number);
  const stated = zoneStatedAround(linesAround);
  const context = {
    options,
    notes,
    rowNumbers,
    peers: [],
    years: {},
    stated,
    abbreviations: 'literal' as const,
  };
  const times = readTimes({ ...columns, date }, context);
  const { heights, markers, unit } = readHeights(column, linesAround, options, notes);
  const known = times.flatMap(({ instants }) => instants[0] ?? []);
  const isNewestFirst = known[0] > known[known.length - 1];

  // A few impossible heights are a gauge's lapses. Many show that the unit or the column is wrong.
  const figures = heights.filter((height, at) => Number.isFinite(height) && !markers[at]);
  const impossible = new Set(figures.filter((height = 0) => Math.abs(height) > HIGHEST_TIDE));
  const areLapses = impossible.size <= Math.max(1, new Set(figures).size / 10);

  const byTime = new Map<number, TidePoint>();
  const sources = new Map<TidePoint, number>();
  const faults: RowFault[] = [];
  const [remarks, blanks, missing]: number[][] = [[], [], []];
  let last = -Infinity;
  for (const at of isNewestFirst ? [...body.keys()].reverse() : body.keys()) {
    const [{ instants, fault }, height, row] = [times[at], heights[at], body[at]];
    const odd = (message: string): number =>
      faults.push(cellFault(row.number, column.name, column.cells[at], message));
    // In the hour that comes twice, the order of the rows tells which is meant.
    const time = instants.find((instant) => instant > last) ?? instants.at(0);
    last = time ?? last;
    if (isRemark(row, date.cells[at], height)) remarks.push(row.number);
    else if (fault) faults.push(fault);
    else if (height === undefined) blanks.push(row.number);
    else if (time === undefined) odd('has no date');
    else if (Number.isNaN(height)) odd('is not a number');
    else if (isSplit(row, column.index, headings)) odd('may be split at an unquoted decimal comma');
    else if (Math.abs(height) > HIGHEST_TIDE && (markers[at] || areLapses)) missing.push(at);
    else if (Math.abs(height) > HIGHEST_TIDE) odd(`gives ${height} m, which no tide reaches`);
    else if ((byTime.get(time)?.height ?? height) !== height)
      odd('is a second height for its time');
    else {
      const point = { time, height, turn: turn && turnOf(turn.cells[at]) };
      byTime.set(time, point);
      sources.set(point, at);
    }
  }
  const all = [...byTime.values()].sort((a, b) => a.time - b.time);
  // Hourly heights "above mean high water" are no high waters.
  const isOfHighs =
    !turn && turnInHeading(column.heading) === 'high' && usualStep(all) > LONGEST_TWICE_DAILY_TURN;
  if (isOfHighs) for (const point of all) point.turn = 'high';
  const stray = falseReadings(all, (point) => markers[sources.get(point) ?? -1]).sure;
  const unread = [...missing, ...[...stray].flatMap((point) => sources.get(point) ?? [])];
  if (unread.length > 0) {
    const values = [...new Set(unread.map((at) => quote(String(column.cells[at]))))];
    notes.warn(
      `Taken as no reading, being impossible or far off the heights around: ${someOf(values)} in ` +
        `${rowsText(unread.map((at) => rowNumbers[at]))}.`,
    );
  }
  if (remarks.length > 0) notes.warn(`Left out as remarks or totals: row ${someOf(remarks)}.`);
  if (blanks.length > 0)
    notes.warn(`No height is given for ${counted(blanks.length, 'time')} (row ${someOf(blanks)}).`);
  return {
    points: all.filter((point) => !stray.has(point)),
    faults,
    unit,
    clock: displayClock(options) ?? times.find(({ clock }) => clock)?.clock,
  };
}

/** Printed tables give the date once, on the first row of each day. */
function datesFilledDown({ date, time }: TideColumns): Cell[] {
  let above: Cell = '';
  return date.cells.map((cell, at) => (above = cell === '' && time?.cells[at] ? above : cell));
}

function isRemark({ cells }: Row, date: Cell, height: number | undefined): boolean {
  if (/^\d/.test(String(date)) || parseDateText(date)) return false;
  return (
    !Number.isFinite(height) ||
    cells.some((cell) => /^(total|sum|mean|average)/i.test(String(cell)))
  );
}

/** `1,53` without quotation marks leaves a whole number, and digits in a cell too many. */
function isSplit({ cells }: Row, column: number, headings: string[]): boolean {
  const [whole, rest] = cells.slice(column, column + 2);
  const isLong = headings.length > 0 && cells.length > headings.length;
  return isLong && typeof whole === 'string' && /^-?\d+,\d+$/.test(`${whole},${rest}`);
}
