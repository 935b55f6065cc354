import { stringify } from 'csv-stringify/sync';
import { clockOf, localTime } from './local-time';
import type { Table } from './table';

export function writeCsv({ columns, cells, timeZone }: Table): Buffer {
  const clock = clockOf(timeZone);
  const rows = cells.map((row) =>
    row.map((cell, at) => {
      if (typeof cell !== 'string') return cell;
      return columns[at].kind === 'time' ? localTime(cell, clock).text : cell.trim();
    }),
  );
  const text = stringify([columns.map(({ heading }) => heading), ...rows], {
    // Without the mark, Excel reads UTF-8 as a local code page.
    bom: true,
    record_delimiter: 'windows',
    escape_formulas: true,
    // Where a spreadsheet splits at semicolons or tabs, what follows one must not start a cell.
    quoted_match: /[;\t\r\n]/,
  });
  return Buffer.from(text);
}
