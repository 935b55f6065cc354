// Keeps the order of berths along the quay and of cranes along the rail. Each has a name of its own
// and a position, numbered from 0 without gaps.
import { z } from 'zod';
import type { Transaction } from '../../db/client';
import { parseInput } from '../../formats/problem';
import { quote } from '../../formats/text/quote';
import { Refusal } from '../refusal';
import { identifier } from '../storage/bulk';

type Table = 'Berth' | 'Crane';

interface Member {
  id: string;
  name: string;
}

/** Makes room for a new or moved member, and gives its position. By default it goes last. */
export async function makeRoom(
  tx: Transaction,
  table: Table,
  terminalId: string,
  member: { id?: string; name: string; position?: unknown },
): Promise<number> {
  const others = (await membersOf(tx, table, terminalId)).filter(({ id }) => id !== member.id);
  if (others.some(({ name }) => name === member.name)) {
    const message = `The terminal already has a ${table.toLowerCase()} named ${quote(member.name)}.`;
    throw new Refusal('CONFLICT', message, 'input.name');
  }
  const positionRule = z.int().min(0).max(others.length).default(others.length);
  const position = parseInput(positionRule, member.position, 'input.position');
  await renumber(tx, table, others.map(({ id }) => id).toSpliced(position, 0, ''));
  return position;
}

/** Numbers the others from 0 again, after one has been removed. */
export async function closeGap(tx: Transaction, table: Table, terminalId: string): Promise<void> {
  const ids = (await membersOf(tx, table, terminalId)).map(({ id }) => id);
  await renumber(tx, table, ids);
}

function membersOf(tx: Transaction, table: Table, terminalId: string): Promise<Member[]> {
  return tx.$queryRaw`
    SELECT id, name FROM ${identifier(table)} WHERE "terminalId" = ${terminalId} ORDER BY position`;
}

async function renumber(tx: Transaction, table: Table, ids: string[]): Promise<void> {
  await tx.$executeRaw`
    UPDATE ${identifier(table)} SET position = array_position(${ids}::text[], id) - 1
    WHERE id = ANY (${ids}::text[])`;
}
