import type { Role } from '../../db/client';
import { quote } from '../../formats/text/quote';
import { notFound, Refusal } from '../refusal';

/** Who is asking: a key, and what it is limited to. */
export interface Caller {
  keyId: string;
  name: string;
  role: Role;
  /** Null: every terminal. */
  terminalIds: string[] | null;
  /** Null: every carrier. */
  carrier: string | null;
}

/** A caller that is no stored key, and has no limits. */
export function builtInCaller(keyId: string, name: string): Caller {
  return { keyId, name, role: 'ADMIN', terminalIds: null, carrier: null };
}

/** For what the service does by itself. */
export const SERVICE = builtInCaller('service', 'Quayplan');

const RANKS: Record<Role, number> = { VIEWER: 0, FLEET: 1, PLANNER: 2, ADMIN: 3 };

export function hasRole(caller: Caller, role: Role): boolean {
  return RANKS[caller.role] >= RANKS[role];
}

export function requireRole(caller: Caller, role: Role, what = 'This', path?: string): void {
  if (hasRole(caller, role)) return;
  const message = `${what} needs the role ${role}, and the key has ${caller.role}.`;
  throw new Refusal('FORBIDDEN', message, path);
}

export function seesTerminal(caller: Caller, terminalId: string): boolean {
  return caller.terminalIds?.includes(terminalId) ?? true;
}

export function seesCarrier(caller: Caller, carrier: string | null | undefined): boolean {
  return caller.carrier === null || caller.carrier === carrier;
}

export function requireCarrier(caller: Caller, carrier: string | null, path: string): void {
  if (seesCarrier(caller, carrier)) return;
  const message = `The key is limited to the carrier ${quote(caller.carrier)}.`;
  throw new Refusal('FORBIDDEN', message, path);
}

/** The row, unless it belongs to a terminal outside the key's limits. */
export function visible<Row extends { terminalId: string }>(
  caller: Caller,
  row: Row | null | undefined,
): Row | null {
  return row && seesTerminal(caller, row.terminalId) ? row : null;
}

export function mustSee<Row extends { terminalId: string }>(
  caller: Caller,
  row: Row | null | undefined,
  what: string,
  id: string,
): Row {
  const seen = visible(caller, row);
  if (!seen) throw notFound(what, id);
  return seen;
}

export function terminalFilter({ terminalIds }: Caller): { terminalId?: { in: string[] } } {
  return terminalIds ? { terminalId: { in: terminalIds } } : {};
}

export function carrierFilter({ carrier }: Caller): { carrier?: string } {
  return carrier === null ? {} : { carrier };
}
