import type { Client } from 'pg';
import type { Migration } from '../migrate';

/**
 * The tables that these migrations made, each after those that its foreign keys refer to. Any other
 * table in the database is not Quayplan's, and is neither saved nor emptied.
 */
export async function ownTables(client: Client, migrations: Migration[]): Promise<string[]> {
  const names = migrations.flatMap(({ sql }) =>
    [...sql.matchAll(/(?:CREATE TABLE|RENAME TO) "(\w+)"/g)].map(([, name]) => name),
  );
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
