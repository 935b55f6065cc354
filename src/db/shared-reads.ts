import { setImmediate as nextTurn } from 'node:timers/promises';

/**
 * Merges identical reads that are asked for in the same turn of the event loop into one query. This
 * is no cache: nobody joins a read that has begun, so no answer is older than its question.
 */
export class SharedReads<T> {
  private readonly waiting = new Map<string, Promise<T>>();

  read(key: string, read: () => Promise<T>): Promise<T> {
    const shared =
      this.waiting.get(key) ??
      nextTurn().then(() => {
        this.waiting.delete(key);
        return read();
      });
    this.waiting.set(key, shared);
    return shared;
  }
}
