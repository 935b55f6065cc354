import type { Services } from '../services';
import { follow } from './follow';

/** A timer cannot be set for much more than three weeks. */
const LONGEST_WAIT_MS = 24 * 3_600_000;

export interface Reading<T> {
  value?: T;
  /** The value is sent again only when this differs from the signature of the last one sent. */
  signature?: unknown;
  /** When the state may change with nothing announced, in epoch milliseconds. */
  holdsUntil?: number;
}

/** The state of one thing, at once and then whenever it differs. `read` gives null once it is gone. */
export function followLatest<T>(
  announcements: Services['announcements'],
  topics: string[],
  read: () => Promise<Reading<T> | null>,
  isLast?: (value: T) => boolean,
): AsyncIterableIterator<T> {
  let told: string | undefined;
  let timer: NodeJS.Timeout | undefined;
  let lookAgain = (): void => {};
  const withTimer = {
    get connected() {
      return announcements.connected;
    },
    listen(topic: string, listener: () => void): () => void {
      lookAgain = listener;
      const stop = announcements.listen(topic, listener);
      return () => {
        clearTimeout(timer);
        stop();
      };
    },
  };
  const readNews = async (): Promise<T[] | undefined> => {
    const reading = await read();
    if (!reading) return undefined;
    clearTimeout(timer);
    if (reading.holdsUntil !== undefined) {
      timer = setTimeout(
        lookAgain,
        Math.min(reading.holdsUntil - Date.now(), LONGEST_WAIT_MS),
      ).unref();
    }
    const signature = JSON.stringify(reading.signature);
    if (reading.value === undefined || signature === told) return [];
    told = signature;
    return [reading.value];
  };
  return follow(withTimer, topics, readNews, isLast);
}
