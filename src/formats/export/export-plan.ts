import { planCsv } from './csv';
import type { ExportFormat } from './export-formats';
import { planCalendar } from './icalendar';
import type { PlanSheet } from './plan-sheet';
import { planXlsx } from './xlsx';

const WRITERS = { csv: planCsv, xlsx: planXlsx, ics: planCalendar };

export async function exportPlan(sheet: PlanSheet, format: ExportFormat): Promise<Buffer> {
  return WRITERS[format](sheet);
}
