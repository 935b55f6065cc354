import { once } from 'node:events';
import { readFileSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { Cluster } from '../../src/db/embedded/cluster';
import { ApiClient } from '../support/client';
import { freshDatabaseUrl } from '../support/database';
import { type Process, useProcesses } from '../support/process';
import {
  cancel,
  eventsOf,
  expectWholeStream,
  hardProblem,
  importTerminal,
  quickProblem,
  readRun,
  startRun,
  watchRun,
} from '../support/solves';
import { until } from '../support/until';

const { quayplan, folder } = useProcesses(afterAll);

async function expectOneLine(process: Process, words: RegExp) {
  expect(await process.exited).toBe(1);
  expect(process.stdout).toBe('');
  expect(process.stderr.trimEnd().split('\n')).toEqual([expect.stringMatching(words)]);
}

describe('a service on its embedded database', () => {
  const dataDir = folder();
  const environment = {
    PORT: '0',
    QUAYPLAN_DATA_DIR: dataDir,
    QUAYPLAN_LOG_LEVEL: 'debug',
    QUAYPLAN_EXAMPLE: 'false',
    QUAYPLAN_DRAIN_SECONDS: '0',
  };
  let serve: Process;
  let key: string;
  let client: ApiClient;

  async function start() {
    serve = quayplan(['serve'], environment);
    [, key] = await serve.prints(/Dashboard +http:\/\/127\.0\.0\.1:\d+\/#key=(\S+)\n/);
    client = new ApiClient(await serve.url(), key);
  }
  beforeAll(start);
  afterAll(() => serve.end('SIGTERM'));

  test('keeps the admin key that it prints where only its owner can read it', () => {
    const file = join(dataDir, 'admin-key');
    expect(readFileSync(file, 'utf8').trim()).toBe(key);
    expect(statSync(file).mode & 0o777).toBe(0o600);
  });

  test('imports, solves, streams, and has the same schedule and events after a restart', async () => {
    const runId = await startRun(client, await importTerminal(client, quickProblem()), {
      timeLimitSeconds: 60,
    });
    const events = await eventsOf(client, runId);
    const run = await readRun(client, runId);
    expectWholeStream(events, 'SUCCEEDED');
    expect(run.schedule).toMatchObject({ status: 'OPTIMAL', cost: events.at(-1).bestCost });
    expect(run.schedule.assignments).toHaveLength(6);

    const firstKey = key;
    expect(await serve.end('SIGTERM')).toBe(0);
    await start();
    expect(key).toBe(firstKey);
    expect(await readRun(client, runId)).toEqual(run);
    expect(await eventsOf(client, runId, 'sse')).toEqual(events);
    expect((await client.data('{ terminals { totalCount } }')).terminals.totalCount).toBe(1);
  });

  test('outlives a restart of PostgreSQL in mid-solve, and its subscribers miss nothing', async () => {
    const runId = await startRun(client, await importTerminal(client, hardProblem()), {
      timeLimitSeconds: 600,
    });
    const watchers = [watchRun(client, runId, 'ws'), watchRun(client, runId, 'sse')];
    const status = async (path: string) => (await fetch(`${client.url}${path}`)).status;
    await until(() => watchers[0].events.some(({ bestCost }) => bestCost !== null));
    expect(await status('/readyz')).toBe(200);

    // SIGQUIT stops it without a checkpoint, as a crash would. The service starts it again.
    process.kill(new Cluster(dataDir).postmaster()!.pid, 'SIGQUIT');
    await until(async () => (await status('/readyz')) === 503);
    expect(await status('/healthz')).toBe(200);
    await until(async () => (await status('/readyz')) === 200);

    expect((await cancel(client, runId)).schedule).not.toBeNull();
    const stored = await eventsOf(client, runId);
    expectWholeStream(stored, 'CANCELLED');
    for (const { ended } of watchers) expect(await ended).toEqual(stored);
    const next = await startRun(client, await importTerminal(client, quickProblem()));
    expectWholeStream(await eventsOf(client, next), 'SUCCEEDED');
  });

  test('refuses a second service on its folder, and goes on', async () => {
    await expectOneLine(quayplan(['serve'], environment), /data folder .* is in use/);
    expect((await fetch(`${client.url}/readyz`)).status).toBe(200);
  });

  test('can be backed up while it runs, and restored into an external database', async () => {
    const file = join(folder(), 'backup.gz');
    const backup = quayplan(['backup', file], environment);
    const [, rows] = await backup.prints(/Saved (\d+) rows/);
    const restore = quayplan(['restore', file], { DATABASE_URL: await freshDatabaseUrl('empty') });
    expect([await backup.exited, await restore.exited]).toEqual([0, 0]);
    expect(restore.stdout).toContain(`Restored ${rows} rows`);
  });

  test('logs JSON lines, with no key in them wherever a client puts one', async () => {
    const mutation = 'mutation { createApiKey(input: { name: "Wall", role: VIEWER }) { secret } }';
    const { secret } = (await client.data(mutation)).createApiKey;
    await new ApiClient(client.url, secret).request(`{ terminal(id: "${secret}") { none } }`);
    await new ApiClient(client.url, `${secret}x`).request('{ __typename }');
    await fetch(`${client.url}/${key}?key=${key}`);
    await serve.prints(/"status":404/);

    const lines = serve.stderr.trimEnd().split('\n');
    expect(lines.map((line) => JSON.parse(line).msg)).toEqual(
      expect.arrayContaining(['listening', 'request', 'solve ended']),
    );
    const password = readFileSync(join(dataDir, 'postgres-password'), 'utf8').trim();
    for (const hidden of [key, secret, password]) expect(serve.stderr).not.toContain(hidden);
  });
});

describe('a start that cannot succeed stops with one line', () => {
  test('for a wrong setting', () =>
    expectOneLine(quayplan(['worker'], { QUAYPLAN_SOLVERS: 'many' }), /QUAYPLAN_SOLVERS must be/));

  test('for a busy port, before the data folder is touched', async () => {
    const occupant = createServer().listen(0, '127.0.0.1');
    await once(occupant, 'listening');
    const [PORT, QUAYPLAN_DATA_DIR] = [String((occupant.address() as AddressInfo).port), folder()];
    await expectOneLine(
      quayplan(['serve'], { PORT, QUAYPLAN_DATA_DIR }),
      /Port \d+ .* already in use/,
    ).finally(() => occupant.close());
    expect(readdirSync(QUAYPLAN_DATA_DIR)).toEqual([]);
  });

  test('for an admin key file that is empty', async () => {
    const QUAYPLAN_DATA_DIR = folder();
    writeFileSync(join(QUAYPLAN_DATA_DIR, 'admin-key'), '\n');
    await expectOneLine(
      quayplan(['serve'], { PORT: '0', QUAYPLAN_DATA_DIR }),
      /admin-key is empty/,
    );
  });

  test('for a backup of a folder without a database, which stays empty', async () => {
    const QUAYPLAN_DATA_DIR = folder();
    const backup = quayplan(['backup', join(QUAYPLAN_DATA_DIR, 'all.gz')], { QUAYPLAN_DATA_DIR });
    await expectOneLine(backup, /There is no database in/);
    expect(readdirSync(QUAYPLAN_DATA_DIR)).toEqual([]);
  });

  test('for a database that does not exist', async () => {
    const url = new URL(await freshDatabaseUrl('empty'));
    url.pathname += '_none';
    await expectOneLine(
      quayplan(['worker'], { DATABASE_URL: url.href }),
      /DATABASE_URL .* does not exist/,
    );
  });
});
