import { z } from 'zod';
import type { Span, TideReading } from '../../solver/problem';
import { HOUR } from '../../solver/rules/grid';
import { LONGEST_READING_GAP } from '../../solver/rules/tide';
import { withHalvesOfDay } from '../cells/clock-column';
import { type LengthUnit, toMetres } from '../cells/units';
import type { Clock } from '../cells/zones';
import { parseInput } from '../problem/parse-input';
import { names, toColumns, withOwnUnits } from '../table/columns';
import { withoutHiddenRows } from '../table/hidden-rows';
import { type Doubt, faultText, Notes, type OptionNamer, type RowFault } from '../table/notes';
import { readOptionsRule } from '../table/read-options';
import { readSheet } from '../table/read-sheets';
import { TABLE_LIMITS } from '../table/sheet';
import { refusal } from '../text/refusal';
import { counted } from '../text/words';
import {
  cosineCurve,
  LONGEST_TWICE_DAILY_TURN,
  looksDiurnal,
  looksLikeTurns,
  seriesGaps,
  steps,
  type TideGap,
  type TidePoint,
  usualStep,
} from './curve';
import { datumStatedIn } from './heights';
import { readPoints } from './read-points';
import { tideWarnings } from './tide-check';
import { findTideColumns, meritAsTide, TIDE_FIELDS } from './tide-columns';
import { findTideTable } from './tide-table';

/** `diurnal` is high and low waters where the tide comes once a day. */
const TIDE_KINDS = ['readings', 'high-low', 'diurnal'] as const;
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
  kind?: 'readings' | 'high-low';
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
  const { sheet, found } = readSheet(bytes, options, notes, {
    find: findTideTable,
    merit: meritAsTide,
  });
  if (!found) {
    // Dates such as 2026年3月2日 show only in the right encoding.
    const { doubts, warnings } = notes;
    if (doubts.length > 0)
      return { headers: [], columns: [], tide: [], gaps: [], faults: [], doubts, warnings };
    throw refusal('The file holds no tide table: no row has a date, a time and a height.');
  }
  const table = { ...found, body: withoutHiddenRows(found.body, [], options, notes) };
  if (table.body.length === 0) throw refusal(notes.warnings.join(' '));
  const all = withOwnUnits(withHalvesOfDay(toColumns(table.headings, table.body)));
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
    throw refusal(
      `The table holds no readings${first ? `. ${faultText(first)}` : ['.', ...notes.warnings].join(' ')}`,
    );
  }
  const settled = options.kind ?? settleKind(points, notes);
  const kind = settled === 'readings' ? settled : 'high-low';
  if (notes.doubts.length > 0) return result;
  if (kind === 'high-low' && points.length > MOST_TURNS) {
    throw refusal(`The table has more than ${MOST_TURNS} high and low waters.`, 'LIMIT_EXCEEDED');
  }

  const series =
    kind === 'high-low'
      ? joinTurns(points, settled === 'diurnal', notes)
      : { points, gaps: seriesGaps(points) };
  if (
    points.length > 1 &&
    series.gaps.length === points.length - 1 &&
    usualStep(points) > LONGEST_TWICE_DAILY_TURN
  ) {
    noteLoneTurns(points, notes);
  } else noteGaps(series.gaps, clock, notes);
  const datum = datumStatedIn([...table.linesAround, columns.height.heading]);
  if (datum && options.datumOffset === undefined) {
    notes.warn(
      `Heights are above ${datum}. If the terminal's depths have another datum, give an offset.`,
    );
  }
  const offset = options.datumOffset ?? 0;
  const tide = series.points.map(({ time, height }) => ({
    time,
    height: toMetres(height + offset, 'm'),
  }));
  for (const warning of tideWarnings(tide, (time) => clock.format(time))) notes.warn(warning);
  return {
    ...{ ...result, kind, unit, faults },
    tide: tide.map(({ time, height }) => ({ time: clock.format(time), height })),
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
    notes.doubt('kind', `${beat}, and could be plain readings or high and low waters.`, [
      'readings',
      'high-low',
    ]);
  }
  if (usualStep(points) > LONGEST_TWICE_DAILY_TURN && !looksDiurnal(points)) {
    notes.doubt(
      'kind',
      'The heights come about twice a day and are never low, so the low waters may be missing. As ' +
        'readings, the water between them is unknown; as diurnal, they are one high and one low water a day.',
      ['readings', 'diurnal'],
    );
  }
  return 'high-low';
}

function joinTurns(
  turns: TidePoint[],
  isDiurnal: boolean,
  notes: Notes,
): ReturnType<typeof cosineCurve> {
  const isUnmarked = turns.every(({ turn }) => !turn);
  const seemsDiurnal =
    isUnmarked && usualStep(turns) > LONGEST_TWICE_DAILY_TURN && looksDiurnal(turns);
  if (seemsDiurnal && !isDiurnal) {
    notes.warn(
      'The heights come about twice a day, and were taken as one high and one low water a day.',
    );
  }
  const curve = cosineCurve(turns, isDiurnal || seemsDiurnal);
  if (curve.gaps.length < turns.length - 1) {
    notes.warn(`${turns.length} high and low waters were joined by a cosine curve.`);
  }
  return curve;
}

function noteLoneTurns(points: TidePoint[], notes: Notes): void {
  const marks = new Set(points.flatMap(({ turn }) => turn ?? []));
  const [own, other] = marks.has('low') && marks.size === 1 ? ['low', 'high'] : ['high', 'low'];
  const cause =
    marks.size === 1
      ? `The table has only ${own} waters, and its ${other} waters are missing`
      : 'The heights are far apart, and the low waters between them may be missing';
  notes.warn(
    `${cause}: the tide is unknown between them. Use a table with both, or with hourly heights.`,
  );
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
