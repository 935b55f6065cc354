import { follow } from '../events/follow';
import type { Services } from '../services';

export interface Reading<T> {
  value?: T;
  /** The value is news when this differs from the last one's. */
  signature?: unknown;
}

/** The state of one thing, at once and then whenever it differs. `read` gives null once it is gone. */
export function followLatest<T>(
  announcements: Services['announcements'],
  topics: string[],
  read: () => Promise<Reading<T> | null>,
  isLast?: (value: T) => boolean,
): AsyncIterableIterator<T> {
  let told: string | undefined;
  const readNews = async (): Promise<T[] | undefined> => {
    const reading = await read();
    if (!reading) return undefined;
    const signature = JSON.stringify(reading.signature);
    if (reading.value === undefined || signature === told) return [];
    told = signature;
    return [reading.value];
  };
  return follow(announcements, topics, readNews, isLast);
}
