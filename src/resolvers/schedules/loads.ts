import type { Schedule, Terminal } from '../../db/client';
import { visible } from '../../planning/access/caller';
import {
  type Carriers,
  ownAssignments,
  ownFreshness,
  ownLeftOut,
  readCarriers,
  runFilter,
  scheduleFilter,
} from '../../planning/access/carrier-view';
import {
  currentPublications,
  type Published,
} from '../../planning/publishing/current-publications';
import { readFreshness } from '../../planning/publishing/freshness';
import { notFound } from '../../planning/refusal';
import { RUN_BULK, type RunSummary } from '../../planning/runs/run-state';
import {
  readAssignments,
  readLeftOut,
  readSolved,
  type Solved,
  type StoredAssignment,
  type StoredLeftOut,
} from '../../planning/schedules/stored-schedule';
import type { Freshness } from '../../schema/schedules/publication.type';
import type { Context } from '../context';
import { acrossOperations, loadBatched, loadMany, loadOne } from '../loaders';

export function loadTerminal(context: Context, id: string): Promise<Terminal | null> {
  return loadOne(context, 'terminal', id, (ids) =>
    context.db.terminal.findMany({ where: { id: { in: ids } } }),
  );
}

export function loadRun(context: Context, id: string): Promise<RunSummary | null> {
  return loadOne(acrossOperations(context), 'run', id, (ids) =>
    context.db.solveRun.findMany({ where: { id: { in: ids } }, omit: RUN_BULK }),
  );
}

export function loadSchedule(context: Context, id: string): Promise<Schedule | null> {
  return loadOne(acrossOperations(context), 'schedule', id, (ids) =>
    context.db.schedule.findMany({ where: { id: { in: ids } } }),
  );
}

/** Null unless the key may see the run. */
export async function loadVisibleRun(context: Context, id: string): Promise<RunSummary | null> {
  const find = (ids: string[]): Promise<RunSummary[]> =>
    context.db.solveRun.findMany({
      where: { ...runFilter(context.caller), id: { in: ids } },
      omit: RUN_BULK,
    });
  const run =
    context.caller.carrier === null
      ? loadRun(context, id)
      : loadOne(context, 'visible run', id, find);
  return visible(context.caller, await run);
}

/** Null unless the key may see the schedule. */
export async function loadVisibleSchedule(context: Context, id: string): Promise<Schedule | null> {
  const find = (ids: string[]): Promise<Schedule[]> =>
    context.db.schedule.findMany({ where: { ...scheduleFilter(context.caller), id: { in: ids } } });
  const schedule =
    context.caller.carrier === null
      ? loadSchedule(context, id)
      : loadOne(context, 'visible schedule', id, find);
  return visible(context.caller, await schedule);
}

export async function loadCarriers(context: Context, callIds: string[]): Promise<Carriers> {
  if (context.caller.carrier === null) return new Map();
  return loadBatched(context, 'carriers', callIds, async (lists) => {
    const carriers = await readCarriers(context.db, context.caller, [...new Set(lists.flat())]);
    return lists.map(() => carriers);
  });
}

/** Only the key's own, if it is limited to a carrier. */
export async function loadAssignments(
  context: Context,
  scheduleId: string,
): Promise<StoredAssignment[]> {
  const find = (ids: string[]): Promise<StoredAssignment[]> => readAssignments(context.db, ids);
  const stays = await loadMany(context, 'assignments', scheduleId, find, (stay) => stay.scheduleId);
  const carriers = await loadCarriers(
    context,
    stays.map(({ callId }) => callId),
  );
  return ownAssignments(context.caller, carriers, stays);
}

/** Only the key's own, if it is limited to a carrier. */
export async function loadLeftOut(context: Context, scheduleId: string): Promise<StoredLeftOut[]> {
  const find = (ids: string[]): Promise<StoredLeftOut[]> => readLeftOut(context.db, ids);
  const all = await loadMany(context, 'left out', scheduleId, find, (row) => row.scheduleId);
  if (context.caller.carrier === null || all.length === 0) return all;
  const solved = await loadSolved(context, scheduleId);
  const carriers = await loadCarriers(
    context,
    solved.records.calls.map(({ id }) => id),
  );
  return ownLeftOut(context.caller, carriers, solved, all);
}

/** The whole problem, whatever the key: narrow it before any of it is shown. */
export async function loadSolved(
  context: Context,
  scheduleOrId: Schedule | string,
): Promise<Solved> {
  const id = typeof scheduleOrId === 'string' ? scheduleOrId : scheduleOrId.id;
  const schedule =
    typeof scheduleOrId === 'string' ? await loadSchedule(context, id) : scheduleOrId;
  const solved =
    schedule &&
    (await loadOne(context, 'solved', schedule.runId, (ids) => readSolved(context.db, ids)));
  if (!solved) throw notFound('schedule', id);
  return solved;
}

export function loadPublished(context: Context, terminalId: string): Promise<Published | null> {
  const find = (ids: string[]): Promise<Published[]> => currentPublications(context.db, ids);
  return loadOne(acrossOperations(context), 'published', terminalId, find, (row) => row.terminalId);
}

export async function loadFreshness(
  context: Context,
  schedule: Schedule,
  now?: Date | null,
): Promise<Freshness> {
  const found = await loadBatched(context, ['freshness', now], schedule, async (schedules) => {
    const all = await readFreshness(context.db, [...schedules], now);
    return schedules.map(({ id }) => all.find(({ scheduleId }) => scheduleId === id));
  });
  if (!found) throw notFound('schedule', schedule.id);
  const { changes, violations, expired } = ownFreshness(context.caller, found);
  return {
    stale: changes.length > 0,
    valid: violations.length === 0,
    expired,
    changes,
    violations,
  };
}

export async function assertTerminal({ db }: Context, id: string): Promise<void> {
  if (!(await db.terminal.count({ where: { id } }))) throw notFound('terminal', id);
}
