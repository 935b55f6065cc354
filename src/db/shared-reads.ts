import { setImmediate as nextTurn } from 'node:timers/promises';

/**
 * Lets all who ask for the same thing in one turn of the event loop share one read. Nobody joins a
 * read that has begun, so nobody gets an answer older than their question.
 */
export class SharedReads<T> {
  private readonly coming = new Map<string, Promise<T>>();

  read(key: string, read: () => Promise<T>): Promise<T> {
    const shared =
      this.coming.get(key) ??
      nextTurn().then(() => {
        this.coming.delete(key);
        return read();
      });
    this.coming.set(key, shared);
    return shared;
  }
}
