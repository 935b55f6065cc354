import type { Client } from 'pg';
import { ANNOUNCEMENT_CHANNEL } from '../../db/announce';
import type { DatabaseAddress } from '../../db/pool';
import { ReconnectingClient } from '../../db/reconnecting-client';
import { LISTENER_NAME, regainRestoreLock, shareRestoreLock } from '../../db/restore-lock';

/**
 * Receives the topics that any process passes to `announce`, by PostgreSQL's LISTEN on one
 * connection, and calls this process's listeners for each.
 */
export class Announcements {
  private readonly listeners = new Map<string, Set<() => void>>();
  private readonly connection: ReconnectingClient;

  private constructor({ url, limits }: DatabaseAddress) {
    let lock = shareRestoreLock;
    const setUp = async (client: Client): Promise<void> => {
      // The one connection that a service always has, and so the one that keeps a restore out.
      await lock(client);
      lock = regainRestoreLock;
      client.on('notification', ({ payload }) => this.wake(payload ?? ''));
      await client.query(`LISTEN ${ANNOUNCEMENT_CHANNEL}`);
      // Anything may have been announced while there was no connection.
      for (const topic of this.listeners.keys()) this.wake(topic);
    };
    this.connection = new ReconnectingClient(url, LISTENER_NAME, setUp, limits);
  }

  static async open(address: DatabaseAddress): Promise<Announcements> {
    const announcements = new Announcements(address);
    await announcements.connection.open();
    return announcements;
  }

  get connected(): boolean {
    return this.connection.connected;
  }

  /** Calls `listener` whenever there may be news on the topic. Returns the function that stops it. */
  listen(topic: string, listener: () => void): () => void {
    const listeners = this.listeners.get(topic) ?? new Set();
    this.listeners.set(topic, listeners.add(listener));
    return () => {
      if (listeners.delete(listener) && listeners.size === 0) this.listeners.delete(topic);
    };
  }

  close(): Promise<void> {
    return this.connection.close();
  }

  private wake(topic: string): void {
    for (const listener of [...(this.listeners.get(topic) ?? [])]) listener();
  }
}
