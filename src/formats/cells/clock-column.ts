import { HOUR, MINUTE } from '../../solver/rules/grid';
import { type Column, mostly } from '../table/columns';
import type { Notes } from '../table/notes';
import { HOUR_FRACTIONS, type ReadOptions } from '../table/read-options';
import { type Cell, isBlank } from '../table/sheet';
import { quote } from '../text/quote';
import { parseTimeText, type TimeText } from './date-text';
import { DAY } from './serial-date';

type ClockReader = (cell: Cell) => TimeText | undefined;

const HOURS = /^\d\d?([.,]\d+)?$/;

export function speaksOfTime(heading: string): boolean {
  return /time|hour|hora|heure|zeit|stunde|tijd|\bora\b|saat|\bkl|\btid\b|hhmm|時|时|시간|время/i.test(
    heading,
  );
}

/**
 * How to read a column's times of day. A bare number says nothing alone: `12` is noon among whole
 * hours, but 00:12 beside `631`, and `0.25` is a quarter of an hour beside `1.75`.
 */
export function clockReader({ heading, cells }: Column): ClockReader {
  const texts = cells.filter((cell) => !isBlank(cell)).map(String);
  const all = (pattern: RegExp): boolean => texts.every((text) => pattern.test(text));
  const some = (pattern: RegExp): boolean => texts.some((text) => pattern.test(text));
  if (all(/^\d{1,4}$/) && some(/^\d{3}/)) {
    return (cell) => parseTimeText(String(cell).padStart(4, '0'));
  }
  const isHours =
    speaksOfTime(heading) &&
    all(HOURS) &&
    texts.every((text) => numberOf(text) <= 24) &&
    (all(/^\d+([.,]0+)?$/) || texts.some((text) => numberOf(text) > 1));
  if (!isHours) return parseTimeText;
  return some(/[.,][6-9]|[.,]\d{3}/) || /decimal/i.test(heading) ? decimalHours : hoursAndMinutes;
}

/** As `clockReader`, and it settles whether 6.25 is a quarter past or 25 minutes past, or asks. */
export function settledClockReader(
  column: Column,
  given: ReadOptions['hourFractions'],
  notes: Notes,
): ClockReader {
  const usual = clockReader(column);
  const cells = column.cells.filter((cell) => !isBlank(cell));
  const open = cells.filter((cell) => /[.,]\d*[1-9]/.test(String(cell)));
  const areHours =
    cells.every((cell) => HOURS.test(String(cell))) && cells.some((cell) => numberOf(cell) > 1);
  if (!areHours || open.length === 0) return usual;
  if (given) return given === 'decimal' ? decimalHours : hoursAndMinutes;
  if (usual === decimalHours || /h[.:]?mm/i.test(column.heading)) return usual;

  const keepsBeat = (read: ClockReader): boolean => {
    const times = cells.map((cell) => read(cell)?.millis ?? NaN);
    const steps = times.slice(1).map((time, at) => (time - times[at] + DAY) % DAY);
    return steps.length >= 2 && steps.every((step) => step === steps[0]);
  };
  const even = [decimalHours, hoursAndMinutes].filter(keepsBeat);
  if (even.length === 1) return even[0];
  const example = `${quote(String(open[0]))} in column ${quote(column.name)}`;
  // Nobody writes minutes with one digit, and few lists have only 25 and 50 minutes past.
  const mayBeDecimal =
    cells.some((cell) => !parseTimeText(cell) && /[.,]/.test(String(cell))) ||
    (open.length >= 3 && open.every((cell) => /[.,](25|50)$/.test(String(cell))));
  if (mayBeDecimal) {
    notes.doubt(
      'hourFractions',
      `${example} could be decimal hours, or hours and minutes.`,
      HOUR_FRACTIONS,
    );
  } else {
    notes.warn(
      `Times like ${example} were read as hours and minutes. If they are decimal hours, use ${notes.optionName('hourFractions')}.`,
    );
  }
  return hoursAndMinutes;
}

function numberOf(cell: Cell): number {
  return Number(String(cell).replace(',', '.'));
}

function decimalHours(cell: Cell): TimeText | undefined {
  const millis = Math.round((numberOf(cell) * HOUR) / MINUTE) * MINUTE;
  return millis <= DAY ? { millis } : undefined;
}

/** A spreadsheet drops the last zero of 6.30. */
function hoursAndMinutes(cell: Cell): TimeText | undefined {
  return parseTimeText(numberOf(cell).toFixed(2).replace('.', ':'));
}

/** Joins a column of AM and PM to the times on its left. */
export function withHalvesOfDay(columns: Column[]): Column[] {
  return columns.map((column, index) => {
    const halves = columns[index + 1] as Column | undefined;
    const isHalf = (cell: Cell): boolean => /^[ap]\.?m\.?$/i.test(String(cell));
    if (!halves || !mostly(halves, isHalf)) return column;
    // In French and Spanish tables, PM stands for high water.
    const fits = column.cells.every(
      (cell, at) =>
        isBlank(halves.cells[at]) ||
        (isHalf(halves.cells[at]) && /(^|\s)(0?\d|1[0-2]):\d\d(:\d\d)?$/.test(String(cell))),
    );
    const cells = column.cells.map((cell, at) =>
      isHalf(halves.cells[at]) ? `${cell} ${halves.cells[at]}` : cell,
    );
    return fits ? { ...column, cells } : column;
  });
}
