// Whether a schedule still tells the truth: what has changed since its solve, and what it now breaks.
import type { Schedule, Transaction } from '../../db/client';
import type { Violation } from '../../solver/check/violation';
import { isHindsight, readAssignments, readSolved } from '../schedules/stored-schedule';
import { ImmutableCache } from '../storage/immutable-cache';
import { callFairly } from '../threads/run-fairly';
import { ageingOf, type TimedDrift } from './ageing';
import { type Drift, driftOf } from './drift';
import { type CallIdentity, readPresentData } from './present-data';
import { recheck } from './recheck';

/** How a schedule stands against its terminal's data and the time. */
export interface Freshness {
  scheduleId: string;
  changes: Drift[];
  /** Whether any of the changes is one of the data, and not only of the time. */
  dataChanged: boolean;
  violations: Violation[];
  expired: boolean;
  /** Whose the calls are that `violations` may name. */
  calls: CallIdentity[];
  /** When this may next differ without any change to the data, in epoch milliseconds. */
  holdsUntil: number;
}

/** The part of freshness that takes work to find, and hardly depends on the time. */
interface Comparison extends Pick<Freshness, 'scheduleId' | 'changes' | 'violations' | 'calls'> {
  ageing: TimedDrift[];
  /** The actual times in the records. Each counts only once it has passed. */
  actualTimes: number[];
}

/** By schedule and revision, since every display that follows a plan asks again at each change. */
const known = new ImmutableCache<Comparison>(8);

/** By default at the clock's time. A schedule whose terminal has just been removed is left out. */
export async function readFreshness(
  db: Transaction,
  schedules: Schedule[],
  at?: Date | null,
): Promise<Freshness[]> {
  const now = at?.getTime() ?? Date.now();
  const rows = await db.terminal.findMany({
    where: { id: { in: schedules.map(({ terminalId }) => terminalId) } },
    select: {
      id: true,
      revision: true,
      publications: { select: { scheduleId: true }, orderBy: { number: 'desc' }, take: 1 },
    },
  });
  const terminals = new Map(rows.map((row) => [row.id, row]));
  const byId = new Map(schedules.map((schedule) => [schedule.id, schedule]));
  const keyOf = ({ id, terminalId }: Schedule): string =>
    `${id} ${terminals.get(terminalId)?.revision}`;

  const whole = await compareOnce(
    db,
    new Map(schedules.map((each) => [keyOf(each), each])),
    Infinity,
  );
  // Only a record that runs ahead of `now` needs a second look, which holds until its time comes.
  const ahead = whole.flatMap(({ scheduleId, actualTimes }): [string, Schedule][] => {
    const [schedule, next] = [
      byId.get(scheduleId)!,
      Math.min(...actualTimes.filter((time) => time > now)),
    ];
    return next < Infinity ? [[`${keyOf(schedule)} before ${next}`, schedule]] : [];
  });
  const partial = await compareOnce(db, new Map(ahead), now);

  return whole.map((found) => {
    const { ageing, actualTimes, ...comparison } =
      partial.find(({ scheduleId }) => scheduleId === found.scheduleId) ?? found;
    const schedule = byId.get(found.scheduleId)!;
    const inForce = terminals.get(schedule.terminalId)?.publications.at(0)?.scheduleId;
    const timed = at || inForce === schedule.id || !isHindsight(schedule) ? ageing : [];
    const aged = timed.filter(({ from }) => from <= now).map(({ drift }) => drift);
    const turns = [...timed.map(({ from }) => from), ...actualTimes];
    return {
      ...comparison,
      changes: [...comparison.changes, ...aged],
      dataChanged: comparison.changes.length > 0,
      expired: aged.some(({ subject }) => subject === 'TIME'),
      holdsUntil: turns.reduce(
        (first, time) => (time > now ? Math.min(first, time) : first),
        Infinity,
      ),
    };
  });
}

/**
 * Compares each schedule, or takes the result from the cache. If the data changes during a comparison,
 * its result is cached under the old revision, which is harmless: nobody asks for that one again.
 */
function compareOnce(
  db: Transaction,
  byKey: Map<string, Schedule>,
  now: number,
): Promise<Comparison[]> {
  return known.read([...byKey.keys()], async (keys) => {
    const found = await callFairly(
      db,
      'read',
      __filename,
      compare,
      keys.map((key) => byKey.get(key)!),
      now,
    );
    return keys.flatMap((key, at): [string, Comparison][] => (found[at] ? [[key, found[at]]] : []));
  });
}

export async function compare(
  db: Transaction,
  schedules: Schedule[],
  now: number,
): Promise<(Comparison | undefined)[]> {
  const snapshots = await readSolved(
    db,
    schedules.map(({ runId }) => runId),
  );
  const allStays = await readAssignments(
    db,
    schedules.map(({ id }) => id),
  );
  const terminals = await readPresentData(db, {
    terminalIds: schedules.map(({ terminalId }) => terminalId),
    from: new Date(Math.min(...schedules.map(({ horizonStart }) => +horizonStart))),
    to: new Date(Math.max(...schedules.map(({ horizonEnd }) => +horizonEnd))),
    callIds: [...new Set(snapshots.flatMap(({ records }) => records.calls.map(({ id }) => id)))],
  });
  return schedules.map((schedule) => {
    const solved = snapshots.find(({ id }) => id === schedule.runId);
    const present = terminals.get(schedule.terminalId);
    if (!solved || !present) return undefined;
    const stays = allStays.filter(({ scheduleId }) => scheduleId === schedule.id);
    const plan = { schedule, stays, solved };
    const changes = driftOf(solved, stays, present);
    const violations = changes.length > 0 ? recheck(plan, present, now) : [];
    const calls = present.calls.map(({ id, reference, carrier, eta, vessel }) => {
      return { id, reference, carrier, eta, vessel };
    });
    return {
      scheduleId: schedule.id,
      changes,
      violations,
      calls: violations.length > 0 ? calls : [],
      ageing: ageingOf(plan, present, changes),
      actualTimes: present.calls
        .flatMap(({ actualBerthing, actualDeparture }) =>
          [actualBerthing ?? [], actualDeparture ?? []].flat(),
        )
        .map((time) => Date.parse(time)),
    };
  });
}
