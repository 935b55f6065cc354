import { HOUR, MINUTE } from '../../solver/rules/grid';
import { type Column, mostly } from '../table/columns';
import { type Cell, isBlank } from '../table/sheet';
import { parseTimeText, type TimeText } from './date-text';

export function speaksOfTime(heading: string): boolean {
  return /time|hour|hora|heure|zeit|stunde|tijd|\bora\b|saat|\bkl|\btid\b|hhmm|時|时|시간|время/i.test(
    heading,
  );
}

/**
 * How to read a column's times of day. A bare number says nothing alone: `12` is noon among whole
 * hours, but 00:12 beside `631`, and `0.25` is a quarter of an hour beside `1.75`.
 */
export function clockReader({ heading, cells }: Column): (cell: Cell) => TimeText | undefined {
  const texts = cells.filter((cell) => !isBlank(cell)).map(String);
  const numberOf = (cell: Cell): number => Number(String(cell).replace(',', '.'));
  const all = (pattern: RegExp): boolean => texts.every((text) => pattern.test(text));
  const some = (pattern: RegExp): boolean => texts.some((text) => pattern.test(text));
  if (all(/^\d{1,4}$/) && some(/^\d{3}/)) {
    return (cell) => parseTimeText(String(cell).padStart(4, '0'));
  }
  const isHours =
    speaksOfTime(heading) &&
    all(/^\d\d?([.,]\d+)?$/) &&
    texts.every((text) => numberOf(text) <= 24) &&
    (all(/^\d+([.,]0+)?$/) || (some(/[.,][6-9]/) && texts.some((text) => numberOf(text) > 1)));
  if (!isHours) return parseTimeText;
  return (cell) => ({ millis: Math.round((numberOf(cell) * HOUR) / MINUTE) * MINUTE });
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
