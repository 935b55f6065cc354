// Written by hand because `prisma migrate` downloads a native engine, which closed networks forbid.
import { createHash, randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Logger, runMigrations } from 'graphile-worker';
import type { Client } from 'pg';
import { packagePath } from './package-path';
import { createPool, withConnection } from './pool';
import { StartError } from './start-error';

export interface Migration {
  name: string;
  sql: string;
}

/** Prisma's own lock and table, so that `prisma migrate` and this file can share a database. */
const MIGRATION_LOCK = 72707369;
const CREATE_HISTORY = `
  CREATE TABLE IF NOT EXISTS _prisma_migrations (
    id varchar(36) PRIMARY KEY,
    checksum varchar(64) NOT NULL,
    finished_at timestamptz,
    migration_name varchar(255) NOT NULL,
    logs text,
    rolled_back_at timestamptz,
    started_at timestamptz NOT NULL DEFAULT now(),
    applied_steps_count integer NOT NULL DEFAULT 0
  )`;

/** This release's migrations, oldest first. */
export function readMigrations(): Migration[] {
  const folder = packagePath('prisma', 'migrations');
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => name)
    .sort()
    .map((name) => ({ name, sql: readFileSync(join(folder, name, 'migration.sql'), 'utf8') }));
}

/** Brings the tables and the queue up to date. Safe to run from many processes at once. */
export async function migrate(url: string, migrations = readMigrations()): Promise<void> {
  await withConnection(url, async (client) => {
    await lockMigrations(client);
    for (const migration of await pendingMigrations(client, migrations)) {
      await client.query('BEGIN');
      await applyMigration(client, migration);
      await client.query('COMMIT');
    }
    await migrateQueue(url);
  });
}

export async function migrateQueue(url: string): Promise<void> {
  const pgPool = createPool(url, 1);
  await runMigrations({ pgPool, logger: new Logger(() => () => {}) }).finally(() => pgPool.end());
}

/** Waits until no other process is migrating. The lock is held until the connection ends. */
export async function lockMigrations(client: Client): Promise<void> {
  await client.query('SELECT pg_advisory_lock($1)', [MIGRATION_LOCK]);
}

/** The checksum of each applied migration, by its name. */
async function appliedMigrations(client: Client): Promise<Map<string, string>> {
  const history = await client.query(`SELECT WHERE to_regclass('_prisma_migrations') IS NOT NULL`);
  if (!history.rowCount) return new Map();
  const { rows } = await client.query<{ migration_name: string; checksum: string }>(
    `SELECT migration_name, checksum FROM _prisma_migrations
     WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL ORDER BY migration_name`,
  );
  return new Map(rows.map((row) => [row.migration_name, row.checksum]));
}

/** Applies one migration and records it, inside the caller's transaction. */
export async function applyMigration(client: Client, migration: Migration): Promise<void> {
  await client.query(CREATE_HISTORY);
  await client.query(migration.sql);
  await client.query(
    `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
     VALUES ($1, $2, $3, clock_timestamp(), 1)`,
    [randomUUID(), checksumOf(migration), migration.name],
  );
}

/** The migrations still to apply. Throws if the database has one that this release does not. */
export async function pendingMigrations(
  client: Client,
  migrations: Migration[],
): Promise<Migration[]> {
  const applied = await appliedMigrations(client);
  for (const [name, checksum] of applied) {
    const known = migrations.find((migration) => migration.name === name);
    if (!known) {
      throw new StartError(
        `The database is from a newer release of Quayplan (it has the migration ${name}) and was left untouched: upgrade Quayplan.`,
      );
    }
    if (checksumOf(known) !== checksum) {
      throw new StartError(
        `The database was made with another version of the migration ${name} and was left untouched: use the build that made it, or another database.`,
      );
    }
  }
  return migrations.filter(({ name }) => !applied.has(name));
}

/** Ignores the style of line ends, which a checkout on Windows may have changed. */
function checksumOf({ sql }: Migration): string {
  return createHash('sha256').update(sql.replaceAll('\r\n', '\n')).digest('hex');
}
