import { Prisma, type Transaction } from '../../db/client';

// Rows travel as one JSON parameter. Prisma's `createMany` builds a parameter for each value, which
// takes seconds of the event loop for a few thousand calls, and it has no bulk update at all.

type Table = Prisma.ModelName;

/** Only defaults that PostgreSQL knows apply, so each row needs its own id. */
export async function insertRows(tx: Transaction, table: Table, rows: object[]): Promise<void> {
  if (rows.length === 0) return;
  const columns = Prisma.join(columnsOf(rows).map(identifier));
  await tx.$executeRaw`
    INSERT INTO ${identifier(table)} (${columns}) SELECT ${columns} FROM ${given(table, rows)}`;
}

/** Replaces each row, found by its id. A column that is left out becomes null. */
export async function updateRows(
  tx: Transaction,
  table: Table,
  rows: { id: string }[],
): Promise<void> {
  if (rows.length === 0) return;
  const settings = Object.keys(Prisma[`${table}ScalarFieldEnum`])
    .filter((column) => column !== 'id')
    .map((column) => Prisma.sql`${identifier(column)} = given.${identifier(column)}`);
  await tx.$executeRaw`
    UPDATE ${identifier(table)} AS stored SET ${Prisma.join(settings)}
    FROM ${given(table, rows)} WHERE stored.id = given.id`;
}

/** For the names of tables and columns, which cannot be parameters. */
export function identifier(name: string): Prisma.Sql {
  return Prisma.raw(`"${name.replaceAll('"', '""')}"`);
}

function columnsOf(rows: object[]): string[] {
  return [...new Set(rows.flatMap((row) => Object.keys(row)))];
}

function given(table: Table, rows: object[]): Prisma.Sql {
  const json = JSON.stringify(rows);
  return Prisma.sql`json_populate_recordset(NULL::${identifier(table)}, ${json}::json) AS given`;
}
