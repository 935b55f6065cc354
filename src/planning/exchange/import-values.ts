// Where each value of an imported call comes from: the file, else the stored call, else a default.
import type { Terminal, Transaction } from '../../db/client';
import type { PartialCall } from '../../formats/calls/call-row';
import {
  type CallDefaults,
  callDefaultsRule,
  PLACE_COSTS,
  withDefaults,
} from '../../formats/calls/complete-calls';
import { parseInput, withoutNulls } from '../../formats/problem';
import { type Caller, hasRole } from '../access/caller';
import { type ReservedCosts, reservedCostsFor } from '../calls/reserved-fields';
import type { CallRecord } from '../storage/records';

type Reserved = [field: 'priority' | keyof NonNullable<ReservedCosts>, value: number | null];

export interface ImportValues {
  /** Those of the last import's defaults that no other outranks. */
  lastDefaults: CallDefaults;
  /** The call as it would be stored. */
  fill: (read: PartialCall, stored: CallRecord | undefined) => PartialCall;
  /** About the calls that have been filled in. */
  warnings: () => string[];
  /** Where the user would state a default. */
  defaultName: (name: string) => string;
}

/** The request's defaults outrank the terminal's, and those the last import's. */
export async function loadImportValues(
  db: Transaction,
  caller: Caller,
  terminal: Terminal,
  requested: object,
  remembered: CallDefaults,
): Promise<ImportValues> {
  const where = { terminalId: terminal.id };
  const stated = await db.importDefaults.findUnique({ where, omit: { terminalId: true } });
  const given: CallDefaults = {
    ...(withoutNulls(stated) as CallDefaults),
    ...parseInput(callDefaultsRule, withoutNulls(requested), 'input.defaults'),
  };
  const last = Object.entries(remembered).filter(([name]) => !(name in given));
  const lastDefaults = Object.fromEntries(last);
  const defaults = { ...lastDefaults, ...given };
  const reserved = await reservedFieldsFor(db, caller, terminal);
  const arePlaceCostsReserved = reserved.some(([field]) => field === 'waitingCost');
  const overruled = new Set<string>();

  return {
    lastDefaults,
    fill(read, stored) {
      const call = withDefaults(
        stored ? overStored(read, stored) : read,
        defaults,
        terminal.timeZone,
      );
      for (const [field, ofNewCall] of reserved) {
        const allowed = (stored ? stored[field] : ofNewCall) ?? undefined;
        if (call[field] !== undefined && call[field] !== (allowed ?? 0)) overruled.add(field);
        call[field] = allowed;
      }
      const { preferred } = call;
      if (!preferred || !arePlaceCostsReserved) return call;
      for (const field of PLACE_COSTS) {
        const allowed = stored?.preferred?.[field];
        if ((preferred[field] ?? 0) !== (allowed ?? 0)) overruled.add(field);
        preferred[field] = allowed;
      }
      return call;
    },
    warnings() {
      const [held, dropped] = [last.map((pair) => pair.join(' ')), [...overruled]].map((names) =>
        names.join(', '),
      );
      return [
        held && `Where the list is silent, the last import's defaults hold: ${held}.`,
        dropped && `Not taken, as only a planner may set them: ${dropped}.`,
      ].filter(Boolean);
    },
    defaultName(name) {
      if (arePlaceCostsReserved && PLACE_COSTS.some((field) => field === name)) {
        return `the call's preferred.${name}, which a planner must set`;
      }
      return reserved.some(([field]) => field === name)
        ? `the terminal's importDefaults.${name}, which a planner must set`
        : `defaults.${name}`;
    },
  };
}

/**
 * The fields that the key may not set, each with the value that a new call gets. A carrier's list may
 * well have them, and is taken without them, where a direct write would be refused.
 */
async function reservedFieldsFor(
  db: Transaction,
  caller: Caller,
  terminal: Terminal,
): Promise<Reserved[]> {
  if (hasRole(caller, 'PLANNER')) return [];
  const costs = await reservedCostsFor(db, caller, terminal);
  return Object.entries({ ...costs, priority: null }) as Reserved[];
}

/** A default must not overwrite what a planner has entered since the last import. */
function overStored(call: PartialCall, stored: CallRecord): PartialCall {
  const { name, imo, length } = stored.vessel;
  const isOtherShip =
    call.vessel.imo && imo ? call.vessel.imo !== imo : (call.vessel.name ?? name) !== name;
  const vessel = isOtherShip ? {} : (withoutNulls({ name, imo, length }) as object);
  const kept = Object.entries(stored).filter(([field]) => field in callDefaultsRule.shape);
  const { eta = stored.eta } = call;
  // Without word of the departure, the stay keeps its length.
  const stay = Date.parse(stored.etd) - Date.parse(stored.eta);
  const etd = new Date(Date.parse(eta) + stay).toJSON();
  const { position, ...costs } = stored.preferred ?? {};
  const isSameBerth = call.preferred?.berth === stored.preferred?.berth;
  const place = call.preferred && {
    preferred: { ...costs, ...(isSameBerth && { position }), ...call.preferred },
  };
  return {
    ...Object.fromEntries(kept),
    eta,
    etd,
    ...call,
    ...place,
    vessel: { ...vessel, ...call.vessel },
  };
}
