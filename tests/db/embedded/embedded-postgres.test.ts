import { once } from 'node:events';
import { chmodSync, existsSync, mkdirSync, realpathSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { prepareBinaries } from '../../../src/db/embedded/binaries';
import { Cluster } from '../../../src/db/embedded/cluster';
import { startEmbeddedPostgres } from '../../../src/db/embedded/embedded-postgres';
import { launchPostmaster } from '../../../src/db/embedded/postmaster';
import { packagePath } from '../../../src/db/package-path';
import { withConnection } from '../../../src/db/pool';
import { useProcesses } from '../../support/process';
import { until } from '../../support/until';

const { node, folder } = useProcesses(afterAll);

// The parent folder is private, which as root shuts out the account that PostgreSQL runs as.
const parent = realpathSync(folder());
const dataDir = join(parent, 'data with spaces and a $sign');
const start = (share = false) => startEmbeddedPostgres(dataDir, { durable: false, share });
const ask = (url: string, sql: string) =>
  withConnection(url, async (client) => (await client.query(sql)).rows);

async function expectTheSameData() {
  const server = await start();
  expect(await ask(server.url, 'SELECT * FROM kept').finally(server.stop)).toEqual([
    { port: '洋山' },
  ]);
}

beforeAll(async () => {
  mkdirSync(dataDir);
  const server = await start();
  await ask(server.url, `CREATE TABLE kept AS SELECT '洋山' AS port`).finally(server.stop);
});

test('it is UTF-8, on loopback alone, and asks for its password', async () => {
  const { url, stop } = await start();
  try {
    const settings = `SELECT current_setting('server_encoding') AS encoding, current_setting('listen_addresses') AS address`;
    expect(await ask(url, settings)).toEqual([{ encoding: 'UTF8', address: '127.0.0.1' }]);
    await expect(ask(url.replace(/:\w+@/, ':guess@'), 'SELECT')).rejects.toThrow(
      'password authentication failed',
    );
  } finally {
    await stop();
  }
});

test('the environment cannot rename the owner’s connection, and so make its server an orphan', async () => {
  const environment = { ...process.env };
  Object.assign(process.env, { PGAPPNAME: 'other', PGOPTIONS: '-c application_name=other' });
  const owner = await start().finally(() => {
    for (const name of ['PGAPPNAME', 'PGOPTIONS']) delete process.env[name];
    Object.assign(process.env, environment);
  });
  await expect(start().finally(owner.stop)).rejects.toThrow(/data folder .* is in use/);
});

test('a folder in use is refused or shared, and one who shares it does not stop it', async () => {
  const owner = await start();
  try {
    await expect(start()).rejects.toThrow(/data folder .* is in use/);
    const guest = await start(true);
    await guest.stop();
    expect(await ask(guest.url, 'SELECT FROM kept')).toHaveLength(1);
  } finally {
    await owner.stop();
  }
});

test('it takes another port when something else has its last one', async () => {
  const occupant = createServer().listen(new Cluster(dataDir).lastPort(), '127.0.0.1');
  await once(occupant, 'listening');
  await expectTheSameData().finally(() => occupant.close());
});

test('it stops when the process that started it is killed', async () => {
  const script = `require(process.argv[1]).startEmbeddedPostgres(process.argv[2]).then(() => console.log('up'))`;
  const owner = node(
    ['-e', script, packagePath('dist/db/embedded/embedded-postgres.js'), dataDir],
    {},
  );
  await owner.prints(/up/);
  await owner.end('SIGKILL');
  await until(() => !existsSync(join(dataDir, 'postgres', 'postmaster.pid')));
  await expectTheSameData();
});

test('a server that was left without an owner is stopped by the next start', async () => {
  const [cluster, binaries] = [new Cluster(dataDir), prepareBinaries(dataDir)];
  const settings = {
    port: cluster.lastPort(),
    listen_addresses: '127.0.0.1',
    unix_socket_directories: '',
  };
  const orphan = await launchPostmaster(binaries, cluster, settings);
  await expectTheSameData().finally(() => orphan.stop().then(binaries.release));
});

test('it runs from a folder that is open to others as well', async () => {
  chmodSync(parent, 0o755);
  await expectTheSameData();
});
