import { z } from 'zod';
import type { Span, TideReading } from '../../solver/problem';
import { HOUR } from '../../solver/rules/grid';
import { LONGEST_READING_GAP } from '../../solver/rules/tide';
import { withHalvesOfDay } from '../cells/clock-column';
import { type LengthUnit, toMetres } from '../cells/units';
import type { Clock } from '../cells/zones';
import { parseInput } from '../problem/parse-input';
import { names, toColumns } from '../table/columns';
import { type Doubt, faultText, Notes, type OptionNamer, type RowFault } from '../table/notes';
import { readOptionsRule } from '../table/read-options';
import { readSheet } from '../table/read-sheets';
import { TABLE_LIMITS } from '../table/sheet';
import { refusal } from '../text/refusal';
import { counted } from '../text/words';
import {
  cosineCurve,
  looksLikeTurns,
  seriesGaps,
  steps,
  type TideGap,
  type TidePoint,
  usualStep,
} from './curve';
import { datumStatedIn } from './heights';
import { readPoints } from './read-points';
import { findTideColumns, TIDE_FIELDS } from './tide-columns';
import { findTideTable } from './tide-table';

const TIDE_KINDS = ['readings', 'high-low'] as const;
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
export function readTideFile(
  bytes: Uint8Array,
  given: TideOptions = {},
  optionsPath = '',
  optionName?: OptionNamer,
): TideFile {
  const options = parseInput(tideOptionsRule, given, optionsPath);
  const notes = new Notes(optionName);
  const { sheet, found: table } = readSheet(bytes, options, notes, findTideTable);
  if (!table)
    throw refusal('The file holds no tide table: no row has a date, a time and a height.');
  const all = withHalvesOfDay(toColumns(table.headings, table.body));
  const columns = findTideColumns(all, options.columns ?? {}, options.unit, notes);
  const result: TideFile = {
    sheet: sheet.name,
    headers: names(all),
    columns: TIDE_FIELDS.flatMap(({ field }) =>
      columns?.[field] ? [{ field, column: columns[field].name }] : [],
    ),
    ...{ tide: [], gaps: [], faults: [], doubts: notes.doubts, warnings: notes.warnings },
  };
  if (!columns) return result;

  const { points, faults, unit, clock } = readPoints(table, columns, options, notes);
  if (notes.doubts.length > 0) return result;
  if (!clock || points.length === 0) {
    const [first] = faults;
    throw refusal(`The table holds no readings${first ? `. ${faultText(first)}` : '.'}`);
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
  const datum = datumStatedIn([...table.linesAround, columns.height.heading]);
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

function settleKind(points: TidePoint[], notes: Notes): TideKind {
  const marked = points.filter(({ turn }) => turn).length;
  if (marked >= 0.8 * points.length && usualStep(points) > HOUR) return 'high-low';
  if (!looksLikeTurns(points)) return 'readings';
  // Real high and low waters never keep the clock's beat, but six-hourly readings rise and fall too.
  if (new Set(steps(points)).size === 1 && usualStep(points) % HOUR === 0) {
    const beat = `The heights come every ${usualStep(points) / HOUR} hours`;
    notes.doubt('kind', `${beat}, and could be plain readings or high and low waters.`, TIDE_KINDS);
  }
  // Morning and evening high waters rise and fall by turns too, and a curve would hide the ebb.
  const heights = points.map(({ height }) => height).sort((a, b) => a - b);
  if (usualStep(points) > 10 * HOUR && heights[0] > heights[heights.length - 1] / 3) {
    const cause = 'The heights come about twice a day and are never low';
    notes.doubt('kind', `${cause}, so the low waters may be missing.`, TIDE_KINDS);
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
