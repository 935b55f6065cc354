import pino from 'pino';
import { enqueueJob } from '../../../src/db/enqueue-job';
import { runJobPool } from '../../../src/jobs/queue/job-pool';
import { useDatabase } from '../../support/database';
import { until } from '../../support/until';

const database = useDatabase();

test('a job whose fetch was never answered is run after all, and one in hand is not run twice', async () => {
  const db = database.client;
  const stop = new AbortController();
  const started: string[] = [];
  const work = ({ name }: any) => {
    started.push(name);
    return new Promise<void>((resolve) => stop.signal.addEventListener('abort', () => resolve()));
  };
  const log = pino({ level: 'silent' });
  const pool = runJobPool(database.address, { work }, 3, { log, stop: stop.signal });
  const locks = () => db.$queryRaw<any[]>`SELECT locked_at FROM graphile_worker.jobs ORDER BY id`;
  try {
    await enqueueJob(db, 'work', { name: 'in hand' });
    await until(() => started.length);
    const [lock] = await locks();

    // What the pool's fetch leaves behind when it commits and the connection then breaks.
    await db.$transaction(async (tx) => {
      await enqueueJob(tx, 'work', { name: 'stray' });
      await tx.$executeRaw`
        UPDATE graphile_worker._private_jobs
        SET attempts = 1, locked_at = now(), locked_by = (SELECT max(locked_by) FROM graphile_worker.jobs)
        WHERE locked_by IS NULL`;
    });

    await until(() => started.includes('stray'));
    expect(started).toEqual(['in hand', 'stray']);
    expect((await locks())[0]).toEqual(lock);
  } finally {
    stop.abort();
    await pool;
  }
});
