import { setTimeout as sleep } from 'node:timers/promises';
import type { Client } from 'pg';
import { connect } from './pool';
import { socketOf } from './silence';
import { TIME_LIMITS } from './time-limits';

const RETRY_MS = 250;
const PING_MS = 1000;

/**
 * A database connection that is opened again whenever it breaks. It is for what PostgreSQL ties to
 * one session, such as LISTEN or an advisory lock, which `setUp` establishes on each new one.
 */
export class ReconnectingClient {
  private client?: Client;
  private closed = false;

  constructor(
    private readonly url: string,
    private readonly name: string,
    private readonly setUp?: (client: Client) => Promise<unknown>,
    private readonly limits = TIME_LIMITS,
  ) {}

  get connected(): boolean {
    return this.client !== undefined;
  }

  /** Rejects if this first attempt fails. */
  async open(): Promise<void> {
    const client = await connect(this.url, this.name, this.limits);
    const ended = new Promise((resolve) => client.once('end', resolve));
    try {
      await this.setUp?.(client);
    } catch (error) {
      await client.end();
      throw error;
    }
    if (this.closed) return client.end();
    this.client = client;
    const pings = keepPinging(client);
    void ended.then(() => {
      clearInterval(pings);
      this.client = undefined;
      return this.reopen();
    });
  }

  async close(): Promise<void> {
    this.closed = true;
    const { client } = this;
    if (!client) return;
    // A server that is silent never confirms the end.
    const timer = setTimeout(() => socketOf(client).destroy(), PING_MS);
    await client.end().finally(() => clearTimeout(timer));
  }

  private async reopen(): Promise<void> {
    while (!this.closed && !this.client) {
      await this.open().catch(() => sleep(RETRY_MS));
    }
  }
}

/** A machine that vanishes closes no socket, so an idle connection would otherwise never find out. */
function keepPinging(client: Client): NodeJS.Timeout {
  let isAnswered = true;
  return setInterval(() => {
    if (!isAnswered) return;
    isAnswered = false;
    // A restore takes "SELECT 1" for the ping of release 1.0.
    client.query('SELECT').then(
      () => (isAnswered = true),
      () => {},
    );
  }, PING_MS);
}
