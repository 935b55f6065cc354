import { createHash, timingSafeEqual } from 'node:crypto';
import type { Transaction } from '../../db/client';
import { builtInCaller, type Caller } from './caller';
import { keyInclude, keyRecord } from './key-record';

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
