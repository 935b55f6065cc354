import type { Schedule, Transaction } from '../../db/client';
import type { Violation } from '../../solver/check/violation';
import { type Drift, driftOf } from './drift';
import { ImmutableCache } from '../storage/immutable-cache';
import { readPresentData } from './present-data';
import { recheck } from './recheck';
import { rateOptionsOf, readAssignments, readSolved } from '../schedules/stored-schedule';

/** How a schedule stands against its terminal's data as it is now. */
export interface Freshness {
  scheduleId: string;
  changes: Drift[];
  violations: Violation[];
  /** Whose the calls are that `violations` may name. */
  calls: CallIdentity[];
}

export interface CallIdentity {
  reference: string;
  carrier?: string;
  vessel: { name: string; imo?: string };
}

/** By schedule and revision, since every display that follows a plan asks again at each change. */
const known = new ImmutableCache<Freshness>(8);

export async function readFreshness(db: Transaction, schedules: Schedule[]): Promise<Freshness[]> {
  const terminals = await db.terminal.findMany({
    where: { id: { in: schedules.map(({ terminalId }) => terminalId) } },
    select: { id: true, revision: true },
  });
  const revisions = new Map(terminals.map(({ id, revision }) => [id, revision]));
  const byKey = new Map(
    schedules.map((schedule) => [`${schedule.id} ${revisions.get(schedule.terminalId)}`, schedule]),
  );
  // A change in between only makes an entry newer than its key, which nobody asks for again.
  return known.read([...byKey.keys()], async (keys) => {
    const found = await compare(
      db,
      keys.map((key) => byKey.get(key)!),
    );
    return keys.flatMap((key, at): [string, Freshness][] => (found[at] ? [[key, found[at]]] : []));
  });
}

/** Undefined for a schedule whose terminal has just been removed. */
async function compare(db: Transaction, schedules: Schedule[]): Promise<(Freshness | undefined)[]> {
  const snapshots = await readSolved(
    db,
    schedules.map(({ runId }) => runId),
  );
  const allStays = await readAssignments(
    db,
    schedules.map(({ id }) => id),
  );
  const present = await readPresentData(db, {
    terminalIds: schedules.map(({ terminalId }) => terminalId),
    from: new Date(Math.min(...schedules.map(({ horizonStart }) => +horizonStart))),
    to: new Date(Math.max(...schedules.map(({ horizonEnd }) => +horizonEnd))),
    callIds: [...new Set(snapshots.flatMap(({ records }) => records.calls.map(({ id }) => id)))],
  });
  return schedules.map((schedule) => {
    const solved = snapshots.find(({ id }) => id === schedule.runId);
    const now = present.get(schedule.terminalId);
    if (!solved || !now) return undefined;
    const stays = allStays.filter(({ scheduleId }) => scheduleId === schedule.id);
    const changes = driftOf(solved, stays, now);
    const violations =
      changes.length > 0 ? recheck(solved, stays, now, rateOptionsOf(schedule)) : [];
    const calls = now.calls.map(({ reference, carrier, vessel }) => ({
      reference,
      carrier,
      vessel,
    }));
    return {
      scheduleId: schedule.id,
      changes,
      violations,
      calls: violations.length > 0 ? calls : [],
    };
  });
}
