import type { Schedule, Transaction } from '../../db/client';
import type { Caller } from '../access/caller';
import { notFound } from '../refusal';
import { lockTerminal } from '../storage/lock';

/** Locks the terminal of a schedule that was read before. An old draft may have been pruned meanwhile. */
export async function lockSchedule(
  tx: Transaction,
  caller: Caller,
  { id, terminalId }: Schedule,
): Promise<void> {
  await lockTerminal(tx, caller, terminalId);
  if (!(await tx.schedule.count({ where: { id } }))) throw notFound('schedule', id);
}
