import type { Transaction } from '../../db/client';
import { exportPlan } from '../../formats/export/export-plan';
import { EXPORT_FORMATS, type ExportFormat, type PlanEntry } from '../../formats/export/plan-sheet';
import { nameInFile } from '../../formats/export/standing';
import { formatLocal } from '../../solver/rules/grid';
import { type Caller, mustSee } from '../access/caller';
import { ownEntries, readCarriers, scheduleFilter } from '../access/carrier-view';
import { readStamps } from '../publishing/standing';
import type { StoredAssignment, StoredLeftOut } from '../schedules/stored-schedule';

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
  const found = await db.schedule.findFirst({
    where: { ...scheduleFilter(caller), id },
    include: {
      terminal: true,
      assignments: { orderBy: [{ berthing: 'asc' }, { berthName: 'asc' }] },
      unscheduled: { orderBy: { reference: 'asc' } },
    },
  });
  const schedule = mustSee(caller, found, 'schedule', id);
  const { terminal, assignments, unscheduled, horizonStart } = schedule;
  const callIds = [...assignments, ...unscheduled].map(({ callId }) => callId);
  const carriers = await readCarriers(db, caller, callIds);
  const served = ownEntries(caller, carriers, assignments as unknown as StoredAssignment[]);
  const leftOut = ownEntries(caller, carriers, unscheduled as unknown as StoredLeftOut[]);
  const entries: PlanEntry[] = [
    ...served.map(
      ({
        call,
        berthName,
        position,
        berthing,
        handlingEnd,
        departure,
        cranes,
        cost,
        placeCost,
      }) => ({
        call,
        stay: {
          berth: berthName,
          position: position ?? undefined,
          berthing: berthing.toJSON(),
          handlingEnd: handlingEnd.toJSON(),
          departure: departure.toJSON(),
          cranes,
          cost,
          placeCost: placeCost ?? undefined,
        },
      }),
    ),
    ...leftOut.map(({ call, reason }) => ({
      call,
      reason: caller.carrier === null ? reason : undefined,
    })),
  ];
  const { name, timeZone } = terminal;
  const [stamp] = await readStamps(db, [schedule]);
  const sheet = { ...stamp, terminal: name, terminalKey: terminal.id, entries };
  return {
    fileName: `${[...nameInFile(name), formatLocal(+horizonStart, timeZone).slice(0, 10)].join('-')}.${format}`,
    contentType: EXPORT_FORMATS[format],
    base64: (await exportPlan(sheet, format)).toString('base64'),
  };
}
