import { Client, type ClientConfig, Pool } from 'pg';

/**
 * Settings for every connection, so that the server's own cannot change our data. Prisma's adapter
 * reads and writes instants as UTC text, whatever the session's zone. A server with
 * `extra_float_digits` at 0 would round every number that it sends to 15 digits.
 */
const SESSION_SETTINGS = `SET TimeZone = 'UTC'; SET DateStyle = 'ISO'; SET extra_float_digits = 3`;

/**
 * An `error` event without a listener would end the process. The query on a broken connection fails
 * too, and the error is handled there.
 */
const ignore = (): void => {};

function configFor(url: string, name = 'quayplan'): ClientConfig {
  return {
    connectionString: url,
    application_name: name,
    connectionTimeoutMillis: 10_000,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
  };
}

export function createPool(url: string, max: number): Pool {
  const pool = new Pool({
    ...configFor(url),
    max,
    // eslint-disable-next-line @typescript-eslint/no-misused-promises -- pg awaits it; its types lag
    onConnect: (client) => client.query(SESSION_SETTINGS),
  });
  return pool.on('error', ignore).on('connect', (client) => client.on('error', ignore));
}

/** A connection outside the pool, for what belongs to one session: locks, LISTEN and cursors. */
export async function connect(url: string, name?: string): Promise<Client> {
  const client = new Client(configFor(url, name)).on('error', ignore);
  try {
    await client.connect();
    await client.query(SESSION_SETTINGS);
    return client;
  } catch (error) {
    await client.end();
    throw error;
  }
}

export async function withConnection<T>(
  url: string,
  work: (client: Client) => Promise<T>,
): Promise<T> {
  const client = await connect(url);
  try {
    return await work(client);
  } finally {
    await client.end();
  }
}
