import { setTimeout as sleep } from 'node:timers/promises';
import type { Client } from 'pg';
import { connect } from './pool';

const RETRY_MS = 250;
const PING_MS = 1000;
const MAX_UNANSWERED_PINGS = 10;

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
  ) {}

  get connected(): boolean {
    return this.client !== undefined;
  }

  /** Rejects if this first attempt fails. */
  async open(): Promise<void> {
    const client = await connect(this.url, this.name);
    const ended = new Promise((resolve) => client.once('end', resolve));
    try {
      await this.setUp?.(client);
    } catch (error) {
      await client.end();
      throw error;
    }
    if (this.closed) return client.end();
    this.client = client;
    const pings = endWhenUnresponsive(client);
    void ended.then(() => {
      clearInterval(pings);
      this.client = undefined;
      return this.reopen();
    });
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.client?.end();
  }

  private async reopen(): Promise<void> {
    while (!this.closed && !this.client) {
      await this.open().catch(() => sleep(RETRY_MS));
    }
  }
}

/**
 * Pings the server, and ends the connection when it stops answering. A machine that vanishes closes
 * no socket, so an idle connection would otherwise never find out.
 */
function endWhenUnresponsive(client: Client): NodeJS.Timeout {
  let unanswered = 0;
  return setInterval(() => {
    if (++unanswered > MAX_UNANSWERED_PINGS) return void client.end();
    if (unanswered > 1) return;
    client.query('SELECT 1').then(
      () => (unanswered = 0),
      () => {},
    );
  }, PING_MS);
}
