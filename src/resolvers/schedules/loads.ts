import type { Schedule } from '../../db/client';
import { ownAssignments, ownFreshness } from '../../planning/access/carrier-view';
import {
  currentPublications,
  type Published,
} from '../../planning/publishing/current-publications';
import { readFreshness } from '../../planning/publishing/freshness';
import { RUN_BULK, type RunSummary } from '../../planning/runs/run-state';
import {
  readAssignments,
  readLeftOut,
  readSolved,
  type Solved,
  type StoredAssignment,
  type StoredLeftOut,
} from '../../planning/schedules/stored-schedule';
import { notFound } from '../../planning/refusal';
import type { Freshness } from '../../schema/schedules/publication.type';
import type { Context } from '../context';
import { acrossOperations, loadBatched, loadMany, loadOne } from '../loaders';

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

/** Only the key's own, if it is limited to a carrier. */
export async function loadAssignments(
  context: Context,
  scheduleId: string,
): Promise<StoredAssignment[]> {
  const find = (ids: string[]): Promise<StoredAssignment[]> => readAssignments(context.db, ids);
  const stays = await loadMany(context, 'assignments', scheduleId, find, (stay) => stay.scheduleId);
  return ownAssignments(context.caller, stays);
}

export function loadLeftOut(context: Context, scheduleId: string): Promise<StoredLeftOut[]> {
  const find = (ids: string[]): Promise<StoredLeftOut[]> => readLeftOut(context.db, ids);
  return loadMany(context, 'left out', scheduleId, find, (row) => row.scheduleId);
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

export async function loadFreshness(context: Context, schedule: Schedule): Promise<Freshness> {
  const found = await loadBatched(context, 'freshness', schedule, async (schedules) => {
    const all = await readFreshness(context.db, [...schedules]);
    return schedules.map(({ id }) => all.find(({ scheduleId }) => scheduleId === id));
  });
  if (!found) throw notFound('schedule', schedule.id);
  const { changes, violations } = ownFreshness(context.caller, found);
  return { stale: changes.length > 0, valid: violations.length === 0, changes, violations };
}

export async function assertTerminal({ db }: Context, id: string): Promise<void> {
  if (!(await db.terminal.count({ where: { id } }))) throw notFound('terminal', id);
}
