// Some fields of a call put it before others, which is not a carrier's to decide. Pins and priorities
// are always a planner's; a terminal may reserve the costs and the punctuality too.
import type { Terminal, Transaction } from '../../db/client';
import { PLACE_COSTS } from '../../formats/calls/complete-calls';
import { type Caller, hasRole, requireRole } from '../access/caller';
import { Refusal } from '../refusal';
import { changedFields } from '../storage/changes';
import type { CallFields } from '../storage/records';
import { under } from './call-rule';

const ALWAYS_RESERVED: (keyof CallFields)[] = ['pin', 'priority'];
const COSTS = ['waitingCost', 'delayCost'] as const;

/** The terminal's own costs, which a new call must have. Undefined if the key may state any. */
export type ReservedCosts = Record<(typeof COSTS)[number], number | null> | undefined;

export async function reservedCostsFor(
  tx: Transaction,
  caller: Caller,
  terminal: Terminal,
): Promise<ReservedCosts> {
  if (!terminal.costsReservedToPlanners || hasRole(caller, 'PLANNER')) return undefined;
  const defaults = await tx.importDefaults.findUnique({ where: { terminalId: terminal.id } });
  return { waitingCost: defaults?.waitingCost ?? null, delayCost: defaults?.delayCost ?? null };
}

/** What a key's new call has unless it says otherwise. */
export function newCallFields(caller: Caller, costs: ReservedCosts, path: string): object {
  const unset = COSTS.find((field) => costs?.[field] === null);
  if (unset) {
    const message = `The terminal reserves costs to planners, and has no ${unset} for new calls. A planner must set one in its importDefaults, or add the call.`;
    throw new Refusal('FORBIDDEN', message, under(path, unset));
  }
  return { carrier: caller.carrier, ...costs };
}

export function assertMayChange(
  caller: Caller,
  costs: ReservedCosts,
  before: CallFields | undefined,
  call: CallFields,
  path: string,
): void {
  const changed = changedFields(before, call).map(({ field }) => field);
  for (const field of ALWAYS_RESERVED.filter((each) => changed.includes(each))) {
    requireRole(caller, 'PLANNER', `Changing a call's ${field}`, under(path, field));
  }
  if (!costs) return;
  if (changed.includes('punctuality')) {
    const message =
      'The terminal reserves punctuality to planners, as it does costs. Leave it out.';
    throw new Refusal('FORBIDDEN', message, under(path, 'punctuality'));
  }
  const allowed = before ?? costs;
  const field = COSTS.find((each) => call[each] !== allowed[each]);
  if (field) {
    const message = `The terminal reserves costs to planners. Leave ${field} out, or give ${allowed[field]}.`;
    throw new Refusal('FORBIDDEN', message, under(path, field));
  }
  for (const cost of PLACE_COSTS) {
    const kept = before?.preferred?.[cost] ?? 0;
    if ((call.preferred?.[cost] ?? 0) === kept) continue;
    const message = `The terminal reserves costs to planners. Leave preferred out, or give it a ${cost} of ${kept}.`;
    throw new Refusal('FORBIDDEN', message, under(path, `preferred.${cost}`));
  }
}
