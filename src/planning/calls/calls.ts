import { z } from 'zod';
import type { CallStatus, Terminal, Transaction } from '../../db/client';
import { nameRule, parseInput, refuseFaults } from '../../formats/problem';
import { InputError } from '../../solver/input-error';
import { formatLocal } from '../../solver/rules/grid';
import { type Caller, carrierFilter } from '../access/caller';
import { notFound } from '../refusal';
import { recordChanges } from '../storage/changes';
import { lockRow, lockTerminal, type Target } from '../storage/lock';
import {
  callInclude,
  callRecord,
  type CallRecord,
  isOpen,
  OPEN_STATUSES,
} from '../storage/records';
import { statedFields } from '../storage/to-problem';
import { editCalls, type EditedCalls, referenceTaken } from './edit-calls';

export async function createCall(
  tx: Transaction,
  caller: Caller,
  terminalId: string,
  input: { reference: string },
): Promise<CallRecord> {
  const terminal = await lockTerminal(tx, caller, terminalId);
  await assertReferenceFree(tx, terminal, input.reference);
  const { calls } = await editCalls(tx, caller, terminal, [{ patch: { ...input }, path: 'input' }]);
  return calls[0];
}

export async function updateCall(
  tx: Transaction,
  caller: Caller,
  target: Target,
  input: object,
  path = 'input',
): Promise<CallRecord> {
  const patch: Record<string, unknown> = { ...input };
  const stored = await lockCall(tx, caller, target);
  const terminal = await tx.terminal.findUniqueOrThrow({ where: { id: stored.terminalId } });
  if (typeof patch.reference === 'string' && patch.reference !== stored.reference) {
    await assertReferenceFree(tx, terminal, patch.reference);
  }
  const { calls } = await editCalls(tx, caller, terminal, [{ stored, patch, path }]);
  return calls[0];
}

/** An absent field is kept, and null takes back what was recorded. */
interface Actuals {
  berth?: string | null;
  position?: number | null;
  berthing?: Date | null;
  workRemaining?: number | null;
  workReportedAt?: Date | null;
  departure?: Date | null;
  craneHours?: number | null;
}

/** A call just written, with anything that the write has to say beyond the doubts about the record. */
export type WrittenCall = CallRecord & { writeWarnings?: string[] };

/** Facts are taken as they are, even against a planning rule. The call's status follows them. */
export async function recordActuals(
  tx: Transaction,
  caller: Caller,
  target: Target,
  actuals: Actuals,
): Promise<WrittenCall> {
  const stored = await lockCall(tx, caller, target);
  const terminal = await tx.terminal.findUniqueOrThrow({ where: { id: stored.terminalId } });
  const { workRemaining, workReportedAt } = actuals;
  // Reports may come out of order. One that is dated in the future is a mistake, and outranks none.
  const storedAt = Date.parse(stored.workReportedAt ?? '');
  const isOutdated =
    typeof workRemaining === 'number' &&
    workReportedAt &&
    +workReportedAt < storedAt &&
    storedAt <= Date.now();
  const patch = {
    actualBerth: actuals.berth,
    actualPosition: actuals.position,
    actualBerthing: actuals.berthing,
    ...(!isOutdated && { workRemaining, workReportedAt }),
    actualDeparture: actuals.departure,
    actualCraneHours: actuals.craneHours,
  };
  const edit = { stored, patch, path: 'input', isReport: true };
  const { calls } = await editCalls(tx, caller, terminal, [edit]).catch(inNamesOfActuals);
  if (!isOutdated) return calls[0];
  const later = formatLocal(storedAt, terminal.timeZone);
  const warning = `${stored.reference} keeps its later report of work remaining, of ${later}. To correct that report, update the call.`;
  return { ...calls[0], writeWarnings: [warning] };
}

/** For `.catch`: the input of `recordActuals` calls `actualBerth` just `berth`, and so on. */
function inNamesOfActuals(error: unknown): never {
  if (!(error instanceof InputError)) throw error;
  throw new InputError(
    error.faults.map(({ path, message }) => ({
      path: path.replace(/actual(\w)/, (_, initial: string) => initial.toLowerCase()),
      message,
    })),
  );
}

interface CloseRequest {
  terminalId: string;
  references?: string[] | null;
  etdBefore?: Date | null;
  status: CallStatus;
}

/**
 * Closes calls that nobody recorded the end of, without inventing their times. One that has berthed
 * can only have departed, and one that is closed already stays as it is.
 */
export async function closeCalls(
  tx: Transaction,
  caller: Caller,
  { terminalId, references, etdBefore, status }: CloseRequest,
): Promise<EditedCalls> {
  parseInput(z.enum(['DEPARTED', 'CANCELLED']), status, 'input.status');
  if (!references && !etdBefore) {
    refuseFaults([
      { path: 'input', message: 'needs references or etdBefore, to say which calls to close' },
    ]);
  }
  const terminal = await lockTerminal(tx, caller, terminalId);
  const named = references ? { reference: { in: references } } : { status: { in: OPEN_STATUSES } };
  const rows = await tx.call.findMany({
    where: { terminalId, ...named },
    include: callInclude,
    orderBy: [{ eta: 'asc' }, { id: 'asc' }],
  });
  const found = new Set(rows.map(({ reference }) => reference));
  const unknown = references?.findIndex((reference) => !found.has(reference)) ?? -1;
  if (references && unknown >= 0) {
    throw notFound('call', references[unknown], `input.references[${unknown}]`);
  }
  const edits = rows
    .filter(({ etd }) => !etdBefore || etd < etdBefore)
    .map(callRecord)
    .map((stored) => {
      const closed = stored.status === 'BERTHED' ? 'DEPARTED' : status;
      return { stored, patch: isOpen(stored) ? { status: closed } : {}, path: 'input' };
    });
  return editCalls(tx, caller, terminal, edits);
}

/** Schedules that planned the call keep their copy of it. */
export async function deleteCall(tx: Transaction, caller: Caller, target: Target): Promise<void> {
  const call = await lockCall(tx, caller, target);
  await tx.call.delete({ where: { id: call.id } });
  await recordChanges(tx, caller, call.terminalId, [
    {
      action: 'DELETED',
      subject: 'CALL',
      subjectId: call.id,
      label: call.reference,
      carriers: [call.carrier],
      before: statedFields(call),
    },
  ]);
}

async function lockCall(tx: Transaction, caller: Caller, target: Target): Promise<CallRecord> {
  const where = { id: target.id, ...carrierFilter(caller) };
  return callRecord(
    await lockRow(tx, caller, 'call', target, () =>
      tx.call.findUnique({ where, include: callInclude }),
    ),
  );
}

async function assertReferenceFree(
  tx: Transaction,
  { id }: Terminal,
  given: string,
): Promise<void> {
  const reference = parseInput(nameRule, given, 'input.reference');
  const taken = await tx.call.count({ where: { terminalId: id, reference } });
  if (taken > 0) throw referenceTaken(reference, 'input');
}
