import type { Transaction } from '../../db/client';
import { exportPlan } from '../../formats/export/export-plan';
import { EXPORT_FORMATS, type ExportFormat, type PlanEntry } from '../../formats/export/plan-sheet';
import { words } from '../../formats/text/words';
import { formatLocal } from '../../solver/rules/grid';
import { type Caller, carrierFilter, mustSee } from '../access/caller';

export interface ScheduleFile {
  fileName: string;
  contentType: string;
  base64: string;
}

/** A carrier's key gets its own calls, without reasons, which may speak of other carriers' calls. */
export async function exportSchedule(
  db: Transaction,
  caller: Caller,
  id: string,
  format: ExportFormat,
): Promise<ScheduleFile> {
  const where = carrierFilter(caller);
  const found = await db.schedule.findUnique({
    where: { id },
    include: {
      terminal: true,
      assignments: { where, orderBy: [{ berthing: 'asc' }, { berthName: 'asc' }] },
      unscheduled: { where, orderBy: { reference: 'asc' } },
    },
  });
  const { terminal, assignments, unscheduled, createdAt, horizonStart } = mustSee(
    caller,
    found,
    'schedule',
    id,
  );
  const entries: PlanEntry[] = [
    ...assignments.map(({ call, berthName, berthing, handlingEnd, departure, cranes, cost }) => ({
      call: call as unknown as PlanEntry['call'],
      stay: {
        berth: berthName,
        berthing: berthing.toJSON(),
        handlingEnd: handlingEnd.toJSON(),
        departure: departure.toJSON(),
        cranes,
        cost,
      },
    })),
    ...unscheduled.map(({ call, reason }) => ({
      call: call as unknown as PlanEntry['call'],
      reason: caller.carrier === null ? reason : undefined,
    })),
  ];
  const { name, timeZone } = terminal;
  const sheet = {
    terminal: name,
    timeZone,
    terminalKey: terminal.id,
    madeAt: createdAt.toJSON(),
    entries,
  };
  return {
    fileName: `${[...words(name).slice(0, 6), formatLocal(+horizonStart, timeZone).slice(0, 10)].join('-')}.${format}`,
    contentType: EXPORT_FORMATS[format],
    base64: (await exportPlan(sheet, format)).toString('base64'),
  };
}
