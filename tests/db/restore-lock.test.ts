import { createServiceDatabase } from '../../src/db/client';
import { connect, withConnection } from '../../src/db/pool';
import { assertNoService, lockForRestore } from '../../src/db/restore-lock';
import { isUnavailable } from '../../src/db/unavailable';
import { useDatabase } from '../support/database';
import { startDatabaseProxy } from '../support/database-proxy';
import { startTestService } from '../support/service';
import { until } from '../support/until';

const database = useDatabase();
const RUNNING = /Quayplan is running on this database/;
const tryRestore = () => withConnection(database.url, lockForRestore);
const renamed = (url: string) => {
  const named = new URL(url);
  named.searchParams.set('application_name', 'other');
  return named.href;
};

test('a service keeps a restore out whatever its name, also after it has been cut off', async () => {
  const proxy = await startDatabaseProxy(database.url);
  const service = await startTestService(
    { DATABASE_URL: renamed(proxy.url) },
    { worker: false, timeLimits: { connectMs: 1000 } },
  );
  const { announcements } = service.services;
  try {
    await expect(tryRestore()).rejects.toThrow(RUNNING);

    proxy.goSilent();
    proxy.cut();
    await until(() => !announcements.connected);
    await withConnection(database.url, async (restore) => {
      await lockForRestore(restore);
      proxy.comeBack();
      // The restore has got in. The service can do nothing under it, and stops it before it commits.
      const { errors } = await service.client().request('{ terminals { nodes { id } } }');
      expect(errors).toMatchObject([
        { extensions: { code: 'UNAVAILABLE' }, message: expect.stringContaining('restore') },
      ]);
      const { message } = await until(() => assertNoService(restore).catch((error) => error));
      expect(message).toMatch(RUNNING);
    });

    await until(() => announcements.connected);
    await expect(tryRestore()).rejects.toThrow(RUNNING);
  } finally {
    await service.stop();
    proxy.close();
  }
  await tryRestore();
});

test('no service starts under a restore, and no connection of one opens', async () => {
  await withConnection(database.url, async (restore) => {
    await lockForRestore(restore);
    await expect(startTestService({ DATABASE_URL: database.url })).rejects.toMatchObject({
      name: 'StartError',
      message: expect.stringContaining('A restore is running'),
    });
    const db = createServiceDatabase(database.address);
    expect(isUnavailable(await db.terminal.count().catch((error) => error))).toBe(true);
    await db.$disconnect();
  });
});

test.each([
  ['its listener’s name', 'quayplan-listener', 'LISTEN quayplan'],
  ['its worker', 'other', 'LISTEN "jobs:insert"; LISTEN "worker:migrate";'],
  ['its ping', 'other', 'SELECT 1'],
])('a service of release 1.0 is found by %s', async (_, name, statement) => {
  await withConnection(database.url, async (restore) => {
    await lockForRestore(restore);
    const old = await connect(database.url, name);
    await old.query(statement);
    await expect(assertNoService(restore).finally(() => old.end())).rejects.toThrow(RUNNING);
    await until(() =>
      assertNoService(restore).then(
        () => true,
        () => false,
      ),
    );
  });
});
