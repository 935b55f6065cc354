import { v7 as newId } from 'uuid';
import type { CallStatus, Terminal, Transaction } from '../../db/client';
import { imoRule, refuseFaults } from '../../formats/problem';
import { quote } from '../../formats/text/quote';
import type { Fault } from '../../solver/input-error';
import type { Vessel } from '../../solver/problem';
import { type Caller, requireCarrier, seesCarrier } from '../access/caller';
import { readWarnings } from '../quay-state/doubts';
import { Refusal } from '../refusal';
import { type Change, changedFields, recordChanges } from '../storage/changes';
import { patched } from '../storage/fields';
import { assertVersion } from '../storage/lock';
import { type CallFields, callInclude, callRecord, type CallRecord } from '../storage/records';
import { problemVessel, statedFields } from '../storage/to-problem';
import { checkCall, normalCall, positionFaults, under } from './call-rule';
import { assertPinsHold } from './pins';
import { assertMayChange, newCallFields, reservedCostsFor } from './reserved-fields';
import { usableVessels } from './vessels';
import { type CallWrite, loadWriteContext, writeCalls } from './write-calls';

export interface CallEdit {
  /** Undefined for a new call. */
  stored?: CallRecord;
  patch: Record<string, unknown>;
  /** The version that the caller read; 0 stands for a call that is not stored. */
  version?: number | null;
  /** Where the patch is in the input. */
  path: string;
  /** The patch is news from the quay, so an unchanged `workRemaining` in it is a fresh report. */
  isReport?: boolean;
}

export interface EditedCalls {
  calls: CallRecord[];
  created: number;
  updated: number;
  unchanged: number;
  /** What is doubtful about these calls as they now are. They are stored all the same. */
  warnings: string[];
}

type CheckedEdit = CallEdit & CallWrite & { before?: CallFields };

/** The one way in which calls are added or changed. The terminal must be locked. */
export async function editCalls(
  tx: Transaction,
  caller: Caller,
  terminal: Terminal,
  edits: CallEdit[],
): Promise<EditedCalls> {
  for (const edit of edits) assertOwnCall(caller, edit);
  const context = await loadWriteContext(tx, terminal);
  const vessels = await usableVessels(tx, caller, terminal.id);
  const byImo = new Map(vessels.map((vessel) => [vessel.imo, problemVessel(vessel)]));

  const reserved = await reservedCostsFor(tx, caller, terminal);
  const berths = [...context.berthIds.keys()];
  const faults: Fault[] = [];
  const checked = edits.flatMap((edit): CheckedEdit[] => {
    const before = edit.stored && statedFields(edit.stored);
    const start = before ?? newCallFields(caller, reserved, edit.path);
    const value = merged(start, before, edit.patch, byImo);
    value.workReportedAt = timeOfReport(value, edit);
    const result = checkCall(value, berths, edit.path, before);
    faults.push(...result.faults);
    if (!result.call) return [];
    if (result.faults.length === 0)
      faults.push(...positionFaults(result.call, context.berths, edit.path, before));
    const call = normalCall(result.call, context.slotMinutes);
    const changed = before && changedFields(before, call).map(({ field }) => field);
    return [{ ...edit, id: edit.stored?.id ?? newId(), before, call, changed }];
  });
  refuseFaults(faults);

  // A change that is already in place is no conflict, so a request can be repeated as it was.
  const writes = checked.filter(({ changed }) => changed?.length !== 0);
  for (const { stored, version, before, call, path } of writes) {
    assertVersion(
      `The call ${quote(call.reference)}`,
      stored?.version ?? 0,
      version,
      under(path, 'version'),
    );
    assertMayChange(caller, reserved, before, call, path);
  }
  await writeCalls(tx, context, writes, vessels);
  await dropSupersededVessels(tx, writes);
  await recordChanges(tx, caller, terminal.id, writes.map(changeOf));
  const pinned = writes.filter(
    ({ call, changed }) => call.pin && (changed?.includes('pin') ?? true),
  );
  await assertPinsHold(tx, terminal.id, pinned);

  const where = { id: { in: checked.map(({ id }) => id) } };
  const rows = await tx.call.findMany({ where, include: callInclude });
  const records = new Map(rows.map((row) => [row.id, callRecord(row)]));
  const warnings = await readWarnings(tx, caller, [terminal.id]);
  const created = writes.filter(({ stored }) => !stored).length;
  return {
    calls: checked.map(({ id }) => records.get(id)!),
    created,
    updated: writes.length - created,
    unchanged: checked.length - writes.length,
    warnings: [...new Set(checked.flatMap(({ id }) => warnings.get(id) ?? []))],
  };
}

export function referenceTaken(reference: unknown, path: string): Refusal {
  const message = `The reference ${quote(reference)} is in use at this terminal. Choose another.`;
  return new Refusal('CONFLICT', message, under(path, 'reference'));
}

/** Comes before any check of the merged call, whose messages would quote another carrier's data. */
function assertOwnCall(caller: Caller, { stored, patch, path }: CallEdit): void {
  if (stored && !seesCarrier(caller, stored.carrier)) throw referenceTaken(stored.reference, path);
  if (patch.carrier === undefined) return;
  requireCarrier(caller, patch.carrier as string | null, under(path, 'carrier'));
}

/** A report is dated when it is written, unless it says otherwise. Storing a call again is no report. */
function timeOfReport(
  call: Record<string, unknown>,
  { stored, patch, isReport }: CallEdit,
): unknown {
  if (patch.workReportedAt) return patch.workReportedAt;
  if (call.workRemaining === undefined) return undefined;
  const isConfirmed = isReport && patch.workRemaining !== undefined;
  const isNew = call.workRemaining !== stored?.workRemaining || isConfirmed;
  return isNew ? new Date() : (call.workReportedAt ?? new Date());
}

function merged(
  start: object,
  before: CallFields | undefined,
  patch: Record<string, unknown>,
  byImo: Map<string | undefined, Vessel>,
): Record<string, unknown> {
  const call = patched(start, patch);
  // A position is measured along one berth, and says nothing of another.
  if (call.actualBerth !== before?.actualBerth && patch.actualPosition === undefined)
    delete call.actualPosition;
  call.status = patch.status ?? impliedStatus(call, before);
  if (typeof patch.vessel === 'object' && patch.vessel !== null) {
    const { name, imo: given } = patch.vessel as Partial<Vessel>;
    const imo = imoRule.safeParse(given).data;
    const registered = imo === undefined ? undefined : byImo.get(imo);
    const own = before && isSameShip(before.vessel, { name, imo }) ? before.vessel : undefined;
    call.vessel = patched(own ?? registered, patch.vessel);
  }
  return call;
}

function impliedStatus(call: Record<string, unknown>, before: CallFields | undefined): CallStatus {
  if (call.actualDeparture) return 'DEPARTED';
  // A call may be marked as departed or cancelled without any actual time, and then stays so.
  if (before?.status === 'DEPARTED' && !before.actualDeparture) return 'DEPARTED';
  if (call.actualBerthing) return 'BERTHED';
  return before?.status === 'CANCELLED' ? 'CANCELLED' : 'EXPECTED';
}

function isSameShip(a: Vessel, b: Partial<Vessel>): boolean {
  return a.imo && b.imo ? a.imo === b.imo : a.name === b.name;
}

/** A ship whose figures were corrected through its last call is not left in the list twice. */
async function dropSupersededVessels(tx: Transaction, writes: CheckedEdit[]): Promise<void> {
  const ids = writes.flatMap(({ stored, call }) =>
    stored && isSameShip(stored.vessel, call.vessel) ? [stored.vessel.id] : [],
  );
  await tx.vessel.deleteMany({ where: { id: { in: ids }, calls: { none: {} } } });
}

function changeOf({ id, before, call }: CheckedEdit): Change {
  return {
    action: before ? 'UPDATED' : 'CREATED',
    subject: 'CALL',
    subjectId: id,
    label: call.reference,
    carriers: [before?.carrier, call.carrier],
    before,
    after: call,
  };
}
