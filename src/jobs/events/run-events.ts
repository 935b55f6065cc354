import type { Database, SolveEvent } from '../../db/client';
import { SharedReads } from '../../db/shared-reads';
import { isFinal, runTopic } from '../../planning/runs/run-state';
import type { Services } from '../services';
import { follow } from './follow';

const PAGE_SIZE = 200;

type Page = SolveEvent[] | undefined;

/**
 * One announcement wakes all of a run's subscribers, most at the same cursor, so they share reads.
 */
const readsOf = new WeakMap<Database, SharedReads<Page>>();

/** Each event of a run after a sequence number, once and in order, up to its final state. */
export function followRun(
  { db, announcements }: Pick<Services, 'db' | 'announcements'>,
  runId: string,
  after?: number | null,
): AsyncIterableIterator<SolveEvent> {
  const reads = readsOf.get(db) ?? new SharedReads<Page>();
  readsOf.set(db, reads);
  let cursor = after ?? 0;
  const read = async (): Promise<Page> => {
    const page = await reads.read(`${cursor} ${runId}`, () => readEvents(db, runId, cursor));
    cursor = page?.at(-1)?.sequence ?? cursor;
    return page;
  };
  return follow(announcements, runTopic(runId), read, ({ state }) => isFinal(state));
}

/** The next page of events after the cursor, or undefined if the run can have no more. */
async function readEvents(db: Database, runId: string, cursor: number): Promise<Page> {
  const run = await db.solveRun.findUnique({
    where: { id: runId },
    select: { state: true, lastSequence: true },
  });
  if (!run) return undefined;
  if (run.lastSequence <= cursor) return isFinal(run.state) ? undefined : [];
  return db.solveEvent.findMany({
    where: { runId, sequence: { gt: cursor } },
    orderBy: { sequence: 'asc' },
    take: PAGE_SIZE,
  });
}
