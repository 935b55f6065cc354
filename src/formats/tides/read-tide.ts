import { z } from 'zod';
import type { Span, TideReading } from '../../solver/problem';
import { HOUR } from '../../solver/rules/grid';
import { LONGEST_READING_GAP } from '../../solver/rules/tide';
import { parseDateText } from '../cells/date-text';
import { displayClock, readTimes } from '../cells/times';
import { type LengthUnit, toMetres } from '../cells/units';
import { type Clock, zoneStatedAbove } from '../cells/zones';
import { parseInput } from '../problem/parse-input';
import { names, toColumns } from '../table/columns';
import { cellFault, type Doubt, Notes, type RowFault } from '../table/notes';
import { readOptionsRule } from '../table/read-options';
import { readSheet } from '../table/read-sheets';
import { TABLE_LIMITS } from '../table/sheet';
import { refusal } from '../text/refusal';
import { counted, someOf } from '../text/words';
import {
  cosineCurve,
  looksLikeTurns,
  seriesGaps,
  steps,
  type TideGap,
  type TidePoint,
  usualStep,
} from './curve';
import { datumStatedIn, HIGHEST_TIDE, readHeights } from './heights';
import { findTideColumns, TIDE_FIELDS, type TideColumns, turnOf } from './tide-columns';
import { findTideTable, type TideTable } from './tide-table';

export const TIDE_KINDS = ['readings', 'high-low'] as const;
type TideKind = (typeof TIDE_KINDS)[number];

const MOST_GAPS_NAMED = 20;
/** Each gives about 25 readings. */
const MOST_TURNS = TABLE_LIMITS.rows / 25;

const columnName = z.string().optional();
const tideOptionsRule = readOptionsRule.extend({
  columns: z.strictObject({ date: columnName, time: columnName, height: columnName }).optional(),
  /** Metres added to every height: how far the file's datum lies above the terminal's. */
  datumOffset: z.number().min(-50).max(50).optional(),
  kind: z.enum(TIDE_KINDS).optional(),
});

export type TideOptions = z.input<typeof tideOptionsRule>;

export interface TideFile {
  sheet?: string;
  headers: string[];
  columns: { field: string; column: string }[];
  kind?: TideKind;
  /** The file's own. */
  unit?: LengthUnit;
  /** In metres and in order of time. Empty while there are doubts. */
  tide: TideReading[];
  gaps: Span[];
  /** Of rows that gave no reading. */
  faults: RowFault[];
  doubts: Doubt[];
  warnings: string[];
}

/** Reads a tide table. It throws only for a file that holds none. */
export function readTideFile(bytes: Uint8Array, given: TideOptions = {}): TideFile {
  const options = parseInput(tideOptionsRule, given);
  const notes = new Notes();
  const { sheet, found: table } = readSheet(bytes, options, notes, findTideTable);
  if (!table)
    throw refusal('The file holds no tide table: no row has a date, a time and a height.');
  const all = toColumns(table.headings, table.body);
  const columns = findTideColumns(all, options.columns ?? {}, options.unit, notes);
  const result: TideFile = {
    sheet: sheet.name,
    headers: names(all),
    columns: TIDE_FIELDS.flatMap((field) =>
      columns?.[field] ? [{ field, column: columns[field].name }] : [],
    ),
    ...{ tide: [], gaps: [], faults: [], doubts: notes.doubts, warnings: notes.warnings },
  };
  if (!columns) return result;

  const { points, faults, unit, clock } = readPoints(table, columns, options, notes);
  if (notes.doubts.length > 0) return result;
  if (!clock || points.length === 0) {
    const [first] = faults;
    throw refusal(
      `The table holds no readings${first ? `: row ${first.row} ${first.message}` : ''}.`,
    );
  }
  const kind = options.kind ?? settleKind(points, notes);
  if (notes.doubts.length > 0) return result;
  if (kind === 'high-low' && points.length > MOST_TURNS) {
    throw refusal(`The table has more than ${MOST_TURNS} high and low waters.`, 'LIMIT_EXCEEDED');
  }

  const series = kind === 'high-low' ? cosineCurve(points) : { points, gaps: seriesGaps(points) };
  if (kind === 'high-low')
    notes.warn(`${points.length} high and low waters were joined by a cosine curve.`);
  noteGaps(series.gaps, clock, notes);
  const datum = datumStatedIn([...table.linesAbove, columns.height.heading]);
  if (datum && options.datumOffset === undefined) {
    notes.warn(
      `Heights are above ${datum}. If the terminal's depths have another datum, give an offset.`,
    );
  }
  const offset = options.datumOffset ?? 0;
  return {
    ...{ ...result, kind, unit, faults },
    tide: series.points.map(({ time, height }) => ({
      time: clock.format(time),
      height: toMetres(height + offset, 'm'),
    })),
    gaps: series.gaps.map(({ from, to }) => ({ from: clock.format(from), to: clock.format(to) })),
  };
}

function readPoints(
  { body, headings, linesAbove }: TideTable,
  columns: TideColumns,
  options: TideOptions,
  notes: Notes,
): { points: TidePoint[]; faults: RowFault[]; unit?: LengthUnit; clock?: Clock } {
  const { date, time, height: column, turn } = columns;
  // Printed tables give the date once, on the first row of each day.
  date.cells.forEach((cell, at) => {
    if (cell === '' && at > 0 && time?.cells[at]) date.cells[at] = date.cells[at - 1];
  });
  const rowNumbers = body.map(({ number }) => number);
  const stated = zoneStatedAbove(linesAbove);
  const times = readTimes(columns, {
    options,
    notes,
    rowNumbers,
    peers: [],
    stated,
    abbreviations: 'literal',
  });
  const { heights, unit } = readHeights(column, linesAbove, options, notes);
  const known = times.flatMap(({ instants }) => instants[0] ?? []);
  const isNewestFirst = known[0] > known[known.length - 1];

  const byTime = new Map<number, TidePoint>();
  const faults: RowFault[] = [];
  const remarks: number[] = [];
  let last = -Infinity;
  const order = body.map((_, at) => (isNewestFirst ? body.length - 1 - at : at));
  for (const at of order) {
    const [{ instants, fault }, height, row] = [times[at], heights[at], body[at]];
    const odd = (message: string): number =>
      faults.push(cellFault(row.number, column.name, column.cells[at], message));
    // In the hour that comes twice, the order of the rows tells which is meant.
    const instant = instants.find((one) => one > last) ?? instants[0];
    if (instant !== undefined) last = instant;
    const isRemark = !/^\d/.test(String(date.cells[at])) && !parseDateText(date.cells[at]);
    const isSplit =
      headings.length > 0 &&
      column.index === headings.length - 1 &&
      /^-?\d+,\d+$/.test(row.cells.slice(column.index).join(',')) &&
      row.cells.length > headings.length;
    if (
      isRemark &&
      (!Number.isFinite(height) || /^(total|sum|mean|average)/i.test(row.cells.join('')))
    )
      remarks.push(row.number);
    else if (fault) faults.push(fault);
    else if (height === undefined) continue;
    else if (instant === undefined) odd('has no date');
    else if (Number.isNaN(height)) odd('is not a number');
    else if (isSplit) odd('is split at an unquoted decimal comma');
    else if (Math.abs(height) > HIGHEST_TIDE) odd(`gives ${height} m, which no tide reaches`);
    else if ((byTime.get(instant)?.height ?? height) !== height)
      odd('is a second height for its time');
    else byTime.set(instant, { time: instant, height, turn: turn && turnOf(turn.cells[at]) });
  }
  if (remarks.length > 0) notes.warn(`Left out as remarks or totals: row ${someOf(remarks)}.`);
  const points = [...byTime.values()].sort((a, b) => a.time - b.time);
  const clock = displayClock(options) ?? times.find((one) => one.clock)?.clock;
  return { points, faults, unit, clock };
}

function settleKind(points: TidePoint[], notes: Notes): TideKind {
  const marked = points.filter(({ turn }) => turn).length;
  if (marked >= 0.8 * points.length && usualStep(points) > HOUR) return 'high-low';
  if (!looksLikeTurns(points)) return 'readings';
  // Real high and low waters never keep the clock's beat, but six-hourly readings rise and fall too.
  if (points.length > 2 && new Set(steps(points)).size === 1 && usualStep(points) % HOUR === 0) {
    const beat = `The heights come every ${usualStep(points) / HOUR} hours`;
    notes.doubt('kind', `${beat}, and could be plain readings or high and low waters.`, TIDE_KINDS);
  }
  return 'high-low';
}

function noteGaps(gaps: TideGap[], clock: Clock, notes: Notes): void {
  const isLong = ({ from, to }: TideGap): boolean => to - from > LONGEST_READING_GAP;
  const longestFirst = [...gaps].sort((a, b) => b.to - b.from - (a.to - a.from));
  for (const gap of longestFirst.slice(0, MOST_GAPS_NAMED).sort((a, b) => a.from - b.from)) {
    const effect = isLong(gap)
      ? 'the tide is unknown there'
      : 'a plan takes a straight line across it';
    notes.warn(
      `There is a gap from ${clock.format(gap.from)} to ${clock.format(gap.to)}: ${effect}.`,
    );
  }
  const rest = gaps.length - MOST_GAPS_NAMED;
  if (rest > 0)
    notes.warn(`The table has ${counted(rest, 'more gap')}, none longer than those named.`);
}
