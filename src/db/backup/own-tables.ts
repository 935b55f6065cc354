import { type Client, DatabaseError, escapeIdentifier } from 'pg';
import type { Migration } from '../migrate';
import { StartError } from '../start-error';

/** PostgreSQL's code for an object that cannot be dropped while others depend on it. */
const STILL_NEEDED = '2BP01';

function namesIn(migrations: Migration[], pattern: RegExp): string[] {
  return migrations.flatMap(({ sql }) => [...sql.matchAll(pattern)].map(([, name]) => name));
}

/**
 * The tables that these migrations made, each after those that its foreign keys refer to. Any other
 * table in the database is not Quayplan's, and is neither saved nor emptied.
 */
export async function ownTables(client: Client, migrations: Migration[]): Promise<string[]> {
  const names = namesIn(migrations, /(?:CREATE TABLE|RENAME TO) "(\w+)"/g);
  const { rows } = await client.query<{ name: string; parents: string[] }>(
    `SELECT relname AS name, ARRAY(
       SELECT parent.relname::text FROM pg_constraint JOIN pg_class parent ON parent.oid = confrelid
       WHERE conrelid = child.oid AND confrelid <> conrelid
     ) AS parents
     FROM pg_class child
     WHERE relkind = 'r' AND relname = ANY ($1) AND pg_table_is_visible(oid) ORDER BY relname`,
    [names],
  );

  const ordered = new Set<string>();
  while (ordered.size < rows.length) {
    const next = rows.find(
      ({ name, parents }) => !ordered.has(name) && parents.every((parent) => ordered.has(parent)),
    );
    if (!next) throw new Error('The tables refer to each other in a circle.');
    ordered.add(next.name);
  }
  return [...ordered];
}

/** Removes what these migrations made, and the record of them. Nothing else is dropped along with it. */
export async function dropOwnSchema(client: Client, migrations: Migration[]): Promise<void> {
  const list = (names: string[]): string => names.map(escapeIdentifier).join();
  const tables = list(await ownTables(client, migrations));
  try {
    await client.query(`
      DROP TABLE ${tables}, _prisma_migrations;
      DROP TYPE IF EXISTS ${list(namesIn(migrations, /CREATE TYPE "(\w+)"/g))};
      DROP FUNCTION IF EXISTS ${list(namesIn(migrations, /CREATE FUNCTION (\w+)/g))}`);
  } catch (error) {
    if (!(error instanceof DatabaseError) || error.code !== STILL_NEEDED) throw error;
    throw new StartError(
      `The backup is from an older release, so the tables must be made again, but other objects depend on them (${error.detail?.replaceAll('\n', '; ')}): drop those, or use an empty database.`,
    );
  }
}
