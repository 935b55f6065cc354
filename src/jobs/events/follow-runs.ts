import type { RunState } from '../../db/client';
import type { Caller } from '../../planning/access/caller';
import { runFilter } from '../../planning/access/carrier-view';
import { isFinal, RUN_BULK, runsTopic, type RunSummary } from '../../planning/runs/run-state';
import type { Services } from '../services';
import { follow } from './follow';

/** Each read overlaps the last by this much, so as not to miss a slow commit or a run dated by another machine's clock. */
const OVERLAP_MS = 120_000;

/**
 * A terminal's unfinished runs, then each run whenever it is found in a new state. A state that
 * lasts a moment may be skipped, but never the final one. Ends when the terminal is removed.
 */
export function followRuns(
  { db, announcements }: Pick<Services, 'db' | 'announcements'>,
  caller: Caller,
  terminalId: string,
  subscribed: Date,
): AsyncIterableIterator<RunSummary> {
  let lastRead = subscribed;
  let told: Map<string, RunState> | undefined;

  return follow(announcements, runsTopic(terminalId), async () => {
    const readAt = new Date();
    const unfinished = [...(told ?? [])].filter(([, state]) => !isFinal(state)).map(([id]) => id);
    const runs = await db.solveRun.findMany({
      where: {
        terminalId,
        AND: runFilter(caller),
        OR: [
          { state: { in: ['QUEUED', 'RUNNING'] } },
          { id: { in: unfinished } },
          { finishedAt: { gte: new Date(+lastRead - OVERLAP_MS) } },
        ],
      },
      omit: RUN_BULK,
      orderBy: { id: 'asc' },
    });
    if (runs.length === 0 && !(await db.terminal.count({ where: { id: terminalId } }))) return;
    const news = runs.filter(({ id, state, finishedAt }) =>
      told ? told.get(id) !== state : !finishedAt || finishedAt >= subscribed,
    );
    told = new Map(runs.map(({ id, state }) => [id, state]));
    lastRead = readAt;
    return news;
  });
}
