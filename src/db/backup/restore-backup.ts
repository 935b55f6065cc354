import { type Client, escapeIdentifier } from 'pg';
import {
  applyMigration,
  lockMigrations,
  type Migration,
  migrateQueue,
  pendingMigrations,
  readMigrations,
} from '../migrate';
import { withConnection } from '../pool';
import { assertNoService, lockForRestore } from '../restore-lock';
import { StartError } from '../start-error';
import type { SavedJob } from './backup-format';
import { dropOwnSchema, ownTables } from './own-tables';
import type { Backup } from './read-backup';

const BATCH_CHARACTERS = 1_000_000;

/**
 * Loads a backup in one transaction. It takes the database to the backup's release,
 * inserts the rows, and then applies the later migrations to them. Returns the number of rows.
 */
export async function restoreBackup(
  url: string,
  { header, lines }: Backup,
  { replace = false, migrations = readMigrations() } = {},
): Promise<number> {
  const unknown = header.migrations.find((name, index) => migrations[index]?.name !== name);
  if (unknown) {
    throw new StartError(
      `The backup is from a newer release of Quayplan (it has the migration ${unknown}): upgrade Quayplan.`,
    );
  }
  const earlier = migrations.slice(0, header.migrations.length);

  return withConnection(url, async (client) => {
    await lockForRestore(client);
    await lockMigrations(client);
    const pending = await pendingMigrations(client, migrations);
    const applied = migrations.filter((migration) => !pending.includes(migration));
    await migrateQueue(url);

    await client.query('BEGIN');
    const apply = async (due: Migration[]): Promise<void> => {
      for (const migration of due) await applyMigration(client, migration);
    };
    if (applied.length > earlier.length) {
      // Migrations cannot be undone, so the tables are made again as the backup's release had them.
      await emptyTables(client, await ownTables(client, applied), replace);
      await dropOwnSchema(client, applied);
      await apply(earlier);
    } else await apply(pending.filter((migration) => earlier.includes(migration)));
    await emptyTables(client, await ownTables(client, earlier), replace);
    const rows = await insertLines(client, lines);
    // A table with checks still deferred cannot be altered.
    await client.query('SET CONSTRAINTS ALL IMMEDIATE');
    await apply(migrations.slice(earlier.length));
    await assertNoService(client);
    await client.query(`COMMIT; ANALYZE ${header.tables.map(escapeIdentifier).join()}`);
    return rows;
  });
}

async function emptyTables(client: Client, tables: string[], replace: boolean): Promise<void> {
  const names = tables.map(escapeIdentifier);
  const anyRow = names.map((name) => `EXISTS (SELECT FROM ${name})`).join(' OR ');
  if (!replace && (await client.query(`SELECT WHERE ${anyRow}`)).rowCount) {
    throw new StartError(
      'The database already holds data: add --replace to discard it, or use an empty one.',
    );
  }
  // A job that a dead worker has left locked could not be removed.
  await client.query(`
    TRUNCATE ${names.join()};
    SELECT graphile_worker.force_unlock_workers(array_agg(locked_by)) FROM graphile_worker.jobs;
    SELECT FROM graphile_worker.complete_jobs(ARRAY(SELECT id FROM graphile_worker.jobs))`);
}

async function insertLines(client: Client, lines: Backup['lines']): Promise<number> {
  let batch = { table: '', rows: [] as string[], characters: 0 };
  let loaded = 0;
  let expected: number | undefined;

  async function flush(nextTable: string): Promise<void> {
    const { table, rows } = batch;
    batch = { table: nextTable, rows: [], characters: 0 };
    if (rows.length === 0) return;
    const name = escapeIdentifier(table);
    await client.query(`INSERT INTO ${name} SELECT * FROM unnest($1::${name}[])`, [rows]);
    loaded += rows.length;
  }

  for await (const line of lines) {
    if ('table' in line) {
      if (line.table !== batch.table || batch.characters > BATCH_CHARACTERS)
        await flush(line.table);
      batch.rows.push(line.row);
      batch.characters += line.row.length;
    } else if ('job' in line) await addJob(client, line.job);
    else expected = line.end.rows;
  }
  await flush('');
  if (loaded !== expected)
    throw new StartError('The backup is cut short, and nothing was restored.');
  return loaded;
}

async function addJob(client: Client, job: SavedJob): Promise<void> {
  const { rows } = await client.query<{ id: string }>(
    `SELECT id FROM graphile_worker.add_job($1, $2, run_at => $3, job_key => $4, priority => $5, max_attempts => $6)`,
    [job.task, JSON.stringify(job.payload), job.runAt, job.key, job.priority, job.maxAttempts],
  );
  await client.query('SELECT graphile_worker.reschedule_jobs($1, attempts => $2)', [
    [rows[0].id],
    job.attempts,
  ]);
}
