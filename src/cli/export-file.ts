import { extname } from 'node:path';
import { EXPORT_FORMATS, type ExportFormat, type PlanEntry } from '../formats/export/plan-sheet';
import { InputError } from '../solver/input-error';
import type { Problem } from '../solver/problem';
import type { Stay, Unscheduled } from '../solver/schedule';
import { writeOutputFile } from './files';

export function formatOfFile(path: string): ExportFormat {
  const format = extname(path).slice(1).toLowerCase();
  if (Object.hasOwn(EXPORT_FORMATS, format)) return format as ExportFormat;
  throw new InputError([{ path, message: 'must end in .csv, .xlsx or .ics' }]);
}

/** A call without a stay is listed as left out, whether or not a reason is given. */
export async function writeExport(
  path: string | undefined,
  format: ExportFormat,
  { terminal, calls }: Problem,
  stays: Stay[],
  unscheduled: Unscheduled[],
): Promise<void> {
  const { exportPlan } = await import('../formats/export/export-plan.js');
  const byCall = new Map(stays.map((stay) => [stay.call, stay]));
  const reasons = new Map(unscheduled.map(({ call, reason }) => [call, reason]));
  const order = ({ stay }: PlanEntry): number =>
    stay ? Date.parse(stay.berthing) : Number.MAX_VALUE;
  const entries = calls
    .map((call) => ({
      call,
      stay: byCall.get(call.reference),
      reason: reasons.get(call.reference),
    }))
    .sort((a, b) => order(a) - order(b));
  const { name, timeZone } = terminal;
  const sheet = {
    terminal: name,
    terminalKey: name,
    timeZone,
    madeAt: new Date().toJSON(),
    entries,
  };
  writeOutputFile(path, await exportPlan(sheet, format));
}
