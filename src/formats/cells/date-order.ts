import type { Column } from '../table/columns';
import type { Notes } from '../table/notes';
import { quote } from '../text/quote';
import { type DateOrder, type DateText, midnightOf, parseDateText } from './date-text';

const OPEN_ORDERS = ['dmy', 'mdy'] as const;

/**
 * Whether a column's dates have the day or the month first. A heading such as `dd/mm/yyyy` settles
 * it, or any one date of the column, or else the table's other dates.
 */
export function settleDateOrder(
  column: Column,
  dates: (DateText | undefined)[],
  peers: Column[],
  notes: Notes,
): DateOrder {
  const stated = /\b(d)d?[-/. ]mm?\b|\b(m)m?[-/. ]dd?\b|\byy[-/. ]mm/i.exec(column.heading);
  if (stated) return stated[1] ? 'dmy' : stated[2] ? 'mdy' : 'ymd';
  const open = dates.filter((date): date is DateText => date !== undefined && !date.readings.fixed);
  const example = (test: (date: DateText) => boolean): string =>
    quote(column.cells[dates.findIndex((date) => date && !date.readings.fixed && test(date))]);
  const doubt = (message: string, choices: readonly DateOrder[] = OPEN_ORDERS): DateOrder => {
    notes.doubt('dateOrder', `In column ${quote(column.name)}, ${message}.`, choices);
    return choices[0];
  };

  let proven = provenOrders(open);
  if (proven.length > 1) {
    const [dayFirst, monthFirst] = OPEN_ORDERS.map((order) =>
      example((date) => proves(date, order)),
    );
    return doubt(`${dayFirst} has the day first, but ${monthFirst} the month`);
  }
  const alike = (): DateText[] =>
    peers
      .flatMap(({ cells }) => cells.flatMap((cell) => parseDateText(cell) ?? []))
      .filter((date) => !date.readings.fixed && spelling(date) === spelling(open[0]));
  // A column of one day has no spread to tell by.
  const isOneDay = new Set(open.map(({ readings }) => JSON.stringify(readings))).size === 1;
  if (isTighterYearFirst(isOneDay ? alike() : open, proven[0] ?? 'dmy')) {
    const choices = ['ymd' as const, ...(proven.length > 0 ? proven : OPEN_ORDERS)];
    return doubt(`${example(() => true)} could have the year first or last`, choices);
  }
  if (proven.length === 0 && open.some(readsBothWays)) {
    proven = provenOrders(alike());
    if (proven.length === 1) return proven[0];
    if (!open.every(({ mark }) => mark === '.')) {
      return doubt(`dates like ${example(readsBothWays)} could have the day or the month first`);
    }
    notes.warn('Dates with points, which nobody writes month first, were read day first.');
    return 'dmy';
  }
  return proven[0] ?? 'dmy';
}

/** Only dates spelt alike speak for each other: `9-14` in another column may be a range of bollards. */
function spelling({ readings: { dmy, mdy }, mark, time }: DateText): string {
  return `${mark} ${(dmy ?? mdy)?.year ? 'with a year' : time ? 'with a time' : 'bare'}`;
}

function provenOrders(dates: DateText[]): DateOrder[] {
  return OPEN_ORDERS.filter((order) => dates.some((date) => proves(date, order)));
}

function proves({ readings }: DateText, order: 'dmy' | 'mdy'): boolean {
  return readings[order] !== undefined && readings[order === 'dmy' ? 'mdy' : 'dmy'] === undefined;
}

function readsBothWays({ readings: { dmy, mdy } }: DateText): boolean {
  return dmy !== undefined && mdy !== undefined && dmy.day !== mdy.day;
}

/** `26-08-17, 26-08-18` are two days with the year first, but a year apart with the year last. */
function isTighterYearFirst(dates: DateText[], other: DateOrder): boolean {
  if (dates.length === 0 || !dates.every(({ readings }) => readings.ymd)) return false;
  const spread = (order: DateOrder): number => {
    const days = dates
      .flatMap(({ readings }) => readings[order] ?? [])
      .map((day) => midnightOf(day, 0) ?? 0)
      .sort((a, b) => a - b);
    return days[days.length - 1] - days[0];
  };
  return spread('ymd') < spread(other);
}
