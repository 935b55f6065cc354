import { clockReader, speaksOfTime } from '../cells/clock-column';
import { isSurelyDate, parseDateText } from '../cells/date-text';
import { markNumbers } from '../cells/mark-text';
import { parseNumberText } from '../cells/numbers';
import { zoneStatedIn } from '../cells/stated-zones';
import { unitIn } from '../cells/units';
import { type Column, mostly, namedColumn, names, ownName } from '../table/columns';
import type { Notes } from '../table/notes';
import { KEY_HEADING } from '../table/records';
import { type Cell, isBlank } from '../table/sheet';
import { quote } from '../text/quote';
import { refusal } from '../text/refusal';
import { fold } from '../text/words';
import {
  CALL_FIELDS,
  type CallField,
  fieldsOfKind,
  isTimeField,
  PROGRESS_TIMES,
  STAND_INS,
  VALUE_FIELDS,
} from './fields';
import { type HeadingMatch, matchHeading, namesBerth, namesQuay } from './headings';
import { statusMeaning } from './statuses';

export type Mapping = Partial<Record<CallField, Column>>;

/** Fields where taking the wrong one of two columns would change the plan. */
const WEIGHTY: CallField[] = ['eta', 'etd', 'workload', 'arrivalDraft', 'departureDraft'];

const TIME_FIELDS = fieldsOfKind('time');
const PARTS = ['discharge', 'load', 'restow'] as const;
const DAYS = /^(date|day|datum|fecha|data|日期)$/;

type Match = HeadingMatch & { column: Column; isEmpty: boolean };

/** The column for each field. `given` outranks the headings, and an empty name there means none. */
export function mapColumns(
  columns: Column[],
  given: Partial<Record<CallField, string>>,
  notes: Notes,
): Mapping {
  const mapping: Mapping = {};
  for (const { field } of CALL_FIELDS) {
    const name = given[field];
    if (name) mapping[field] = namedColumn(columns, name, notes, { option: 'columns', field });
  }
  const taken = new Set(Object.values(mapping));
  const free = columns.filter((column) => !taken.has(column));
  const matches = free
    .flatMap((column) => {
      const match = matchHeading(column.heading);
      const isEmpty = column.cells.every(isBlank);
      return match && (isEmpty || holdsItsKind(match, column))
        ? [{ ...match, column, isEmpty }]
        : [];
    })
    .sort(
      (a, b) => Number(a.isEmpty) - Number(b.isEmpty) || a.rank - b.rank || zoned(b) - zoned(a),
    );

  for (const field of VALUE_FIELDS.filter((one) => given[one] === undefined)) {
    const [best, rival] = matches.filter(
      (match) => match.field === field && !(isTimeField(field) && holdsTimesOnly(match.column)),
    );
    if (!best) continue;
    mapping[field] = best.column;
    if (!rival || rival.isEmpty || !WEIGHTY.includes(field)) continue;
    if (rival.rank > best.rank && isTimeField(field)) continue;
    const both = [best.column, rival.column];
    const isTwin = best.column.cells.every((cell, at) => cell === rival.column.cells[at]);
    if (fold(best.column.heading) === fold(rival.column.heading) && !isTwin) {
      notes.doubt(
        'columns',
        `Two columns are headed ${quote(best.column.heading)}.`,
        names(both),
        field,
      );
    }
    notes.warn(
      `Column ${quote(best.column.name)} was read as ${field}, and not ${quote(rival.column.name)}.`,
    );
  }

  // With one column of days, arrivals and departures are only times of day.
  const days = free.find(
    (column) => DAYS.test(ownName(column.heading)) && mostly(column, parseDateText),
  );
  for (const field of TIME_FIELDS.filter((one) => given[one] === undefined)) {
    if (matches.some((match) => match.field === field && !match.isEmpty)) mapping[field] ??= days;
  }

  for (const field of TIME_FIELDS) {
    const date = mapping[field];
    if (!date || given[`${field}Time`] !== undefined || holdsOwnTimes(date)) continue;
    const rank = matchHeading(date.heading)?.rank;
    const sameName = matches.filter((match) => match.field === field && match.rank === rank);
    const otherName = matches.filter((match) => match.field === field);
    const beside = free.filter(
      ({ index, heading }) =>
        date !== days && index === date.index + 1 && (!heading || speaksOfTime(heading)),
    );
    mapping[`${field}Time`] = [
      ...sameName.map(({ column }) => column),
      ...beside,
      ...otherName.map(({ column }) => column),
    ].find((column) => column !== date && holdsTimesOnly(column));
  }

  for (const [field, standIns] of STAND_INS) {
    const isFilled = (one: CallField): boolean => mapping[one]?.cells.every(isBlank) === false;
    const standIn =
      standIns.find(isFilled) ??
      (mapping[field] ? undefined : standIns.find((one) => mapping[one]));
    if (given[field] !== undefined || isFilled(field) || !standIn) continue;
    mapping[field] = mapping[standIn];
    if (given[`${field}Time`] === undefined) mapping[`${field}Time`] = mapping[`${standIn}Time`];
  }
  if (given.status === undefined) mapping.status ??= free.map(asStatuses).find(Boolean);
  // A planned berth must not bind the next plan, but it does tell where a berthed vessel lies.
  const tellsProgress = mapping.status ?? mapping.actualArrival ?? mapping.actualBerthing;
  if (tellsProgress && given.actualBerth === undefined) {
    const berths = free.filter(
      (column) => namesBerth(column.heading) && !mostly(column, isSurelyDate),
    );
    mapping.actualBerth = berths.find(({ heading }) => /actual/i.test(heading)) ?? berths.at(0);
  }

  // The far end alone does not tell which way the vessel lies from it.
  if (!mapping.position && !given.positionEnd) mapping.positionEnd = undefined;
  if (!mapping.bollard && !given.bollardEnd) mapping.bollardEnd = undefined;
  if (given.quay === undefined && fieldsOfKind('mark').some((field) => mapping[field])) {
    mapping.quay =
      mapping.actualBerth ??
      free.find((column) => namesQuay(column.heading) && !mostly(column, isSurelyDate));
  }

  settleWorkload(mapping, given, matches, notes);
  if (!mapping.eta) {
    const hasDates = columns.some(({ cells }) => cells.some(parseDateText));
    if (!hasDates && notes.doubts.length === 0) {
      throw refusal('The file holds no list of calls: no column has dates of arrival.');
    }
    notes.doubt('columns', 'No column of arrival times was found.', names(columns), 'eta');
  }
  if (!(mapping.vessel ?? mapping.imo ?? mapping.reference)) {
    notes.doubt('columns', 'No column of vessels was found.', names(columns), 'vessel');
  }
  return mapping;
}

/** "Shift" may also head day and night, "Berthed" yes and no, and "Position" a place in a queue. */
function holdsItsKind({ field, rank }: HeadingMatch, column: Column): boolean {
  if (fieldsOfKind('mark').some((mark) => mark === field)) {
    const marks = column.cells.flatMap(markNumbers);
    const isVague = field === 'position' && rank > 0 && !unitIn(column.heading);
    if (!isVague) return marks.length > 0;
    const isMark = (cell: Cell): boolean => markNumbers(cell).length > 0;
    return mostly(column, isMark) && marks.some((mark) => mark > Math.max(50, column.cells.length));
  }
  if (field === 'restow') return mostly(column, parseNumberText);
  if (field === 'discharge' || field === 'load') return column.cells.some(parseNumberText);
  const isProgress = isTimeField(field) && PROGRESS_TIMES.includes(field);
  return !isProgress || column.cells.some((cell) => /\d/.test(String(cell)));
}

/** The column of statuses, and then any others that are headed like one or stand for one. */
export function statusColumns(columns: Column[], { status }: Mapping): Column[] {
  const others = columns
    .filter(({ index }) => index !== status?.index)
    .flatMap((column) =>
      matchHeading(column.heading)?.field === 'status' ? column : (asStatuses(column) ?? []),
    );
  return status ? [status, ...others] : [];
}

const YES = /^(y|yes|true|1|x|✓|si|sim|oui|ja?|evet|да|是|○)$/i;
const NO = /^(n|no|false|0|nao|não|non|nein|nee|hayır|нет|否)$/i;

/** A column headed "Cancelled" that says yes or no, or the keys of lists such as `berthed` and `expected`. */
function asStatuses(column: Column): Column | undefined {
  const { heading, cells } = column;
  if (heading === KEY_HEADING) {
    return cells.some((cell) => statusMeaning(String(cell))) ? column : undefined;
  }
  const texts = cells.map(String);
  const isFlag =
    statusMeaning(heading) === 'cancelled' &&
    texts.every((text) => isBlank(text) || YES.test(text) || NO.test(text));
  return isFlag
    ? { ...column, cells: texts.map((text) => (YES.test(text) ? 'cancelled' : '')) }
    : undefined;
}

/** Of a time in UTC and the same in local time, the first needs no further word. */
function zoned({ column }: Match): number {
  return Number(zoneStatedIn(column.heading)?.kind === 'zone');
}

/** Leaves either the workload's column or those of its parts. */
function settleWorkload(
  mapping: Mapping,
  given: Partial<Record<CallField, string>>,
  matches: Match[],
  notes: Notes,
): void {
  const whole = mapping.workload;
  const mayBeCapacity = whole && !given.workload && /^teus?$/.test(fold(whole.heading));
  if (mayBeCapacity && mapping.discharge && mapping.load) mapping.workload = undefined;
  else if (mayBeCapacity && whole.cells.some((cell) => /^\d\d[,. ]?\d{3}$/.test(String(cell)))) {
    notes.warn(`Column ${quote(whole.name)} was read as the workload, but may be the capacity.`);
  }
  const spread = PARTS.filter((field) => !given[field])
    .map((field) => matches.filter((match) => match.field === field && !match.isEmpty))
    .filter((same) => same.length > 1)
    .flatMap((same) => same.map(({ column }) => quote(column.name)));
  if (!mapping.workload && spread.length > 0) {
    notes.warn(`No workload was read, since ${spread.join(', ')} may or may not add up to it.`);
  }
  // Restows alone are no workload.
  const hasParts = mapping.discharge ?? mapping.load ?? given.restow;
  if (mapping.workload || spread.length > 0 || !hasParts)
    for (const part of PARTS) mapping[part] = undefined;
}

function holdsTimesOnly(column: Column): boolean {
  const readClock = clockReader(column);
  return mostly(column, (cell) => readClock(cell) && !parseDateText(cell));
}

/** A spreadsheet may give a plain date the time 00:00. */
function holdsOwnTimes(column: Column): boolean {
  return mostly(column, (cell) => parseDateText(cell)?.time?.millis);
}
