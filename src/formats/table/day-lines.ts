// The Japan Meteorological Agency's tide tables, which have a line for each day: 24 hourly heights
// of three places in centimetres, the year, month, day and station in two places each, and then the
// high and low waters, which the hourly heights make needless.
import { type Sheet, TableBudget, toRow } from './sheet';

const DAY_LINE = /^((?:[ \d-]{2}\d){24})([ \d]\d)([ 01]\d)([ 0-3]\d)(\w\w)[ \d-]*$/;
const NO_READING = 999;

/** With a row for each hour. Undefined for any other text. */
export function readDayLines(text: string): Sheet | undefined {
  const lines = text.split('\n');
  if (!lines.slice(0, 20).some((line) => DAY_LINE.test(line))) return undefined;
  const budget = new TableBudget();
  const around: string[] = [];
  const body = lines.flatMap((line, at) => {
    // Editors may trim the spaces before a first height of one or two digits.
    const day = ['', ' ', '  '].map((lost) => DAY_LINE.exec(lost + line)).find(Boolean);
    if (!day) {
      const isDamaged = /^[ \d-]{30}/.test(line);
      if (!isDamaged) around.push(line);
      budget.addRow(1);
      return (isDamaged && toRow(at + 1, [line.trim().slice(0, 30), '0:00', 0])) || [];
    }
    const [, heights, year, month, date, station] = day;
    const twoDigits = (part: string): string => part.replace(' ', '0');
    const when = `${Number(year) < 70 ? 20 : 19}${[year, month, date].map(twoDigits).join('-')}`;
    return Array.from({ length: 24 }, (_, hour) => {
      const written = heights.slice(3 * hour, 3 * hour + 3);
      const height = Number(written.replaceAll(' ', ''));
      budget.addRow(4);
      const cell = height === NO_READING ? '' : Number.isNaN(height) ? written : height;
      return { number: at + 1, cells: [when, `${hour}:00`, cell, station] };
    });
  });
  const header = { number: 0, cells: ['Date', 'Time', 'Height (cm)', 'Station'] };
  return { around, rows: [header, ...body] };
}
