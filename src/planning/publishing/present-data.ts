import type { Transaction } from '../../db/client';
import type { Terminal } from '../../solver/problem';
import {
  berthRecord,
  callInclude,
  callRecord,
  craneRecord,
  profileRecord,
} from '../storage/records';
import { equipmentSelect, openCalls } from '../snapshots/snapshot';
import { readingsAround, tideReading } from '../tides/tide';
import { problemBerth, problemCrane, problemProfile, terminalFigures } from '../storage/to-problem';
import type { SolvedRecords } from '../snapshots/solved-records';

/** A terminal's data as it is now. */
export interface PresentData extends SolvedRecords {
  revision: number;
  terminal: Terminal;
}

interface Scope {
  terminalIds: string[];
  from: Date;
  to: Date;
  /** Wanted whatever their status, beside the open calls that come before `to`. */
  callIds: string[];
}

/** By terminal id. It is one statement, so it sees one revision of each without taking a lock. */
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
        where: {
          OR: [openCalls(to), { id: { in: callIds } }],
        },
        include: callInclude,
        orderBy: { id: 'asc' },
      },
    },
  });
  return new Map(
    rows.map((row) => {
      const [berths, cranes] = [row.berths.map(berthRecord), row.cranes.map(craneRecord)];
      const terminal = {
        ...terminalFigures(row),
        berths: berths.map(problemBerth),
        cranes: cranes.map(problemCrane),
        profiles: row.profiles.map(profileRecord).map(problemProfile),
        tide: row.tideReadings.map(tideReading),
      };
      const calls = row.calls.map(callRecord);
      return [row.id, { revision: row.revision, terminal, berths, cranes, calls }];
    }),
  );
}
