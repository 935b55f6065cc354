import { setTimeout as sleep } from 'node:timers/promises';
import { isUnavailable } from '../../db/unavailable';
import type { Announcements } from './announcements';

const RETRY_MS = 250;
const MAX_FAILURES_WHILE_CONNECTED = 4;
const END = { done: true, value: undefined } as const;

/**
 * The stream behind a subscription: it yields what `read` finds in the database, and reads again
 * whenever one of the topics is announced. `read` keeps its own cursor, and returns an empty list
 * when it has caught up, or undefined to end the stream.
 *
 * It reads only when the client asks for more, so a slow client holds one page at most. While the
 * database is down or locked it keeps retrying. It is written by hand because an async generator cannot be
 * ended while it awaits, so an idle subscription would never be cleaned up.
 */
export function follow<T>(
  announcements: Pick<Announcements, 'listen' | 'connected'>,
  topics: string | string[],
  read: () => Promise<T[] | undefined>,
  isLast: (item: T) => boolean = () => false,
): AsyncIterableIterator<T> {
  let page: T[] = [];
  let mayHaveNews = true;
  let ended = false;
  let failures = 0;
  let wake = (): void => {};

  const stops = [topics].flat().map((topic) =>
    announcements.listen(topic, () => {
      mayHaveNews = true;
      wake();
    }),
  );

  function end(): typeof END {
    ended = true;
    page = [];
    for (const stop of stops) stop();
    wake();
    return END;
  }

  async function readPage(): Promise<void> {
    // Cleared before the read, since a change that is announced during it may be missing from it.
    mayHaveNews = false;
    try {
      const found = await read();
      failures = 0;
      if (!found) return void end();
      page = [...found];
      mayHaveNews ||= found.length > 0;
    } catch (error) {
      failures = announcements.connected && !isUnavailable(error) ? failures + 1 : 0;
      if (failures >= MAX_FAILURES_WHILE_CONNECTED) {
        end();
        throw error;
      }
      mayHaveNews = true;
      await sleep(RETRY_MS);
    }
  }

  return {
    async next() {
      while (!ended && page.length === 0) {
        await (mayHaveNews ? readPage() : new Promise<void>((resolve) => (wake = resolve)));
      }
      if (ended) return END;
      const value = page.shift() as T;
      if (isLast(value)) end();
      return { done: false, value };
    },
    return: () => Promise.resolve(end()),
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}
