import { stringify } from 'csv-stringify/sync';
import { planCalendar } from './icalendar';
import { clockOf, localTime } from './local-time';
import { type ExportFormat, planColumns, type PlanSheet } from './plan-sheet';
import { planXlsx } from './xlsx';

const WRITERS = { csv: planCsv, xlsx: planXlsx, ics: planCalendar };

export async function exportPlan(sheet: PlanSheet, format: ExportFormat): Promise<Buffer> {
  return WRITERS[format](sheet);
}

function planCsv(sheet: PlanSheet): Buffer {
  const columns = planColumns(sheet);
  const clock = clockOf(sheet.timeZone);
  const rows = sheet.entries.map((entry) =>
    columns.map(({ kind, value }) => {
      const cell = value(entry);
      if (typeof cell !== 'string') return cell;
      return kind === 'time' ? localTime(cell, clock).text : cell.trim();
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
