import type { Terminal, Transaction } from '../../db/client';
import { nameRule, parseInput } from '../../formats/problem';
import { type Caller, carrierFilter } from '../access/caller';
import { recordChanges } from '../storage/changes';
import { editCalls, referenceTaken } from './edit-calls';
import { lockRow, lockTerminal, type Target } from '../storage/lock';
import { callInclude, callRecord, type CallRecord } from '../storage/records';
import { statedFields } from '../storage/to-problem';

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
