import type { Transaction } from '../../db/client';
import type { Terminal } from '../../solver/problem';
import type { SolvedRecords } from '../schedules/stored-schedule';
import { equipmentOf, equipmentSelect, openCalls } from '../snapshots/snapshot';
import { present, withInstants } from '../storage/fields';
import { callInclude, callRecord, type CallRecord, vesselRecord } from '../storage/records';
import { readingsAround, tideReading } from '../tides/tide';

/** Enough of a call to say whose it is and when it is due. */
export interface CallIdentity extends Pick<CallRecord, 'id' | 'reference' | 'carrier' | 'eta'> {
  vessel: { name: string; imo?: string };
}

/** A terminal's data as it is now. */
export interface PresentData extends Pick<SolvedRecords, 'calls' | 'berths' | 'cranes'> {
  terminal: Terminal;
  /** The calls that are expected beyond the period that was read. */
  laterCalls: CallIdentity[];
}

interface Scope {
  terminalIds: string[];
  from: Date;
  to: Date;
  /** Wanted whatever their status, beside the open calls that come before `to`. */
  callIds: string[];
}

/** By terminal id. All that is checked comes from one statement, and so from one revision, without a lock. */
export async function readPresentData(
  db: Transaction,
  { terminalIds, from, to, callIds }: Scope,
): Promise<Map<string, PresentData>> {
  const rows = await db.terminal.findMany({
    relationLoadStrategy: 'join',
    where: { id: { in: terminalIds } },
    include: {
      ...equipmentSelect,
      tideReadings: { where: readingsAround(from, to), orderBy: { time: 'asc' } },
      calls: {
        where: { OR: [openCalls(to), { id: { in: callIds } }] },
        include: callInclude,
        orderBy: { id: 'asc' },
      },
    },
  });
  const later = await db.call.findMany({
    where: {
      terminalId: { in: terminalIds },
      status: 'EXPECTED',
      eta: { gte: to },
      id: { notIn: callIds },
    },
    select: { id: true, terminalId: true, reference: true, carrier: true, eta: true, vessel: true },
    orderBy: [{ eta: 'asc' }, { id: 'asc' }],
  });
  return new Map(
    rows.map((row) => {
      const { terminal, berths, cranes } = equipmentOf(row);
      const laterCalls = later
        .filter(({ terminalId }) => terminalId === row.id)
        .map((call) =>
          present<CallIdentity>({ ...withInstants(call), vessel: vesselRecord(call.vessel) }),
        );
      terminal.tide = row.tideReadings.map(tideReading);
      return [row.id, { terminal, berths, cranes, calls: row.calls.map(callRecord), laterCalls }];
    }),
  );
}
