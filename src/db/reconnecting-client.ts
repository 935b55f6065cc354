import { setTimeout as sleep } from 'node:timers/promises';
import type { Client } from 'pg';
import { connect } from './pool';

const RETRY_MS = 250;
const PING_MS = 1000;
const SILENT_PINGS = 10;

/** A session that is opened and set up again whenever it breaks. */
export class LastingConnection {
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
    const pings = watchForSilence(client);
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

/** A peer that vanishes closes no socket, and an idle session would never find out. */
function watchForSilence(client: Client): NodeJS.Timeout {
  let silent = 0;
  return setInterval(() => {
    if (++silent > SILENT_PINGS) return void client.end();
    if (silent > 1) return;
    client.query('SELECT 1').then(
      () => (silent = 0),
      () => {},
    );
  }, PING_MS);
}
