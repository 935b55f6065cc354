// Automatic drafts: a terminal that asks for them is solved again after each burst of changes.
import { z } from 'zod';
import type { AutoDraft, Database, Transaction } from '../../db/client';
import { parseInput, refuseFaults, slotMinutesRule, withoutNulls } from '../../formats/problem';
import { methodFaults, objectiveFaults } from '../../solver/admission';
import { InputError } from '../../solver/input-error';
import { type Caller, SERVICE } from '../access/caller';
import { cancelRun } from '../runs/cancel-run';
import { enqueueRun, refuseRun, withinTimeLimit } from '../runs/enqueue-run';
import type { RunLimits } from '../runs/run-state';
import { equipmentOf, equipmentSelect } from '../snapshots/snapshot';
import { recordAction } from '../storage/changes';
import { lockTerminal } from '../storage/lock';
import { transactFairly } from '../threads/run-fairly';
import { replanTerms, type Steadiness } from './replan';
import { solveOptionsOf, type SolveSettings } from './solve-settings';
import { auditRun, prepareRun } from './start-solve';

export interface DraftSettings extends SolveSettings, Steadiness {
  debounceSeconds: number;
  fromNow: boolean;
}

const debounceRule = z.number().min(0).max(3600);

export function draftSettingsOf({ debounceSeconds, settings }: AutoDraft): DraftSettings {
  return { ...(settings as unknown as DraftSettings), debounceSeconds };
}

/** Turns a terminal's automatic drafts on or, without settings, off. */
export async function setAutoDraft(
  tx: Transaction,
  caller: Caller,
  limits: RunLimits,
  terminalId: string,
  wanted: DraftSettings | null,
): Promise<DraftSettings | null> {
  const { name, revision } = await lockTerminal(tx, caller, terminalId);
  const before = await tx.autoDraft.findUnique({ where: { terminalId } });
  if (wanted) {
    assertUsable(wanted, limits);
    await assertMethodFits(tx, terminalId, wanted);
    const { debounceSeconds, ...settings } = withoutNulls(wanted) as DraftSettings;
    const update = { debounceSeconds, settings };
    await tx.autoDraft.upsert({
      where: { terminalId },
      update,
      create: { ...update, terminalId, revision },
    });
  } else {
    await tx.autoDraft.deleteMany({ where: { terminalId } });
  }
  await recordAction(tx, caller, terminalId, {
    action: 'UPDATED',
    subject: 'TERMINAL',
    subjectId: terminalId,
    label: name,
    before: { autoDraft: before && draftSettingsOf(before) },
    after: { autoDraft: wanted },
  });
  return wanted;
}

function assertUsable(settings: DraftSettings, limits: RunLimits): void {
  parseInput(debounceRule, settings.debounceSeconds, 'debounceSeconds');
  parseInput(slotMinutesRule.nullish(), settings.slotMinutes, 'slotMinutes');
  refuseFaults(objectiveFaults(withinTimeLimit(solveOptionsOf(settings), limits)));
  replanTerms(new Date(), settings, '');
  const terms = ['freezeHours', 'berthChangeCost', 'hourMovedCost'] as const;
  const idle = terms.filter((term) => !settings.fromNow && settings[term]);
  if (idle.length === 0) return;
  throw new InputError(idle.map((path) => ({ path, message: 'applies only with fromNow' })));
}

/** A method that refuses one of the terminal's rules would fail every draft. */
async function assertMethodFits(
  tx: Transaction,
  id: string,
  settings: DraftSettings,
): Promise<void> {
  const stored = await tx.terminal.findUniqueOrThrow({ where: { id }, include: equipmentSelect });
  const faults = methodFaults(equipmentOf(stored), solveOptionsOf(settings));
  refuseFaults(
    faults.map(({ message }) => ({
      path: 'method',
      message: `would fail every draft, since the terminal ${message}`,
    })),
  );
}

/** Starts the draft that a terminal's changes call for, in place of any that is still under way. */
export function startDraft(db: Database, limits: RunLimits, terminalId: string): Promise<void> {
  return transactFairly(db, __filename, queueDraft, limits, terminalId);
}

export async function queueDraft(
  tx: Transaction,
  limits: RunLimits,
  terminalId: string,
): Promise<void> {
  if (!(await tx.autoDraft.count({ where: { terminalId } }))) return;
  const { revision } = await lockTerminal(tx, SERVICE, terminalId);
  const wish = await tx.autoDraft.findUnique({ where: { terminalId } });
  if (!wish || wish.revision === revision) return;
  await tx.autoDraft.update({ where: { terminalId }, data: { revision } });

  const outdated = await tx.solveRun.findMany({
    where: { terminalId, automatic: true, state: { in: ['QUEUED', 'RUNNING'] } },
    select: { id: true },
  });
  for (const { id } of outdated) await cancelRun(tx, id);

  const settings = draftSettingsOf(wish);
  const replan = settings.fromNow ? { ...settings, releaseBrokenPins: true } : undefined;
  const request = { ...settings, terminalId, replan };
  const draft = { ...(await prepareRun(tx, limits, request)), automatic: true };
  // No caller is waiting to hear a refusal, so data that cannot be solved shows as a failed run.
  const run = await enqueueRun(tx, limits, draft).catch((error: unknown) => {
    if (error instanceof InputError) return refuseRun(tx, draft, error.message);
    throw error;
  });
  await auditRun(tx, SERVICE, run, 'STARTED');
}
