import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Database, SolveEvent } from '../db/client';
import { isFinal, runTopic } from '../planning/runs/run-state';
import { follow } from './follow';
import type { Services } from './services';

const PAGE_SIZE = 200;

type Page = SolveEvent[] | undefined;

/** Reads that have not begun yet, which every subscriber at the same place can still share. */
const comingReads = new WeakMap<Database, Map<string, Promise<Page>>>();

/** Each event of a run after a sequence number, once and in order, up to its final state. */
export function followRun(
  { db, announcements }: Pick<Services, 'db' | 'announcements'>,
  runId: string,
  after?: number | null,
): AsyncIterableIterator<SolveEvent> {
  let cursor = after ?? 0;
  const read = async (): Promise<Page> => {
    const page = await sharedRead(db, runId, cursor);
    cursor = page?.at(-1)?.sequence ?? cursor;
    return page;
  };
  return follow(announcements, runTopic(runId), read, ({ state }) => isFinal(state));
}

function sharedRead(db: Database, runId: string, cursor: number): Promise<Page> {
  const coming = comingReads.get(db) ?? new Map<string, Promise<Page>>();
  const key = `${cursor} ${runId}`;
  const read =
    coming.get(key) ??
    nextTurn().then(() => {
      coming.delete(key);
      return readEvents(db, runId, cursor);
    });
  comingReads.set(db, coming.set(key, read));
  return read;
}

/** Undefined when nothing more can come. */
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
