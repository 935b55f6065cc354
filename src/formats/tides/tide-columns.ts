import { clockReader, speaksOfTime } from '../cells/clock-column';
import { parseDateText, parseTimeText } from '../cells/date-text';
import { parseNumberText } from '../cells/numbers';
import { zoneStatedIn } from '../cells/stated-zones';
import type { TimeColumns } from '../cells/times';
import { LENGTH_UNITS, type LengthUnit, unitIn } from '../cells/units';
import {
  type Column,
  mostly,
  namedColumn,
  names,
  ownName,
  toColumns,
  withUnits,
} from '../table/columns';
import type { Notes } from '../table/notes';
import type { ListPlace } from '../table/read-sheets';
import { KEY_HEADING } from '../table/records';
import { type Cell, isBlank, type Row } from '../table/sheet';
import { quote } from '../text/quote';
import { refusal } from '../text/refusal';
import { fold, someOf, words } from '../text/words';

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
  /^(tide|maree|marea)?(h|hh|hw|hhw|lhw|hi|(higher|lower)?high(tide|water)?s?|pm|pleamar|plenamar|pleinemer|preiamar|hochwasser|hoogwater|hoog|hogvatten|høyvann|flo|højvande|alta(marea)?|haute|満潮|高潮|满潮|滿潮|고조|만조|полнаявода|пв)\d?$/;
const LOW =
  /^(tide|maree|marea)?(l|ll|lw|llw|hlw|lo|(higher|lower)?low(tide|water)?s?|bm|nw|bajamar|bassemer|baixamar|niedrigwasser|laagwater|laag|lagvatten|lavvann|lavvande|baja|baixa|bassa(marea)?|basse|干潮|乾潮|低潮|저조|간조|малаявода|мв)\d?$/;
/** Times of a row that are not the tide's. */
const OTHER_TIME =
  /sun|moon|soleil|lune|sonne|mond|\bsol\b|luna|updat|creat|generat|issued|modified|日の?[出入]/i;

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
  // Folding takes Korean syllables apart.
  const text = fold(String(cell)).normalize('NFC');
  return HIGH.test(text) ? 'high' : LOW.test(text) ? 'low' : undefined;
}

/** The one kind of water that a heading names, as in "HW time" or "Low water (m)". A lone letter or PM names none. */
export function turnInHeading(heading: string): 'high' | 'low' | undefined {
  const named = words(heading).filter((word) => word.length > 1 && word !== 'pm');
  const turns = new Set(named.flatMap((word) => turnOf(word) ?? []));
  return turns.size === 1 ? [...turns][0] : undefined;
}

export function isTideTime(heading = ''): boolean {
  return !OTHER_TIME.test(heading);
}

/** `0630` or `6.30` could be a height, so it counts only below a heading that speaks of time. */
export function isClockTime(cell: Cell, heading = ''): boolean {
  const isPlain = /\d[:h]\d|[ap]\.?m/i.test(String(cell));
  return (isPlain || speaksOfTime(heading)) && parseTimeText(cell) !== undefined;
}

/**
 * How well a list in nested data serves as the tide. A prediction outranks a measurement. Lists
 * taken together are one tide if they are its high and its low waters, and else rival series.
 */
export function meritAsTide(
  { headings, body }: { headings: string[]; body: Row[] },
  { path }: ListPlace,
): number {
  const columns = toColumns(headings, body);
  const keys = columns.find(({ heading }) => heading === KEY_HEADING);
  if (path.includes('*') && !(keys && mostly(keys, (key) => turnOf(key)))) return 0;
  const hasTimes = columns.some(
    (column) =>
      isTideTime(column.heading) &&
      mostly(column, (cell) => parseDateText(cell)?.time ?? isClockTime(cell, column.heading)),
  );
  const spoken = (text: string): string => words(text).join(' ');
  const isNamed = [path, ...headings].some((name) =>
    HEIGHTS.some((height) => height.test(spoken(name))),
  );
  return hasTimes ? 1 + Number(isNamed) + Number(HEIGHTS[0].test(spoken(path))) / 2 : 0;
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
    (column) =>
      isTideTime(column.heading) && mostly(column, parseDateText) && varies(column, columns),
  );
  const timed = dates.filter((column) => mostly(column, (cell) => parseDateText(cell)?.time));
  // Of a time in UTC and the same in local time, the first needs no further word.
  const zoned = timed.find(({ heading }) => zoneStatedIn(heading)?.kind === 'zone');
  const date = named('date') ?? zoned ?? timed[0] ?? dates[0];
  const lacks = (
    field: TideField,
    what: string,
    mayHold: (cell: Cell) => unknown,
    taken: (Column | undefined)[] = [],
  ): void => {
    const choices = columns.filter((column) => !taken.includes(column) && mostly(column, mayHold));
    if (choices.length === 0 && notes.doubts.length === 0) {
      throw refusal(`The file holds no tide table: no column has ${what}.`);
    }
    notes.doubt('columns', `No column of ${what} was found.`, names(choices), field);
  };
  if (!date) {
    lacks('date', 'dates', parseDateText);
    return undefined;
  }
  const hasTimes = date.cells.some((cell) => parseDateText(cell)?.time?.millis);
  const clocks = columns.filter(
    (column) =>
      column !== date &&
      isTideTime(column.heading) &&
      mostly(
        column,
        speaksOfTime(column.heading) ? clockReader(column) : (cell) => isClockTime(cell),
      ),
  );
  const time = named('time') ?? (hasTimes ? undefined : clocks[0]);
  if (!time && !mostly(date, (cell) => parseDateText(cell)?.time)) {
    lacks('time', 'times of day', (cell) => parseTimeText(cell) ?? parseDateText(cell)?.time, [
      date,
    ]);
  }
  const rest = columns.filter((column) => column !== date && column !== time);
  const height =
    named('height') ??
    findHeight(
      rest.filter((column) => !dates.includes(column)),
      unit,
      notes,
    );
  if (!height) lacks('height', 'heights', parseNumberText, [date, time]);
  // PM is also the afternoon.
  const isTurns = ({ cells }: Column): boolean =>
    cells.some((cell) => turnOf(cell) === 'low') ||
    !cells.some((cell) => /^[ap]\.?m\.?$/i.test(String(cell)));
  const turn = rest.find((column) => mostly(column, turnOf) && isTurns(column));
  const units = rest.find(({ heading }) =>
    /^(unit[se]?|unidad|einheit|eenheid|uom)$/.test(ownName(heading)),
  );
  const zone = rest.find((column) =>
    mostly(
      column,
      (cell) => /^[A-Z]{3,4}([+-][\d:]+)?$/.test(String(cell)) && zoneStatedIn(String(cell)),
    ),
  );
  refuseStations(rest, date);
  return height && { date, time, zone, height: withUnits(height, units), turn };
}

/** Two stations' heights would pass for one restless tide. */
function refuseStations(columns: Column[], date: Column): void {
  for (const { heading, name, cells } of columns) {
    if (!STATION.test(fold(heading).replace(/s(?=(name|id|code)$)/, ''))) continue;
    const named = cells.filter((cell, at) => !isBlank(cell) && parseDateText(date.cells[at]));
    const stations = [...new Set(named)].map(quote);
    if (stations.length < 2) continue;
    throw refusal(`Column ${quote(name)} names ${someOf(stations)}. Keep the rows of one station.`);
  }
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
  if (ranked.length === 0) return undefined;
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
