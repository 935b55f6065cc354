import type { Transaction } from '../../db/client';
import { profileRule, refuseFaults, tryInput, unknownBerthFaults } from '../../formats/problem';
import type { Profile, SlotMinutes } from '../../solver/problem';
import type { Caller } from '../access/caller';
import {
  berthLinks,
  insertProfiles,
  loadWriteContext,
  type WriteContext,
} from '../calls/write-calls';
import { type Change, changedFields, recordChanges } from '../storage/changes';
import { patched } from '../storage/fields';
import { lockRow, lockTerminal, type Target } from '../storage/lock';
import { profileInclude as include, profileRecord, type ProfileRecord } from '../storage/records';
import { problemProfile } from '../storage/to-problem';

// The terminal's catalogue. A call's own profiles change with the call.

export async function createProfile(
  tx: Transaction,
  caller: Caller,
  terminalId: string,
  input: object,
): Promise<ProfileRecord> {
  const context = await loadWriteContext(tx, await lockTerminal(tx, caller, terminalId));
  const after = checked(context, {}, input);
  const [id] = await insertProfiles(tx, context, [after]);
  const profile = profileRecord(
    await tx.craneProfile.findUniqueOrThrow({ where: { id }, include }),
  );
  await recordChanges(tx, caller, terminalId, [
    { action: 'CREATED', ...subjectOf(profile), after },
  ]);
  return profile;
}

export async function updateProfile(
  tx: Transaction,
  caller: Caller,
  target: Target,
  input: object,
): Promise<ProfileRecord> {
  const { terminalId, stored } = await lockProfile(tx, caller, target);
  const context = await loadWriteContext(
    tx,
    await tx.terminal.findUniqueOrThrow({ where: { id: terminalId } }),
  );
  const before = problemProfile(stored);
  const after = checked(context, before, input);
  if (changedFields(before, after).length === 0) return stored;

  const { name = null, cranes, slotMinutes } = after;
  const berths = { deleteMany: {}, createMany: { data: berthLinks(context, after, {}) } };
  const data = { name, cranes, slotMinutes, berths, version: { increment: 1 } };
  const profile = profileRecord(
    await tx.craneProfile.update({ where: { id: stored.id }, data, include }),
  );
  await recordChanges(tx, caller, terminalId, [
    { action: 'UPDATED', ...subjectOf(profile), before, after },
  ]);
  return profile;
}

export async function deleteProfile(
  tx: Transaction,
  caller: Caller,
  target: Target,
): Promise<void> {
  const { terminalId, stored } = await lockProfile(tx, caller, target);
  await tx.craneProfile.delete({ where: { id: stored.id } });
  await recordChanges(tx, caller, terminalId, [
    { action: 'DELETED', ...subjectOf(stored), before: stored },
  ]);
}

function checked(
  context: WriteContext,
  before: object,
  input: object,
): Profile & { slotMinutes: SlotMinutes } {
  const value = patched(before, input);
  const { data, faults } = tryInput(profileRule, value, 'input');
  refuseFaults([...faults, ...unknownBerthFaults(value, [...context.berthIds.keys()], 'input')]);
  return { slotMinutes: context.slotMinutes, ...data! };
}

async function lockProfile(
  tx: Transaction,
  caller: Caller,
  target: Target,
): Promise<{ terminalId: string; stored: ProfileRecord }> {
  const row = await lockRow(tx, caller, 'catalogue profile', target, () =>
    tx.craneProfile.findFirst({ where: { id: target.id, callId: null }, include }),
  );
  return { terminalId: row.terminalId, stored: profileRecord(row) };
}

function subjectOf(profile: ProfileRecord): Pick<Change, 'subject' | 'subjectId' | 'label'> {
  return {
    subject: 'PROFILE',
    subjectId: profile.id,
    label: profile.name ?? profile.cranes.join(' '),
  };
}
