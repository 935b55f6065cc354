import writeXlsxFile, { type Cell } from 'write-excel-file/node';
import { clockOf, localTime } from './local-time';
import { planColumns, type PlanSheet } from './plan-sheet';

const WIDTHS = { least: 9, most: 45 };

export function planXlsx(sheet: PlanSheet): Promise<Buffer> {
  const columns = planColumns(sheet);
  const clock = clockOf(sheet.timeZone);
  const rows = sheet.entries.map((entry) =>
    columns.map(({ kind, value }): Cell => {
      const cell = value(entry);
      if (typeof cell !== 'string')
        return cell === undefined ? null : { type: Number, value: cell };
      const time = kind === 'time' ? localTime(cell, clock) : undefined;
      if (time && !time.isRepeated) {
        return { type: Date, value: new Date(time.wallClock), format: 'yyyy-mm-dd hh:mm' };
      }
      // The text format keeps "=SUM(A1)" text even when someone edits the cell.
      return {
        type: String,
        value: time?.text ?? cell.replace(/[\p{Cc}\ufffe\uffff]/gu, ' '),
        format: '@',
      };
    }),
  );
  const header = columns.map(({ heading }): Cell => ({ value: heading, fontWeight: 'bold' }));
  const widths = columns.map(({ heading, kind, value }) => {
    const texts =
      kind === 'time'
        ? ['2000-01-01 00:00']
        : sheet.entries.map((entry) => String(value(entry) ?? ''));
    const longest = [heading, ...texts].reduce(
      (most, { length }) => Math.max(most, length + 2),
      WIDTHS.least,
    );
    return { width: Math.min(longest, WIDTHS.most) };
  });
  return writeXlsxFile([header, ...rows], {
    sheet: 'Plan',
    columns: widths,
    stickyRowsCount: 1,
  }).toBuffer();
}
