import type { Terminal, Transaction } from '../../db/client';
import type { CallRow, PartialCall } from '../../formats/calls/call-row';
import {
  type CallDefaults,
  callDefaultsRule,
  completeCalls,
  draftWarnings,
  findLacks,
  isWhole,
  type Lack,
  wholeCall,
  withDefaults,
} from '../../formats/calls/complete-calls';
import { fieldsOfKind } from '../../formats/calls/fields';
import { parseInput, unknownBerthFaults, withoutNulls } from '../../formats/problem';
import { quote } from '../../formats/text/quote';
import { counted, someOf } from '../../formats/text/words';
import { InputError } from '../../solver/input-error';
import { type Caller, hasRole } from '../access/caller';
import type { EditedCalls } from '../calls/edit-calls';
import { type ReservedCosts, reservedCostsFor } from '../calls/reserved-fields';
import { upsertCalls } from '../calls/upsert-calls';
import { changedFields, type FieldChange } from '../storage/changes';
import type { CallRecord } from '../storage/records';
import { absentCancellations, cancellation } from './import-cancellations';
import { matchRows } from './match-rows';
import { loadKnownBerths, progressPatch, type ProgressPatch } from './reported-progress';

export interface ImportSettings {
  /** They outrank the terminal's. */
  defaults?: object | null;
  skipBadRows?: boolean | null;
  /** References of calls that the source no longer has, and that are to be cancelled. */
  cancelAbsent?: string[] | null;
}

const CALL_TIMES = new Set<string>(fieldsOfKind('time'));

type CallPatch = PartialCall & ProgressPatch;

export interface PlannedRow<Row extends CallRow = CallRow> extends CallRow {
  source: Row;
  stored?: CallRecord;
  /** What is written for the row; nothing if it is bad, or cancels what cannot be cancelled. */
  patch?: Partial<CallPatch>;
}

export interface ImportPlan<Row extends CallRow = CallRow> {
  /** Each call as it would be stored: what the source states, then what is stored, then defaults. */
  rows: PlannedRow<Row>[];
  missing: Lack[];
  /** The open calls that the source does not have. */
  absent: CallRecord[];
  /** Those of the last import's defaults that no other outranks. */
  lastDefaults: CallDefaults;
  /** Why the import would be refused, if it would. */
  refusal?: InputError;
  patches: object[];
  skippedRows: number[];
  warnings: string[];
}

export interface ImportResult extends EditedCalls {
  skippedRows: number[];
}

/** What an import would do. It changes nothing, so it serves the preview as well. */
export async function planImport<Row extends CallRow>(
  db: Transaction,
  caller: Caller,
  terminal: Terminal,
  sources: Row[],
  settings: ImportSettings,
  remembered: CallDefaults = {},
): Promise<ImportPlan<Row>> {
  const where = { terminalId: terminal.id };
  const stated = await db.importDefaults.findUnique({ where, omit: { terminalId: true } });
  const given: CallDefaults = {
    ...(withoutNulls(stated) as CallDefaults),
    ...parseInput(callDefaultsRule, withoutNulls(settings.defaults ?? {}), 'input.defaults'),
  };
  const lastDefaults = Object.fromEntries(
    Object.entries(remembered).filter(([name]) => !(name in given)),
  );
  const defaults = { ...lastDefaults, ...given };
  const reserved = await reservedFieldsFor(db, caller, terminal);
  const overruled = new Set<string>();
  const berths = await loadKnownBerths(db, terminal.id);
  const { stored, references, absent } = await matchRows(db, caller, terminal.id, sources);
  const warnings: string[] = [];
  const now = Date.now();

  const rows = sources.map((source, at): PlannedRow<Row> => {
    const known = stored[at];
    if (known && known.reference !== source.call.reference) {
      warnings.push(
        `Row ${source.row} was taken as news of the stored call ${quote(known.reference)}.`,
      );
    }
    const read = { ...source.call, reference: references[at] };
    const call = withDefaults(known ? overStored(read, known) : read, defaults, terminal.timeZone);
    for (const [field, ofNewCall] of reserved) {
      const allowed = (known ? known[field] : ofNewCall) ?? undefined;
      const wanted = source.call[field] ?? (known ? undefined : call[field]);
      if (wanted !== undefined && wanted !== (allowed ?? 0)) overruled.add(field);
      call[field] = allowed;
    }
    const strange = unknownBerthFaults(source.call, berths.names, '').map(({ message }) => ({
      row: source.row,
      message: `names what ${message}`,
    }));
    const row = { ...source, call, faults: [...source.faults, ...strange], source, stored: known };
    if (row.isCancelled) return { ...row, patch: cancellation(row, warnings) };
    if (!isWhole(row)) return row;
    const { patch, remarks } = progressPatch(
      row.progress,
      { eta: call.eta ?? '', stored: known },
      berths,
      now,
    );
    warnings.push(...remarks.map((text) => `Row ${row.row}, ${quote(call.reference)}, ${text}.`));
    return { ...row, patch: { ...wholeCall(call), ...patch } };
  });

  if (overruled.size > 0) {
    warnings.unshift(`Not taken, as only a planner may set them: ${[...overruled].join(', ')}.`);
  }
  const filled = Object.entries(lastDefaults).map(([name, value]) => `${name} ${value}`);
  if (filled.length > 0) {
    warnings.unshift(
      `Where the list is silent, the last import's defaults hold: ${filled.join(', ')}.`,
    );
  }

  const toCome = rows.filter(
    (row) => !row.isCancelled && row.patch && statusAfter(row) !== 'DEPARTED',
  );
  const depths = {
    ...terminal,
    berths: await db.berth.findMany({ where, select: { depth: true } }),
  };
  warnings.unshift(
    ...draftWarnings(
      toCome.map(({ call }) => call),
      depths,
    ),
  );
  const left = absent.filter(({ reference }) => !settings.cancelAbsent?.includes(reference));
  if (left.length > 0 && rows.length > 0) {
    const some = someOf(left.map(({ reference }) => quote(reference)));
    warnings.push(`Not in the file, and left open: ${counted(left.length, 'call')} (${some}).`);
  }

  const plan = {
    rows,
    absent,
    lastDefaults,
    missing: findLacks(rows),
    patches: [],
    skippedRows: [],
    warnings,
  };
  try {
    const optionName = (name: string): string =>
      name === 'skipBadRows'
        ? name
        : reserved.some(([field]) => field === name)
          ? `the terminal's importDefaults.${name}, which a planner must set`
          : `defaults.${name}`;
    const whole = completeCalls(rows, { skipBadRows: settings.skipBadRows ?? false, optionName });
    const [cancelled, kept] = [true, false].map((is) =>
      rows.flatMap(({ isCancelled, patch }) => (isCancelled === is && patch) || []),
    );
    return {
      ...plan,
      patches: [
        ...kept,
        ...cancelled,
        ...(await absentCancellations(db, caller, terminal.id, plan, settings.cancelAbsent)),
      ],
      skippedRows: whole.skipped,
      warnings: [...warnings, ...whole.warnings],
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...plan, refusal: error };
  }
}

/** All or nothing. The terminal must have been locked before the plan was made. */
export async function carryOut(
  tx: Transaction,
  caller: Caller,
  terminalId: string,
  plan: ImportPlan,
): Promise<ImportResult> {
  if (plan.refusal) throw plan.refusal;
  const edited = await upsertCalls(tx, caller, terminalId, plan.patches);
  return {
    ...edited,
    skippedRows: plan.skippedRows,
    warnings: [...plan.warnings, ...edited.warnings],
  };
}

export function statusAfter({ patch, stored }: PlannedRow): CallRecord['status'] {
  return patch?.status ?? stored?.status ?? 'EXPECTED';
}

/** What a row would change in its stored call, from what to what. */
export function changesOf({ stored, patch }: PlannedRow): FieldChange[] {
  if (!stored || !patch) return [];
  const flat = ({ vessel, ...call }: Partial<CallPatch>): Record<string, unknown> => ({
    ...call,
    ...(vessel && { vesselName: vessel.name, imo: vessel.imo, length: vessel.length }),
  });
  const given = Object.entries(withoutNulls(patch) as object).map(
    ([field, value]: [string, unknown]) => {
      const isTime = CALL_TIMES.has(field) && typeof value === 'string';
      return [field, isTime ? new Date(value).toJSON() : value] as const;
    },
  );
  return changedFields(flat(stored), flat({ ...stored, ...Object.fromEntries(given) }));
}

/**
 * The fields that the key may not set, each with the value that a new call gets. A carrier's list may
 * well have them, and is taken without them, where a direct write would be refused.
 */
async function reservedFieldsFor(
  db: Transaction,
  caller: Caller,
  terminal: Terminal,
): Promise<[field: 'priority' | keyof NonNullable<ReservedCosts>, value: number | null][]> {
  if (hasRole(caller, 'PLANNER')) return [];
  const costs = await reservedCostsFor(db, caller, terminal);
  return Object.entries({ ...costs, priority: null }) as [keyof typeof costs, number | null][];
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
  return { ...Object.fromEntries(kept), eta, etd, ...call, vessel: { ...vessel, ...call.vessel } };
}
