import { createDatabase } from '../../src/db/client';
import { withConnection } from '../../src/db/pool';
import { freshDatabaseUrl } from '../support/database';

test('an instant is stored as it is, whatever zone the database or its URL asks for', async () => {
  const url = new URL(await freshDatabaseUrl());
  await withConnection(url.href, (client) =>
    client.query(`ALTER DATABASE ${url.pathname.slice(1)} SET TimeZone = 'Asia/Shanghai'`),
  );
  url.searchParams.set('options', '-c TimeZone=America/New_York');
  const db = createDatabase(url.href);
  const createdAt = new Date('2023-02-01T14:00:00Z');
  try {
    await db.terminal.create({ data: { name: 'T', timeZone: 'UTC', craneRateMean: 1, createdAt } });

    // A round trip would shift it there and back, so ask for the stored value itself.
    const stored = await db.$queryRaw`
      SELECT extract(epoch FROM "createdAt")::float8 AS seconds FROM "Terminal"`;
    expect(stored).toEqual([{ seconds: createdAt.getTime() / 1000 }]);
    expect((await db.terminal.findFirstOrThrow()).createdAt).toEqual(createdAt);
  } finally {
    await db.$disconnect();
  }
});

test('a number comes back with all its digits from a server that would round it', async () => {
  const url = new URL(await freshDatabaseUrl());
  url.searchParams.set('options', '-c extra_float_digits=0');
  const db = createDatabase(url.href);
  const data = { name: 'T', timeZone: 'UTC', craneRateMean: 0.1 + 0.2 };
  expect(await db.terminal.create({ data }).finally(() => db.$disconnect())).toMatchObject(data);
});
