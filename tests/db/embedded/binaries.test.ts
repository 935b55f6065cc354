import { chmodSync, cpSync, readdirSync, realpathSync, renameSync } from 'node:fs';
import { delimiter, dirname, join, relative } from 'node:path';
import { account } from '../../../src/db/embedded/account';
import {
  installedFolder,
  packagedBinaries,
  POSTGRES_MAJOR,
  prepareBinaries,
} from '../../../src/db/embedded/binaries';
import { Cluster } from '../../../src/db/embedded/cluster';
import { startEmbeddedPostgres } from '../../../src/db/embedded/embedded-postgres';
import { migrate } from '../../../src/db/migrate';
import { withConnection } from '../../../src/db/pool';
import { useProcesses } from '../../support/process';

const { folder } = useProcesses(afterAll);

// A real installation that every machine can have: the npm build, copied elsewhere.
const prefix = realpathSync(folder());
const bin = join(prefix, 'bin');
const packaged = packagedBinaries(folder());
const plainPath = process.env.PATH;

beforeAll(() => {
  cpSync(dirname(packaged.folder), prefix, { recursive: true, verbatimSymlinks: true });
  chmodSync(prefix, 0o755);
});
afterEach(() => {
  process.env.PATH = plainPath;
});
afterAll(() => packaged.release());

test('a PostgreSQL on the PATH comes before the npm build', () => {
  process.env.PATH = [folder(), bin].join(delimiter);
  expect(prepareBinaries(folder()).folder).toBe(bin);
});

test('one of another major version is passed over', () => {
  expect(installedFolder(POSTGRES_MAJOR + 1, bin)).not.toBe(bin);
});

test('a relative folder on the PATH is passed over', () => {
  const near = relative(process.cwd(), bin);
  expect([near, bin]).not.toContain(installedFolder(POSTGRES_MAJOR, near));
});

test('one without btree_gist is passed over', () => {
  const files = readdirSync(prefix, { recursive: true, encoding: 'utf8' });
  const control = join(
    prefix,
    files.find((file) => file.endsWith('btree_gist.control'))!,
  );
  renameSync(control, `${control}.away`);
  const found = installedFolder(POSTGRES_MAJOR, bin);
  renameSync(`${control}.away`, control);
  expect(found).not.toBe(bin);
});

test('one that its account cannot run is passed over', () => {
  const initdb = join(bin, 'initdb');
  chmodSync(initdb, account ? 0o700 : 0o600);
  const found = installedFolder(POSTGRES_MAJOR, bin);
  chmodSync(initdb, 0o755);
  expect(found).not.toBe(bin);
});

test("a data folder of the npm build takes the schema under the machine's own", async () => {
  process.env.PATH = [plainPath, bin].join(delimiter);
  const dataDir = realpathSync(folder());
  await new Cluster(dataDir).prepare(packaged, false);
  const { url, stop } = await startEmbeddedPostgres(dataDir, { durable: false });
  try {
    await migrate(url);
    const { rows } = await withConnection(url, (client) =>
      client.query('SELECT extname FROM pg_extension'),
    );
    expect(rows).toContainEqual({ extname: 'btree_gist' });
  } finally {
    await stop();
  }
});
