import { migrate, readMigrations } from '../../src/db/migrate';
import { withConnection } from '../../src/db/pool';
import { freshDatabaseUrl } from '../support/database';

const released = readMigrations();
const later = { name: '9999_later', sql: 'CREATE TABLE "Later" (id int)' };

const ask = (url: string, sql: string) =>
  withConnection(url, async (client) => (await client.query(sql)).rows);
const history = (url: string) =>
  ask(url, 'SELECT * FROM _prisma_migrations ORDER BY migration_name');

test('processes that start together apply each migration once', async () => {
  const url = await freshDatabaseUrl('empty');
  await Promise.all([migrate(url), migrate(url), migrate(url)]);
  expect((await history(url)).map((row) => row.migration_name)).toEqual(
    released.map(({ name }) => name),
  );
});

test('a migration that fails leaves nothing of itself, and can be tried again', async () => {
  const url = await freshDatabaseUrl();
  await expect(
    migrate(url, [...released, { ...later, sql: `${later.sql}; SELECT 1 / 0` }]),
  ).rejects.toThrow('division by zero');
  await migrate(url, [...released, later]);
  expect(await ask(url, 'SELECT * FROM "Later"')).toEqual([]);
});

test('a database from a newer release is refused untouched', async () => {
  const url = await freshDatabaseUrl();
  await migrate(url, [...released, later]);
  await ask(url, 'DROP SCHEMA graphile_worker CASCADE');
  const before = await history(url);

  const own = { name: '9998_own', sql: 'CREATE TABLE "Own" (id int)' };
  await expect(migrate(url, [...released, own])).rejects.toThrow(/newer release .* 9999_later/);
  expect(await history(url)).toEqual(before);
  expect(
    await ask(
      url,
      `SELECT to_regclass('"Own"') AS own, to_regnamespace('graphile_worker') AS queue`,
    ),
  ).toEqual([{ own: null, queue: null }]);
});

test('an edited migration is refused, but other line ends are no edit', async () => {
  const url = await freshDatabaseUrl();
  const changed = (change: (sql: string) => string) =>
    released.map(({ name, sql }) => ({ name, sql: change(sql) }));
  await migrate(
    url,
    changed((sql) => sql.replaceAll('\n', '\r\n')),
  );
  await expect(
    migrate(
      url,
      changed((sql) => `${sql} --`),
    ),
  ).rejects.toThrow(/another version of the migration/);
});
