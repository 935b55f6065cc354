import type { Prisma, Role } from '../../db/client';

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
