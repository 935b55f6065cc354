import type { Terminal, Transaction } from '../../db/client';
import type { CallRow, PartialCall } from '../../formats/calls/call-row';
import {
  type CallDefaults,
  completeCalls,
  draftWarnings,
  findLacks,
  isWhole,
  type Lack,
  placeCostLacks,
  placeCostWarnings,
  wholeCall,
} from '../../formats/calls/complete-calls';
import { fieldsOfKind } from '../../formats/calls/fields';
import { nameRule, unknownBerthFaults, withoutNulls } from '../../formats/problem';
import { quote } from '../../formats/text/quote';
import { counted, rowsText, someOf } from '../../formats/text/words';
import { InputError } from '../../solver/input-error';
import type { Caller } from '../access/caller';
import type { EditedCalls } from '../calls/edit-calls';
import { upsertCalls } from '../calls/upsert-calls';
import { changedFields, type FieldChange } from '../storage/changes';
import { berthInclude, berthRecord, type CallRecord } from '../storage/records';
import { absentCancellations, cancellation } from './import-cancellations';
import { loadImportValues } from './import-values';
import { matchRows } from './match-rows';
import { loadKnownBerths, progressPatch, type ProgressPatch } from './reported-progress';
import { mergeVoyages } from './voyages';

export interface ImportSettings {
  /** They outrank the terminal's. */
  defaults?: object | null;
  skipBadRows?: boolean | null;
  /** References of calls that the source no longer has, and that are to be cancelled. */
  cancelAbsent?: string[] | null;
}

const MOST_GUESSES_NAMED = 10;
const CALL_TIMES = new Set<string>(fieldsOfKind('time'));

type CallPatch = PartialCall & ProgressPatch & Pick<CallRow, 'voyageNumber'>;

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
  const values = await loadImportValues(db, caller, terminal, settings.defaults ?? {}, remembered);
  const berths = await loadKnownBerths(db, terminal.id);
  const { stored, isGuess, references, absent } = await matchRows(db, caller, terminal.id, sources);
  const warnings = guessWarnings(
    sources.flatMap(({ row }, at) => (isGuess[at] ? { row, reference: references[at] } : [])),
  );
  const now = Date.now();

  const rows = sources.map((source, at): PlannedRow<Row> => {
    const known = stored[at];
    const call = values.fill({ ...source.call, reference: references[at] }, known);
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
    // A cell that is no name is not worth refusing the call for.
    const voyageNumber = nameRule.safeParse(source.voyageNumber).data;
    return {
      ...row,
      patch: { ...wholeCall(call), ...patch, ...(voyageNumber && { voyageNumber }) },
    };
  });

  warnings.unshift(...(await missingDrafts(db, terminal, rows)), ...values.warnings());
  const left = absent.filter(({ reference }) => !settings.cancelAbsent?.includes(reference));
  if (left.length > 0 && rows.length > 0) {
    const some = someOf(left.map(({ reference }) => quote(reference)));
    warnings.push(`Not in the file, and left open: ${counted(left.length, 'call')} (${some}).`);
  }

  const unpriced = placeCostLacks(rows, berths.names.length);
  warnings.push(...placeCostWarnings(unpriced, values.defaultName));

  const plan = {
    rows,
    absent,
    lastDefaults: values.lastDefaults,
    missing: [...findLacks(rows), ...unpriced],
    patches: [],
    skippedRows: [],
    warnings,
  };
  try {
    const optionName = (name: string): string =>
      name === 'skipBadRows' ? name : values.defaultName(name);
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

function guessWarnings(guesses: { row: number; reference?: string }[]): string[] {
  if (guesses.length <= MOST_GUESSES_NAMED) {
    return guesses.map(
      ({ row, reference }) =>
        `Row ${row} was taken as news of the stored call ${quote(reference)}.`,
    );
  }
  const which = rowsText(guesses.map(({ row }) => row));
  return [`Taken as news of stored calls with other references, by vessel and time: ${which}.`];
}

async function missingDrafts(
  db: Transaction,
  terminal: Terminal,
  rows: PlannedRow[],
): Promise<string[]> {
  const toCome = rows.filter(
    (row) => !row.isCancelled && row.patch && statusAfter(row) !== 'DEPARTED',
  );
  const berths = await db.berth.findMany({
    where: { terminalId: terminal.id },
    include: berthInclude,
  });
  return draftWarnings(
    toCome.map(({ call }) => call),
    { channelDepth: terminal.channelDepth ?? undefined, berths: berths.map(berthRecord) },
  );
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
  // From now on the list's own reference finds such a call, however far its ETA slips.
  await mergeVoyages(
    tx,
    plan.rows.flatMap(({ source, stored, patch }) => {
      const listedReference = source.call.reference;
      const isOther =
        stored && patch && !source.madeReference && listedReference !== stored.reference;
      return isOther ? { callId: stored.id, details: { listedReference } } : [];
    }),
  );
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
  const flat = ({
    vessel,
    preferred,
    actualPosition,
    ...call
  }: Partial<CallPatch>): Record<string, unknown> => ({
    ...call,
    actualPositionMetres: actualPosition,
    preferredBerth: preferred?.berth,
    preferredPosition: preferred?.position,
    costPerMetre: preferred?.costPerMetre,
    otherBerthCost: preferred?.otherBerthCost,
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
