import { randomBytes } from 'node:crypto';
import { z } from 'zod';
import { announce } from '../../db/announce';
import { type Prisma, Role, type Transaction } from '../../db/client';
import { nameRule, parseInput, withoutNulls } from '../../formats/problem';
import { notFound, Refusal } from '../refusal';
import { recordAction } from '../storage/changes';
import {
  hashKey,
  keyInclude as include,
  keyRecord,
  type KeyRecord,
  keyTopic,
} from './authenticate';
import { type Caller, seesTerminal } from './caller';

const keyRule = z
  .strictObject({
    name: nameRule,
    role: z.enum(Role),
    terminalIds: z.array(nameRule).min(1, 'is empty; leave it out to allow all').optional(),
    carrier: nameRule.optional(),
  })
  .refine(({ role, carrier }) => carrier === undefined || role === 'FLEET', {
    path: ['carrier'],
    message: 'applies only to a FLEET key',
  });

/** An admin key that is limited to some terminals manages only the keys that stay within them. */
export function keyFilter({ terminalIds }: Caller): Prisma.ApiKeyWhereInput {
  if (!terminalIds) return {};
  return {
    allTerminals: false,
    terminals: { some: {}, every: { terminalId: { in: terminalIds } } },
  };
}

/** The secret is in the answer and nowhere else. */
export async function createKey(
  tx: Transaction,
  caller: Caller,
  input: object,
  path = 'input',
): Promise<{ key: KeyRecord; secret: string }> {
  const after = parseInput(keyRule, withoutNulls(input), path);
  const { terminalIds, ...columns } = after;
  if (caller.terminalIds && !terminalIds) {
    const message = 'A key that is limited to some terminals cannot make one for all of them.';
    throw new Refusal('FORBIDDEN', message, `${path}.terminalIds`);
  }
  const where = { id: { in: terminalIds ?? [] } };
  const found = (await tx.terminal.findMany({ where, select: { id: true } })).map(({ id }) => id);
  terminalIds?.forEach((id, index) => {
    if (found.includes(id) && seesTerminal(caller, id)) return;
    throw notFound('terminal', id, `${path}.terminalIds[${index}]`);
  });

  const secret = `qp_${randomBytes(32).toString('base64url')}`;
  const data = {
    ...columns,
    hash: hashKey(secret),
    allTerminals: !terminalIds,
    terminals: { create: found.map((terminalId) => ({ terminalId })) },
  };
  const key = keyRecord(await tx.apiKey.create({ data, include }));
  const change = { action: 'CREATED', subject: 'KEY', subjectId: key.id, label: key.name } as const;
  await recordAction(tx, caller, null, { ...change, after });
  return { key, secret };
}

/** Every process hears of it, and ends the key's subscriptions. Safe to repeat. */
export async function revokeKey(tx: Transaction, caller: Caller, id: string): Promise<KeyRecord> {
  const where = { ...keyFilter(caller), id };
  const { count } = await tx.apiKey.updateMany({
    where: { ...where, revokedAt: null },
    data: { revokedAt: new Date() },
  });
  const row = await tx.apiKey.findFirst({ where, include });
  if (!row) throw notFound('key', id);
  if (count > 0) {
    const change = { action: 'REVOKED', subject: 'KEY', subjectId: id, label: row.name } as const;
    await recordAction(tx, caller, null, change);
    await announce(tx, keyTopic(id));
  }
  return keyRecord(row);
}
