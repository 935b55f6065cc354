import { clockReader, speaksOfTime } from '../cells/clock-column';
import { parseDateText } from '../cells/date-text';
import { parseNumberText } from '../cells/numbers';
import type { TimeColumns } from '../cells/times';
import { LENGTH_UNITS, type LengthUnit, unitIn, unitOfWord } from '../cells/units';
import { zoneStatedIn } from '../cells/zones';
import { type Column, mostly, namedColumn, names } from '../table/columns';
import type { Notes } from '../table/notes';
import { type Cell, isBlank } from '../table/sheet';
import { quote } from '../text/quote';
import { refusal } from '../text/refusal';
import { fold, someOf, words } from '../text/words';
import { isClockTime } from './tide-table';

export const TIDE_FIELDS = [
  { field: 'date', label: 'Date' },
  { field: 'time', label: 'Time' },
  { field: 'height', label: 'Height' },
] as const;
type TideField = (typeof TIDE_FIELDS)[number]['field'];

export interface TideColumns extends TimeColumns {
  height: Column;
  /** Says of each row whether it is a high or a low water. */
  turn?: Column;
}

const HIGH =
  /^(h|hh|hw|hhw|lhw|hi|high(tide|water)?|pm|pleamar|pleinemer|preiamar|hochwasser|hoogwater|alta|haute|満潮|高潮)$/;
const LOW =
  /^(l|ll|lw|llw|hlw|lo|low(tide|water)?|bm|nw|bajamar|bassemer|baixamar|niedrigwasser|laagwater|baja|bassa|basse|干潮|低潮)$/;

/** A plan is about the future, so a prediction outranks a measurement. */
const HEIGHTS = [
  /pred|forecast|astro|prevision|previs|vorhersage|verwacht|\bwlp\b/,
  /^verified/,
  /height|level|tide|^v$|value|valeur|valor|wert|waarde|getij|slev|\bwl|obs|prelim|altura|nivel|hauteur|niveau|hohe|stand|pegel|hoogte|altezza|livello|mare|潮|水位|조위/,
];
const NO_HEIGHT =
  /sigma|^[sfq]$|flag|quality|\bqc|coef|\blat|\blon|station|source|\bid\b|residual|surge|error|temp\b|temperature|wind|pressure|speed/;

const STATION = /^(station|site|port|location|locatie|estacion|puerto)(name|id|code|no)?$/;

const IDLE = 10;

export function turnOf(cell: Cell): 'high' | 'low' | undefined {
  const text = fold(String(cell));
  return HIGH.test(text) ? 'high' : LOW.test(text) ? 'low' : undefined;
}

/** Undefined, with a doubt, where a column cannot be told. */
export function findTideColumns(
  columns: Column[],
  given: Partial<Record<TideField, string>>,
  unit: LengthUnit | undefined,
  notes: Notes,
): TideColumns | undefined {
  const named = (field: TideField): Column | undefined =>
    given[field]
      ? namedColumn(columns, given[field], notes, { option: 'columns', field })
      : undefined;
  const dates = columns.filter(
    (column) => mostly(column, parseDateText) && varies(column, columns),
  );
  const timed = dates.filter((column) => mostly(column, (cell) => parseDateText(cell)?.time));
  // Of a time in UTC and the same in local time, the first needs no further word.
  const zoned = timed.find(({ heading }) => zoneStatedIn(heading)?.kind === 'zone');
  const date = named('date') ?? zoned ?? timed[0] ?? dates[0];
  if (!date) {
    notes.doubt('columns', 'No column of dates was found.', names(columns), 'date');
    return undefined;
  }
  const hasTimes = date.cells.some((cell) => parseDateText(cell)?.time?.millis);
  const clocks = columns.filter(
    (column) =>
      column !== date &&
      mostly(
        column,
        speaksOfTime(column.heading) ? clockReader(column) : (cell) => isClockTime(cell),
      ),
  );
  const time = named('time') ?? (hasTimes ? undefined : clocks[0]);
  if (!time && !mostly(date, (cell) => parseDateText(cell)?.time)) {
    notes.doubt('columns', 'No column of times of day was found.', names(columns), 'time');
  }
  const rest = columns.filter((column) => column !== date && column !== time);
  const height =
    named('height') ??
    findHeight(
      rest.filter((column) => !dates.includes(column)),
      unit,
      notes,
    );
  const turn = rest.find(
    (column) => mostly(column, turnOf) && column.cells.some((cell) => turnOf(cell) === 'low'),
  );
  const zone = rest.find((column) =>
    mostly(
      column,
      (cell) => /^[A-Z]{3,4}([+-][\d:]+)?$/.test(String(cell)) && zoneStatedIn(String(cell)),
    ),
  );
  refuseStations(rest, date);
  return height && { date, time, zone, height: withUnits(height, rest), turn };
}

/** Two stations' heights would pass for one restless tide. */
function refuseStations(columns: Column[], date: Column): void {
  for (const { heading, name, cells } of columns) {
    if (!STATION.test(fold(heading))) continue;
    const named = cells.filter((cell, at) => !isBlank(cell) && parseDateText(date.cells[at]));
    const stations = [...new Set(named)].map(quote);
    if (stations.length < 2) continue;
    throw refusal(`Column ${quote(name)} names ${someOf(stations)}. Keep the rows of one station.`);
  }
}

/** Where the unit has a column of its own, it goes with each height. */
function withUnits(height: Column, columns: Column[]): Column {
  const unitOf = (cell: Cell): LengthUnit | undefined => unitOfWord(String(cell).toLowerCase());
  const units = columns.find(({ heading }) =>
    /^(unit[se]?|unidad|einheit|eenheid|uom)$/.test(fold(heading)),
  );
  if (!units || unitIn(height.heading)) return height;
  const cells = height.cells.map((cell, at) =>
    /\d$/.test(String(cell)) ? `${cell} ${unitOf(units.cells[at]) ?? ''}`.trim() : cell,
  );
  return { ...height, cells };
}

/** A station's number can look like a spreadsheet's date, but never changes. */
function varies(column: Column, columns: Column[]): boolean {
  const isSerial = parseDateText(column.cells[0])?.isSerial;
  const isOnly = !columns.some((other) => other !== column && parseDateText(other.cells[0]));
  return !isSerial || isOnly || new Set(column.cells).size > 1;
}

function findHeight(
  columns: Column[],
  unit: LengthUnit | undefined,
  notes: Notes,
): Column | undefined {
  const spoken = ({ heading }: Column): string => words(heading).join(' ');
  const ranked = columns
    .filter((column) => mostly(column, parseNumberText) && !NO_HEIGHT.test(spoken(column)))
    .map((column) => {
      const known = HEIGHTS.findIndex((name) => name.test(spoken(column)));
      const own = unitIn(column.heading);
      const isCounter = column.cells.every(
        (cell, at) => Number(cell) === Number(column.cells[0]) + at,
      );
      const isFlag = column.cells.every((cell) => /^[01]?$/.test(String(cell)));
      const isIdle = !own && (isCounter || isFlag || new Set(column.cells).size === 1);
      // Whatever its heading says, a column that only counts or flags comes last.
      const rank = (known >= 0 ? known : HEIGHTS.length + (own ? 0 : 1)) + (isIdle ? IDLE : 0);
      return {
        column,
        rank,
        own,
        preference: own && own !== unit ? LENGTH_UNITS.indexOf(own) : -1,
      };
    })
    .sort((a, b) => a.rank - b.rank || a.preference - b.preference);
  if (ranked.length === 0) {
    notes.doubt('columns', 'No column of heights was found.', names(columns), 'height');
    return undefined;
  }
  const [best, ...others] = ranked;
  // The same heights in another unit are no rival.
  const rivals = others.filter(
    ({ own, rank }) =>
      !(own && best.own && own !== best.own) && rank <= Math.max(best.rank, HEIGHTS.length),
  );
  const choices = names([best, ...rivals].map(({ column }) => column));
  if (rivals.some(({ rank }) => rank === best.rank)) {
    notes.doubt('columns', 'More than one column could hold the heights.', choices, 'height');
  } else if (rivals.length > 0) {
    notes.warn(
      `Heights were read from ${quote(choices[0])}, and not ${choices.slice(1).map(quote).join(' or ')}.`,
    );
  }
  return best.column;
}
