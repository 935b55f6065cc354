import type { Terminal, Transaction } from '../../db/client';
import type { CallRow, PartialCall } from '../../formats/calls/call-row';
import {
  type CallDefaults,
  callDefaultsRule,
  completeCalls,
  findLacks,
  type Lack,
  withDefaults,
} from '../../formats/calls/complete-calls';
import { parseInput, unknownBerthFaults, withoutNulls } from '../../formats/problem';
import { quote } from '../../formats/text/quote';
import { InputError } from '../../solver/input-error';
import { type Caller, carrierFilter } from '../access/caller';
import { callInclude, callRecord, type CallRecord } from '../storage/records';
import type { EditedCalls } from '../calls/edit-calls';
import { upsertCalls } from '../calls/upsert-calls';
import { SAME_CALL_WITHIN } from './match-call';

export interface ImportSettings {
  /** They outrank the terminal's. */
  defaults?: object | null;
  skipBadRows?: boolean | null;
  /** The source states each call's status, so one that it does not cancel is expected again. */
  statesStatus: boolean;
}

export interface PlannedRow<Row extends CallRow = CallRow> extends CallRow {
  source: Row;
  stored?: CallRecord;
}

export interface ImportPlan<Row extends CallRow = CallRow> {
  /** Each call as it would be stored: what the source states, then what is stored, then defaults. */
  rows: PlannedRow<Row>[];
  missing: Lack[];
  /** Why the import would be refused, if it would. */
  refusal?: InputError;
  patches: object[];
  skippedRows: number[];
  warnings: string[];
}

export interface ImportResult extends EditedCalls {
  skippedRows: number[];
  warnings: string[];
}

/** What an import would do. It changes nothing, so it serves the preview as well. */
export async function planImport<Row extends CallRow>(
  db: Transaction,
  caller: Caller,
  terminal: Terminal,
  sources: Row[],
  settings: ImportSettings,
): Promise<ImportPlan<Row>> {
  const where = { terminalId: terminal.id };
  const stated = await db.importDefaults.findUnique({ where, omit: { terminalId: true } });
  const defaults: CallDefaults = {
    ...(withoutNulls(stated) as CallDefaults),
    ...parseInput(callDefaultsRule, withoutNulls(settings.defaults ?? {}), 'input.defaults'),
  };
  const berths = (await db.berth.findMany({ where })).map(({ name }) => name);
  const stored = await findStored(db, caller, terminal.id, sources);
  const warnings: string[] = [];

  const rows = sources.map((source, at): PlannedRow<Row> => {
    const known = stored[at];
    if (known && known.reference !== source.call.reference) {
      warnings.push(
        `Row ${source.row} was taken as news of the stored call ${quote(known.reference)}.`,
      );
    }
    const call = withDefaults(
      known ? overStored(source.call, known) : source.call,
      defaults,
      terminal.timeZone,
    );
    const strange = unknownBerthFaults(source.call, berths, '').map(({ message }) => ({
      row: source.row,
      message: `names what ${message}`,
    }));
    return { ...source, call, faults: [...source.faults, ...strange], source, stored: known };
  });

  const plan = { rows, missing: findLacks(rows), patches: [], skippedRows: [], warnings };
  try {
    const optionName = (name: string): string =>
      name === 'skipBadRows' ? name : `defaults.${name}`;
    const whole = completeCalls(rows, { skipBadRows: settings.skipBadRows ?? false, optionName });
    const byReference = new Map(rows.map((row) => [row.call.reference, row.stored]));
    const patches = whole.calls.map((call) => {
      const isBack =
        settings.statesStatus && byReference.get(call.reference)?.status === 'CANCELLED';
      return isBack ? { ...call, status: 'EXPECTED' } : call;
    });
    const cancellations = rows
      .filter(({ isCancelled }) => isCancelled)
      .flatMap((row) => cancellation(row, warnings));
    return {
      ...plan,
      patches: [...patches, ...cancellations],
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
  return { ...edited, skippedRows: plan.skippedRows, warnings: plan.warnings };
}

/** A default must not overwrite what a planner has entered since the last import. */
function overStored(call: PartialCall, stored: CallRecord): PartialCall {
  const { reference, eta, workload, arrivalDraft, waitingCost, delayCost } = stored;
  const { name, imo, length } = stored.vessel;
  const isOtherShip =
    call.vessel.imo && imo ? call.vessel.imo !== imo : (call.vessel.name ?? name) !== name;
  const kept = withoutNulls({
    eta,
    workload,
    arrivalDraft,
    waitingCost,
    delayCost,
    vessel: isOtherShip ? {} : { name, imo, length },
  }) as PartialCall;
  // Without word of the departure, the stay keeps its length.
  const stay = Date.parse(stored.etd) - Date.parse(eta);
  const etd = new Date(Date.parse(call.eta ?? eta) + stay).toJSON();
  return { ...kept, etd, ...call, reference, vessel: { ...kept.vessel, ...call.vessel } };
}

function cancellation({ row, call, stored, faults }: PlannedRow, warnings: string[]): object[] {
  const isOdd = faults.some(({ column }) => column === undefined);
  if (stored && !isOdd && !stored.actualBerthing && stored.status !== 'DEPARTED') {
    return [{ reference: stored.reference, status: 'CANCELLED' }];
  }
  const open = { row, call, faults, isCancelled: false, hasMadeReference: false };
  if (!stored && faults.length === 0 && !findLacks([open]).some(({ required }) => required)) {
    return [{ ...completeCalls([open], { optionName: String }).calls[0], status: 'CANCELLED' }];
  }
  const cause = isOdd ? 'is in doubt' : stored ? 'has already berthed' : 'is not stored';
  warnings.push(
    `Row ${row} cancels ${quote(call.reference)}, which ${cause}; nothing was changed.`,
  );
  return [];
}

/** By reference. One that was made from an ETA changes with it, so then by vessel and nearness. */
async function findStored(
  db: Transaction,
  caller: Caller,
  terminalId: string,
  rows: CallRow[],
): Promise<(CallRecord | undefined)[]> {
  const references = new Set(rows.flatMap(({ call }) => call.reference ?? []));
  const OR = [
    { reference: { in: [...references] } },
    ...(rows.some((row) => row.hasMadeReference)
      ? [{ status: { in: ['EXPECTED' as const, 'BERTHED' as const] } }]
      : []),
  ];
  const found = await db.call.findMany({
    where: { terminalId, OR, ...carrierFilter(caller) },
    include: callInclude,
  });
  const byReference = new Map(found.map((row) => [row.reference, callRecord(row)]));
  const unclaimed = new Set(
    [...byReference.values()].filter(({ reference }) => !references.has(reference)),
  );
  return rows.map(({ call: { reference = '', vessel, eta = '' }, hasMadeReference }) => {
    const same = byReference.get(reference);
    if (same || !hasMadeReference) return same;
    const near = [...unclaimed].filter(
      (other) =>
        (vessel.imo && other.vessel.imo
          ? vessel.imo === other.vessel.imo
          : vessel.name === other.vessel.name) &&
        Math.abs(Date.parse(other.eta) - Date.parse(eta)) < SAME_CALL_WITHIN,
    );
    return near.length === 1 && unclaimed.delete(near[0]) ? near[0] : undefined;
  });
}
