import { Client, type ClientBase, type ClientConfig, DatabaseError, Pool } from 'pg';
import { shareRestoreLock } from './restore-lock';
import { breakWhenSilent } from './silence';
import { TIME_LIMITS, type TimeLimits } from './time-limits';

/** The database of a running service, and how long to wait for it. It can be passed to a thread. */
export interface DatabaseAddress {
  url: string;
  limits: TimeLimits;
}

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

function configFor(url: string, { connectMs }: TimeLimits, name = 'quayplan'): ClientConfig {
  return {
    connectionString: url,
    application_name: name,
    connectionTimeoutMillis: connectMs,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
  };
}

/** Without time limits. */
export function createPool(
  url: string,
  max: number,
  setUp = (client: ClientBase): Promise<unknown> => client.query(SESSION_SETTINGS),
  limits = TIME_LIMITS,
): Pool {
  const pool = new Pool({
    ...configFor(url, limits),
    max,
    // eslint-disable-next-line @typescript-eslint/no-misused-promises -- pg awaits it; its types lag
    onConnect: (client) => setUp(client.on('error', ignore)),
  });
  // graphile-worker warns of a pool that has no listener for `connect`.
  return pool.on('error', ignore).on('connect', ignore);
}

/** For a running service: its connections have time limits, and keep a restore out. */
export function createServicePool(address: DatabaseAddress, max: number): Pool {
  const { url, limits } = address;
  async function setUp(client: ClientBase): Promise<void> {
    await watchForSilence(client, address);
    // The last setting frees the locks of a client that has frozen or been cut off.
    await client.query(`${SESSION_SETTINGS};
      SET lock_timeout = ${limits.lockMs};
      SET statement_timeout = ${limits.statementMs};
      SET idle_in_transaction_session_timeout = ${limits.statementMs}`);
    await shareRestoreLock(client);
  }
  return createPool(url, max, setUp, limits);
}

async function watchForSilence(client: ClientBase, address: DatabaseAddress): Promise<void> {
  const session: { pid?: number } = {};
  breakWhenSilent(client, address.limits.silenceMs, () => isWorking(address, session.pid));
  Object.assign(session, (await client.query('SELECT pg_backend_pid() AS pid')).rows[0]);
}

/** Asks on a new connection whether a session is running a statement, or has only just finished one. */
async function isWorking({ url, limits }: DatabaseAddress, pid?: number): Promise<boolean> {
  const client = new Client(configFor(url, limits)).on('error', ignore);
  try {
    await client.connect();
    breakWhenSilent(client, limits.silenceMs);
    const { rowCount } = await client.query(
      `SELECT FROM pg_stat_activity WHERE pid = $1
       AND (state NOT LIKE 'idle%' OR state_change > now() - $2 * interval '1 millisecond')`,
      [pid, limits.silenceMs / 2],
    );
    return Boolean(rowCount);
  } catch (error) {
    // A server that has no connection to spare has at least answered.
    return error instanceof DatabaseError && error.code === '53300';
  } finally {
    void client.end();
  }
}

/**
 * A connection outside the pool, for what belongs to one session: locks, LISTEN and cursors. With
 * `limits`, it breaks when the server goes silent.
 */
export async function connect(url: string, name?: string, limits?: TimeLimits): Promise<Client> {
  const client = new Client(configFor(url, limits ?? TIME_LIMITS, name)).on('error', ignore);
  try {
    await client.connect();
    if (limits) await watchForSilence(client, { url, limits });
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
