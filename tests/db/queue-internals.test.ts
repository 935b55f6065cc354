import { enqueueJob } from '../../src/db/enqueue-job';
import { createPool, withConnection } from '../../src/db/pool';
import { readPayloads, unlockJobs } from '../../src/db/queue-internals';
import { useDatabase } from '../support/database';

const database = useDatabase();

test('graphile-worker’s tables are those that queue-internals.ts was written for', async () => {
  // If this fails after an upgrade, read the new migrations in its sql folder before changing the number.
  expect(await database.client.$queryRaw`SELECT max(id) FROM graphile_worker.migrations`).toEqual([
    { max: 19 },
  ]);
});

test('a payload is read, and one job of a pool is unlocked, as its public view confirms', async () => {
  const db = database.client;
  for (const number of [1, 2]) await enqueueJob(db, 'work', { number });
  await db.$executeRaw`UPDATE graphile_worker._private_jobs SET locked_at = now(), locked_by = 'pool'`;
  const jobs = () => db.$queryRaw<any[]>`
    SELECT id::text, locked_by, locked_at IS NOT NULL AS locked FROM graphile_worker.jobs ORDER BY id`;
  const [{ id }] = await jobs();

  const payloads = await withConnection(database.url, (client) => readPayloads(client, [id]));
  expect([...payloads]).toEqual([[id, { number: 1 }]]);
  const pool = createPool(database.url, 1);
  await unlockJobs(pool, 'pool', [id]).finally(() => pool.end());
  expect(await jobs()).toMatchObject([
    { locked_by: null, locked: false },
    { locked_by: 'pool', locked: true },
  ]);
});
