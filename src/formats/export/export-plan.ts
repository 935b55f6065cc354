import { writeCsv } from './csv';
import { planCalendar } from './icalendar';
import { type ExportFormat, type PlanSheet, planTable } from './plan-sheet';
import { stampText } from './standing';
import { writeXlsx } from './xlsx';

export async function exportPlan(sheet: PlanSheet, format: ExportFormat): Promise<Buffer> {
  if (format === 'ics') return planCalendar(sheet);
  const table = planTable(sheet, new Date().toJSON());
  if (format === 'csv') return writeCsv(table);
  return writeXlsx([{ ...table, name: 'Plan' }], stampText(sheet));
}
