import { z } from 'zod';
import { announce } from '../../db/announce';
import { type Prisma, type Terminal, type Transaction, WorkloadUnit } from '../../db/client';
import { type CallDefaults, callDefaultsRule } from '../../formats/calls/complete-calls';
import { unLocodeRule } from '../../formats/dcsa/values';
import { type Shift, shiftsRule } from '../../formats/line-up/shifts';
import { parseInput, slotMinutesRule } from '../../formats/problem';
import type { SlotMinutes } from '../../solver/problem';
import { DEFAULT_SLOT_MINUTES } from '../../solver/rules/grid';
import type { Caller } from '../access/caller';
import { Refusal } from '../refusal';
import { runsTopic } from '../runs/run-state';
import { changedFields, recordAction, recordChanges } from '../storage/changes';
import { fieldsOf, nonEmpty, patched, present, withNulls, without } from '../storage/fields';
import { assertVersion, lockTerminal, type Target } from '../storage/lock';
import { terminalFigures, terminalFiguresRule } from '../storage/to-problem';

/** These shape only what is shown, and have no bearing on a plan. */
const displaySettingsRule = z.strictObject({
  shifts: shiftsRule.optional(),
  workloadUnit: z.enum(WorkloadUnit).optional(),
  tideMadeUp: z.boolean().default(false),
});

/** What the service keeps of a terminal beside the figures of a problem file. */
const serviceSettingsRule = z.strictObject({
  slotMinutes: slotMinutesRule.default(DEFAULT_SLOT_MINUTES),
  unLocode: unLocodeRule.optional(),
  facilityCode: z
    .string()
    .regex(/^[A-Z0-9]{1,6}$/, 'is not an SMDG code of up to six capitals and digits')
    .optional(),
  costsReservedToPlanners: z.boolean().default(false),
  draftsHiddenFromCarriers: z.boolean().default(false),
  importDefaults: callDefaultsRule.optional(),
  ...displaySettingsRule.shape,
});

const settingsRule = terminalFiguresRule.extend(serviceSettingsRule.shape);

/** The settings that are lists in one column, which is empty if they are not set. */
const LISTS = ['movementLimits', 'punctuality', 'carrierPunctuality', 'shifts'] as const;

type Settings = z.output<typeof settingsRule>;
type Columns = Prisma.TerminalCreateManyInput;

export function createTerminal(tx: Transaction, caller: Caller, input: object): Promise<Terminal> {
  return addTerminal(tx, caller, patched({}, input));
}

export async function addTerminal(
  tx: Transaction,
  caller: Caller,
  input: object,
  imported: Pick<Columns, 'problemName' | 'problemAsOf' | 'horizonStart' | 'horizonEnd'> = {},
): Promise<Terminal> {
  const settings = parseInput(settingsRule, input, 'input');
  if (caller.terminalIds) {
    throw new Refusal('FORBIDDEN', 'A key that is limited to some terminals cannot add another.');
  }
  const row = await tx.terminal.create({
    data: {
      ...columnsOf(settings),
      ...imported,
      importDefaults: { create: settings.importDefaults },
    },
  });
  await recordAction(tx, caller, row.id, { action: 'CREATED', ...subjectOf(row) });
  return row;
}

export async function updateTerminal(
  tx: Transaction,
  caller: Caller,
  { id, version }: Target,
  input: object,
): Promise<Terminal> {
  const row = await lockTerminal(tx, caller, id);
  assertVersion('The terminal', row.version, version);
  const where = { terminalId: id };
  const importDefaults = await tx.importDefaults.findUnique({ where, omit: { terminalId: true } });
  const before = fieldsOf(settingsRule, {
    ...without(row, ...LISTS),
    ...terminalFigures(row),
    slotMinutes: row.slotMinutes as SlotMinutes,
    shifts: nonEmpty(shiftsOf(row)),
    importDefaults: importDefaults && present<CallDefaults>(importDefaults),
  });
  const after = parseInput(settingsRule, patched(before, input), 'input');
  // Spelling out what an unset field means is no change.
  for (const list of LISTS) if (after[list]?.length === 0) delete after[list];
  if (!before.craneUse && after.craneUse === 'profiles') delete after.craneUse;
  const changed = changedFields(before, after);
  if (changed.length === 0) return row;

  await tx.importDefaults.deleteMany({ where });
  const change = { action: 'UPDATED' as const, ...subjectOf(row), before, after };
  // A new revision would start an automatic draft, and let an imported horizon grow.
  if (changed.every(({ field }) => field in displaySettingsRule.shape))
    await recordAction(tx, caller, id, change);
  else await recordChanges(tx, caller, id, [change]);
  return tx.terminal.update({
    where: { id },
    data: {
      ...columnsOf(after),
      version: { increment: 1 },
      importDefaults: { create: after.importDefaults },
    },
  });
}

/** Takes its runs and schedules with it. Its audit trail stays. */
export async function deleteTerminal(
  tx: Transaction,
  caller: Caller,
  { id, version }: Target,
): Promise<void> {
  const row = await lockTerminal(tx, caller, id);
  assertVersion('The terminal', row.version, version);
  const active = await tx.solveRun.count({
    where: { terminalId: id, state: { in: ['QUEUED', 'RUNNING'] } },
  });
  if (active > 0) {
    const message = `The terminal has unfinished runs (${active}). Cancel them first.`;
    throw new Refusal('CONFLICT', message, 'id');
  }
  const before = terminalFigures(row);
  await recordChanges(tx, caller, id, [{ action: 'DELETED', ...subjectOf(row), before }]);
  // Calls go first, or removing a berth would leave a berthed call without one.
  await tx.call.deleteMany({ where: { terminalId: id } });
  await tx.terminal.delete({ where: { id } });
  await announce(tx, runsTopic(id));
}

export function shiftsOf({ shifts }: Terminal): Shift[] {
  return shifts as unknown as Shift[];
}

function subjectOf({ id, name }: Terminal): {
  subject: 'TERMINAL';
  subjectId: string;
  label: string;
} {
  return { subject: 'TERMINAL', subjectId: id, label: name };
}

function columnsOf(settings: Settings): Columns {
  const { craneRate, ...plain } = without(withNulls(settingsRule, settings), 'importDefaults');
  const { movementLimits = [], punctuality = [], carrierPunctuality = [], shifts = [] } = settings;
  return {
    ...plain,
    movementLimits,
    punctuality,
    carrierPunctuality,
    shifts,
    craneRateMean: craneRate.mean,
    craneRateStdDev: craneRate.stdDev ?? null,
  };
}
