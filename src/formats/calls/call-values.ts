import { isSurelyDate } from '../cells/date-text';
import { parseNumberText, type Quantity, readNumbers } from '../cells/numbers';
import { zoneStatedAround, zoneStatedIn } from '../cells/stated-zones';
import { displayClock, readTimes } from '../cells/times';
import { LENGTH_UNITS, otherUnitIn, statesFigure, toMetres, unitIn } from '../cells/units';
import { type Column, mostly } from '../table/columns';
import { cellFault, faultText, Notes, type RowFault } from '../table/notes';
import type { ReadOptions } from '../table/read-options';
import { type Cell, isBlank } from '../table/sheet';
import { quote } from '../text/quote';
import { rowsText } from '../text/words';
import { type CallField, type FieldOfKind, fieldsOfKind, PROGRESS_TIMES } from './fields';
import type { Mapping } from './mapping';

/** One row's values, in the problem file's units, and what is wrong with its cells. */
export interface RowValues {
  values: Partial<Record<CallField, string | number>>;
  faults: RowFault[];
}

export interface CallTable {
  columns: Column[];
  mapping: Mapping;
  rowNumbers: number[];
  linesAround: string[];
  options: ReadOptions;
  notes: Notes;
}

/** Metres. The longest ship ever built measured 458, and the deepest drew under 29. */
const LARGEST: Record<FieldOfKind<'length'>, number> = {
  length: 460,
  arrivalDraft: 25,
  departureDraft: 25,
};

export function readValues(table: CallTable): RowValues[] {
  const { mapping, rowNumbers, options, notes } = table;
  const rows = rowNumbers.map((): RowValues => ({ values: {}, faults: [] }));
  for (const field of fieldsOfKind('text')) {
    mapping[field]?.cells.forEach((cell, at) => {
      // "TBN", to be named, is what a line-up calls a vessel.
      const isName = field === 'vessel' && /\p{L}/u.test(String(cell));
      if (isName || !isBlank(cell)) rows[at].values[field] = asText(cell, field === 'reference');
    });
  }
  mapping.imo?.cells.forEach((cell, at) => {
    const digits = String(parseNumberText(cell)?.point ?? parseNumberText(cell)?.comma ?? cell);
    if (!isBlank(cell) && digits !== '0') rows[at].values.imo = digits;
  });

  const peers = fieldsOfKind('count', 'cost', 'length').flatMap((field) => mapping[field] ?? []);
  const store = (field: CallField, column: Column, numbers: (number | undefined)[]): void =>
    numbers.forEach((value, at) => {
      if (value === undefined) return;
      if (!Number.isNaN(value)) rows[at].values[field] = value;
      else
        rows[at].faults.push(
          cellFault(rowNumbers[at], column.name, column.cells[at], 'is not a number'),
        );
    });
  for (const field of fieldsOfKind('count', 'cost')) {
    const column = mapping[field];
    if (!column) continue;
    const isPlausible = ({ value }: Quantity): boolean =>
      fieldsOfKind('cost').some((cost) => cost === field) ||
      (Number.isInteger(value) && value < 100_000);
    const numbers = readNumbers(column, { options, notes, peers, isPlausible });
    store(
      field,
      column,
      numbers.map((number) => (number?.unit ? NaN : number?.value)),
    );
  }
  // An empty cell is how lists write that there is none, but "TBA" is work that is still to come.
  const [discharge, load] = [mapping.discharge, mapping.load].map((column) => column?.cells ?? []);
  const isOpen = (cell: Cell = ''): boolean =>
    isBlank(cell) && /\p{L}|\?/u.test(String(cell)) && !/^(nil|none)$/i.test(String(cell));
  const partial = rowNumbers.filter((_, at) => isOpen(discharge[at]) !== isOpen(load[at]));
  if (partial.length > 0) {
    notes.warn(
      `Discharge or load is not known, so the workload may be too low: ${rowsText(partial)}.`,
    );
  }
  for (const field of fieldsOfKind('length')) {
    const column = mapping[field];
    if (!column) continue;
    const metres = readLengths(column, LARGEST[field], peers, table);
    // Port systems write 0 for a figure that has not been declared.
    const zeros = rowNumbers.filter((_, at) => metres[at] === 0);
    if (zeros.length > 0)
      notes.warn(`In column ${quote(column.name)}, 0 was taken as not known: ${rowsText(zeros)}.`);
    store(
      field,
      column,
      metres.map((value) => (value === 0 ? undefined : value)),
    );
    metres.forEach((value = NaN, at) => {
      if (!(value > LARGEST[field] * 1.2)) return;
      const message = `gives ${value} m, which no ship measures`;
      rows[at].faults.push(cellFault(rowNumbers[at], column.name, column.cells[at], message));
    });
  }
  readCallTimes(table, rows);
  return rows;
}

/** Undoes what a spreadsheet does to text: a guard before `=`, and `.0` after a whole number. */
function asText(cell: Cell, mayBeNumber: boolean): string {
  const text = String(cell).replace(/^'(?=[=+@-])/, '');
  return mayBeNumber ? text.replace(/^(\d+)\.0$/, '$1') : text;
}

/** Ships are measured in metres, unless the table or the sizes themselves give cause to doubt it. */
function readLengths(
  column: Column,
  largest: number,
  peers: Column[],
  table: CallTable,
): (number | undefined)[] {
  const { options, notes, linesAround } = table;
  const above = unitIn(
    linesAround
      .filter((line) => /unit|draft|draught|length|\bloa\b/i.test(line) && !statesFigure(line))
      .join(' '),
  );
  const known = unitIn(column.heading) ?? options.unit ?? above;
  const isPlausible = ({ value, unit }: Quantity): boolean => {
    const metres = toMetres(value, unit ?? known ?? 'm');
    return metres > 0.5 && metres <= largest;
  };
  const numbers = readNumbers(column, { options, notes, peers, isPlausible });
  const bare = numbers.filter((number): number is Quantity => !!number?.value && !number.unit);
  const other = otherUnitIn(column.heading);
  const name = quote(column.name);
  if (other && !options.unit) {
    notes.doubt('unit', `Column ${name} is in ${other}, a unit that is not read.`, LENGTH_UNITS);
  } else if (!known && bare.length > 0) {
    const tooLarge = bare.filter(({ value }) => value > largest);
    const feetNearby =
      peers.some(({ heading }) => unitIn(heading) === 'ft') ||
      numbers.some((one) => one?.unit === 'ft');
    if (feetNearby || tooLarge.length > bare.length / 3) {
      const cause = feetNearby
        ? 'the table uses feet elsewhere'
        : `${tooLarge[0].value} is too much for metres`;
      notes.doubt('unit', `Column ${name} states no unit, and ${cause}.`, LENGTH_UNITS);
    } else notes.warn(`Column ${name} states no unit, and was read as metres.`);
  }
  return numbers.map((number) => number && toMetres(number.value, number.unit ?? known ?? 'm'));
}

/** The column that names each row's time zone. */
export function zoneColumn(columns: Column[]): Column | undefined {
  return columns.find(({ heading }) => /^(time.?zone|tz)$/i.test(heading));
}

function readCallTimes(table: CallTable, rows: RowValues[]): void {
  const { columns, mapping, rowNumbers, options, notes } = table;
  const mapped = fieldsOfKind('time').map((field) => mapping[field]);
  const peers = columns.filter((column) => mapped.includes(column) || mostly(column, isSurelyDate));
  const zone = zoneColumn(columns);
  const ofArrival = zoneStatedIn(`${mapping.eta?.heading} ${mapping.etaTime?.heading}`);
  const above = zoneStatedAround(table.linesAround);
  const shown = displayClock(options);
  const years = {};
  for (const field of fieldsOfKind('time')) {
    const [date, time] = [mapping[field], mapping[`${field}Time`]];
    if (!date) continue;
    const isOptional = PROGRESS_TIMES.includes(field);
    const own = isOptional ? new Notes(notes.optionName) : notes;
    if (!above && ofArrival && !zoneStatedIn(`${date.heading} ${time?.heading}`)) {
      own.warn(`Column ${quote(date.name)} was read in ${ofArrival.text}, like the arrivals.`);
    }
    const readings = readTimes(
      { date, time, zone },
      {
        options,
        notes: own,
        rowNumbers,
        peers,
        years,
        stated: above ?? ofArrival,
        abbreviations: 'colloquial',
      },
    );
    const [doubt] = isOptional ? own.doubts : [];
    if (doubt) {
      // A doubt about the list as a whole is raised anyway.
      if (notes.doubts.length === 0) {
        const cure = notes.optionName(doubt.option);
        notes.warn(`${doubt.message} That column is not read until ${cure} settles it.`);
      }
      continue;
    }
    own.warnings.forEach((warning) => notes.warn(warning));
    const isOwnColumn = date !== mapping.eta && date !== mapping.etd;
    const unread = isOptional && isOwnColumn ? readings.flatMap(({ fault }) => fault ?? []) : [];
    if (unread.length > 0) {
      const where = rowsText(unread.map(({ row }) => row));
      notes.warn(`${faultText(unread[0])}. That column gave no time in ${where}.`);
    }
    readings.forEach(({ instants, clock, fault }, at) => {
      if (fault && isOptional) return;
      if (fault) rows[at].faults.push(fault);
      if (clock) rows[at].values[field] = (shown ?? clock).format(instants[0]);
      if (instants.length < 2) return;
      const { name, cells } = time ?? date;
      const message = 'occurs twice as the clocks go back, and the first was taken';
      notes.warn(faultText(cellFault(rowNumbers[at], name, cells[at], message)));
    });
  }
}
