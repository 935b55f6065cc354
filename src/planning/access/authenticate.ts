import { createHash, timingSafeEqual } from 'node:crypto';
import type { Prisma, Role, Transaction } from '../../db/client';
import { builtInCaller, type Caller } from './caller';

/** Never stored, so changing the setting ends the old admin key at once. */
const ADMIN = builtInCaller('admin', 'Admin key');

/** Announced when a key is revoked. */
export function keyTopic(keyId: string): string {
  return `key:${keyId}`;
}

export function hashKey(secret: string): string {
  return createHash('sha256').update(secret).digest('hex');
}

/** Undefined for a key that is missing, unknown or revoked. */
export async function authenticate(
  db: Transaction,
  secret: string | undefined,
  adminKey: string | undefined,
): Promise<Caller | undefined> {
  if (!secret) return undefined;
  const hash = hashKey(secret);
  if (adminKey && timingSafeEqual(Buffer.from(hash), Buffer.from(hashKey(adminKey)))) return ADMIN;
  const row = await db.apiKey.findUnique({ where: { hash, revokedAt: null }, include: keyInclude });
  if (!row) return undefined;
  const { id, name, role, terminalIds, carrier } = keyRecord(row);
  return { keyId: id, name, role, terminalIds, carrier };
}

export const keyInclude = { terminals: true } satisfies Prisma.ApiKeyInclude;

/** A stored key, without its hash. */
export interface KeyRecord {
  id: string;
  name: string;
  role: Role;
  /** Null: every terminal. */
  terminalIds: string[] | null;
  carrier: string | null;
  createdAt: Date;
  revokedAt: Date | null;
}

export function keyRecord(row: Prisma.ApiKeyGetPayload<{ include: typeof keyInclude }>): KeyRecord {
  const { id, name, role, carrier, createdAt, revokedAt } = row;
  const terminalIds = row.allTerminals ? null : row.terminals.map((link) => link.terminalId).sort();
  return { id, name, role, terminalIds, carrier, createdAt, revokedAt };
}
