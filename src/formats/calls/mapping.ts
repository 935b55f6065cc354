import { parseDateText, parseTimeText } from '../cells/date-text';
import { type Column, mostly, namedColumn, names } from '../table/columns';
import type { Notes } from '../table/notes';
import { isBlank } from '../table/sheet';
import { quote } from '../text/quote';
import { fold } from '../text/words';
import { CALL_FIELDS, type CallField, isTimeField, matchHeading, TIME_FIELDS } from './fields';

export type Mapping = Partial<Record<CallField, Column>>;

/** Fields where taking the wrong one of two columns would change the plan. */
const WEIGHTY: CallField[] = ['eta', 'etd', 'workload', 'arrivalDraft', 'departureDraft'];

/** The column for each field. `given` outranks the headings, and an empty name there means none. */
export function mapColumns(
  columns: Column[],
  given: Partial<Record<CallField, string>>,
  notes: Notes,
): Mapping {
  const mapping: Mapping = {};
  for (const field of CALL_FIELDS) {
    const name = given[field];
    if (name) mapping[field] = namedColumn(columns, name, notes, { option: 'columns', field });
  }
  const taken = new Set(Object.values(mapping));
  const free = columns.filter((column) => !taken.has(column));
  const matches = free
    .flatMap((column) => {
      const match = matchHeading(column.heading);
      return match ? [{ ...match, column, isEmpty: column.cells.every(isBlank) }] : [];
    })
    .sort((a, b) => Number(a.isEmpty) - Number(b.isEmpty) || a.rank - b.rank);

  for (const field of CALL_FIELDS.filter((one) => given[one] === undefined)) {
    const [best, rival] = matches.filter(
      (match) => match.field === field && !(isTimeField(field) && holdsTimesOnly(match.column)),
    );
    if (!best) continue;
    mapping[field] = best.column;
    if (!rival || rival.isEmpty || !WEIGHTY.includes(field)) continue;
    if (rival.rank > best.rank && field !== 'workload') continue;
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

  for (const field of TIME_FIELDS) {
    const date = mapping[field];
    if (!date || given[`${field}Time`] !== undefined || holdsOwnTimes(date)) continue;
    const rank = matchHeading(date.heading)?.rank;
    const sameName = matches.filter((match) => match.field === field && match.rank === rank);
    const isActual = (column: Column): boolean => /^(at[ad]|actual)/.test(fold(column.heading));
    const otherName = matches.filter((match) => match.field === field && !isActual(match.column));
    const beside = free.filter(
      ({ index, heading }) =>
        index === date.index + 1 && /^$|time|hour|hora|heure|zeit|tijd/i.test(heading),
    );
    mapping[`${field}Time`] = [
      ...sameName.map(({ column }) => column),
      ...beside,
      ...otherName.map(({ column }) => column),
    ].find((column) => column !== date && holdsTimesOnly(column));
  }

  if (mapping.workload) mapping.discharge = mapping.load = mapping.restow = undefined;
  if (!mapping.eta)
    notes.doubt('columns', 'No column of arrival times was found.', names(columns), 'eta');
  if (!(mapping.vessel ?? mapping.imo ?? mapping.reference)) {
    notes.doubt('columns', 'No column of vessels was found.', names(columns), 'vessel');
  }
  return mapping;
}

function holdsTimesOnly(column: Column): boolean {
  return mostly(column, (cell) => parseTimeText(cell) && !parseDateText(cell));
}

/** A spreadsheet may give a plain date the time 00:00. */
function holdsOwnTimes(column: Column): boolean {
  return mostly(column, (cell) => parseDateText(cell)?.time?.millis);
}
