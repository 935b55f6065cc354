import { createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { type Client, escapeIdentifier } from 'pg';
import { pendingMigrations, readMigrations } from '../migrate';
import { withConnection } from '../pool';
import { readPayloads } from '../queue-internals';
import { StartError } from '../start-error';
import { BACKUP_FORMAT, type BackupHeader, type BackupLine, type SavedJob } from './backup-format';
import { ownTables } from './own-tables';

/** Small, since one run's row holds its whole problem. */
const ROWS_AT_ONCE = 200;

/**
 * The jobs still to be done. A running job's present attempt will never finish in the copy, so it
 * is not counted.
 */
const WAITING_JOBS = `
  SELECT id, task_identifier AS task, run_at AS "runAt", key, priority,
    attempts - (locked_at IS NOT NULL)::int AS attempts, max_attempts AS "maxAttempts"
  FROM graphile_worker.jobs
  WHERE attempts < max_attempts OR locked_at IS NOT NULL ORDER BY id`;

/** Saves the database as it is at one instant, while it stays in use. Returns the number of rows. */
export async function writeBackup(
  url: string,
  file: string,
  migrations = readMigrations(),
): Promise<number> {
  return withConnection(url, async (client) => {
    await client.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
    const pending = await pendingMigrations(client, migrations);
    const applied = migrations.filter((migration) => !pending.includes(migration));
    if (applied.length === 0)
      throw new StartError('The database holds no Quayplan data to back up.');
    const header: BackupHeader = {
      format: BACKUP_FORMAT,
      createdAt: new Date().toISOString(),
      migrations: applied.map(({ name }) => name),
      tables: await ownTables(client, applied),
    };

    let rows = 0;
    const line = (value: BackupHeader | BackupLine): string => `${JSON.stringify(value)}\n`;
    async function* lines(): AsyncGenerator<string> {
      yield line(header);
      for (const table of header.tables) {
        for await (const batch of rowsOf(client, table)) {
          rows += batch.length;
          yield batch.map((row) => line({ table, row })).join('');
        }
      }
      for (const job of await waitingJobs(client)) yield line({ job });
      yield line({ end: { rows } });
    }

    // Written beside the file and then renamed, so that a failure leaves the last backup as it was.
    // Only its owner may read it, as it holds webhook secrets.
    const temporary = `${file}.${process.pid}.part`;
    try {
      await pipeline(
        lines(),
        createGzip(),
        createWriteStream(temporary, { mode: 0o600, flush: true }),
      );
      await rename(temporary, file);
    } catch (error) {
      const { syscall, code } = error as NodeJS.ErrnoException;
      await rm(temporary, { force: true }).catch(() => {});
      throw syscall
        ? new StartError(`The backup could not be written to ${file} (${code}).`)
        : error;
    }
    return rows;
  });
}

async function waitingJobs(client: Client): Promise<SavedJob[]> {
  const { rows } = await client.query<Omit<SavedJob, 'payload'> & { id: string }>(WAITING_JOBS);
  const payloads = await readPayloads(
    client,
    rows.map(({ id }) => id),
  );
  return rows.map(({ id, ...job }) => ({ ...job, payload: payloads.get(id) }));
}

async function* rowsOf(client: Client, table: string): AsyncGenerator<string[]> {
  await client.query(
    `DECLARE backup CURSOR FOR SELECT (each.*)::text AS row FROM ${escapeIdentifier(table)} each`,
  );
  for (;;) {
    const { rows } = await client.query<{ row: string }>(`FETCH ${ROWS_AT_ONCE} FROM backup`);
    if (rows.length === 0) break;
    yield rows.map(({ row }) => row);
  }
  await client.query('CLOSE backup');
}
