import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { readBackup } from '../../../src/db/backup/read-backup';
import { restoreBackup } from '../../../src/db/backup/restore-backup';
import { writeBackup } from '../../../src/db/backup/write-backup';
import { Prisma } from '../../../src/db/client';
import { migrate, readMigrations } from '../../../src/db/migrate';
import { withConnection } from '../../../src/db/pool';
import { freshDatabaseUrl } from '../../support/database';
import { useProcesses } from '../../support/process';
import { startTestService } from '../../support/service';
import {
  eventsOf,
  expectWholeStream,
  importTerminal,
  quickProblem,
  readRun,
  startRun,
} from '../../support/solves';

const folder = useProcesses(afterAll).folder();
const file = join(folder, 'backup.gz');
const later = { name: '9999_later', sql: `ALTER TABLE "Berth" ADD note text DEFAULT 'new'` };
let source: string;
let solved: { id: string; run: any; events: any[] };
let queued: string;

const ask = (url: string, sql: string) =>
  withConnection(url, async (client) => (await client.query(sql)).rows);
const restore = async (url: string, options = {}, from = file) =>
  restoreBackup(url, await readBackup(from), options);

/** Every row of every model, read without the backup's own code. */
const contents = (url: string) =>
  withConnection(url, async (client) => {
    const tables: Record<string, unknown[]> = {};
    for (const name of Object.values(Prisma.ModelName)) {
      tables[name] = (
        await client.query(`SELECT * FROM "${name}" each ORDER BY to_jsonb(each)::text COLLATE "C"`)
      ).rows;
    }
    const jobs =
      'SELECT task_identifier, priority, attempts, max_attempts, key FROM graphile_worker.jobs ORDER BY id';
    return { ...tables, jobs: (await client.query(jobs)).rows };
  });

beforeAll(async () => {
  const solving = await startTestService();
  source = solving.databaseUrl;
  const problem = quickProblem();
  problem.calls[0].vessel.name = `"Ever, (Given)" \\ {NULL} '洋山' 🚢`;
  problem.calls[0].waitingCost = 0.1 + 0.2;
  const terminalId = await importTerminal(solving.client(), problem);
  // Its events have a phase that a later migration added.
  const settings = { objective: 'EXPECTED', workLimit: 0.1, threads: 1 };
  const id = await startRun(solving.client(), terminalId, settings);
  const events = await eventsOf(solving.client(), id);
  solved = { id, events, run: await readRun(solving.client(), id) };
  await solving.stop();

  const idle = await startTestService({ DATABASE_URL: source }, { worker: false });
  queued = await startRun(idle.client(), terminalId);
  await idle.db.$executeRaw`CREATE TABLE someone_elses (id int)`;
  await writeBackup(source, file).finally(idle.stop);
});

test('a restored database equals the original, and the service carries on from it', async () => {
  const target = await freshDatabaseUrl('empty');
  await restore(target);
  expect(await contents(target)).toEqual(await contents(source));

  const service = await startTestService({ DATABASE_URL: target });
  try {
    expect(await readRun(service.client(), solved.id)).toEqual(solved.run);
    expect(solved.events.map(({ phase }) => phase)).toContain('SIMULATION');
    expect(await eventsOf(service.client(), solved.id)).toEqual(solved.events);
    expectWholeStream(await eventsOf(service.client(), queued), 'SUCCEEDED');
    await expect(restore(target, { replace: true })).rejects.toThrow(/is running on this database/);
  } finally {
    await service.stop();
  }
});

test('a backup is private, and covers every model and no other table', async () => {
  expect(statSync(file).mode & 0o777).toBe(0o600);
  const { header } = await readBackup(file);
  expect([...header.tables].sort()).toEqual(Object.values(Prisma.ModelName).sort());
});

describe('a database that holds data', () => {
  let target: string;
  beforeAll(async () => {
    target = await freshDatabaseUrl();
    await ask(
      target,
      `INSERT INTO "Terminal" (id, name, "timeZone", "craneRateMean") VALUES ('own', 'Own', 'UTC', 1)`,
    );
  });

  const withoutEnd = (bytes: Buffer) =>
    gzipSync(
      gunzipSync(bytes)
        .toString()
        .replace(/\{"end".*\n$/, ''),
    );
  test.each([
    ['cut short', (bytes: Buffer) => bytes.subarray(0, -200), /is damaged/],
    ['without its end', withoutEnd, /cut short/],
    ['that is no backup', () => Buffer.from('eta,etd\n'), /not a Quayplan backup/],
  ])('is left as it was by a file %s', async (_, spoil, words) => {
    const spoilt = join(folder, 'spoilt.gz');
    writeFileSync(spoilt, spoil(readFileSync(file)));
    await expect(restore(target, { replace: true }, spoilt)).rejects.toThrow(words);
    expect(await ask(target, 'SELECT id FROM "Terminal"')).toEqual([{ id: 'own' }]);
  });

  test('is replaced only when that is asked for', async () => {
    await expect(restore(target)).rejects.toThrow(/--replace/);
    await restore(target, { replace: true });
    expect(await contents(target)).toEqual(await contents(source));
  });
});

test('a later release migrates an older backup, and this one refuses a later backup', async () => {
  const [target, migrations] = [await freshDatabaseUrl('empty'), [...readMigrations(), later]];
  await restore(target, { migrations });
  await migrate(target, migrations);
  expect(await ask(target, 'SELECT DISTINCT note FROM "Berth"')).toEqual([{ note: 'new' }]);

  const newer = join(folder, 'newer.gz');
  await writeBackup(target, newer, migrations);
  await expect(restore(await freshDatabaseUrl('empty'), {}, newer)).rejects.toThrow(
    /newer release/,
  );
});
