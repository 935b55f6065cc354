// A stored what-if can be added to, or made real. Both start from what it supposes that the stored
// data does not yet say, so neither does anything twice.
import type { Schedule, Transaction } from '../../db/client';
import { withoutNulls } from '../../formats/problem';
import { InputError } from '../../solver/input-error';
import { type Caller, mustSee } from '../access/caller';
import { notFound, Refusal } from '../refusal';
import { lockSchedule } from '../schedules/lock-schedule';
import { readSolved } from '../schedules/stored-schedule';
import type { Content } from '../snapshots/horizon';
import { applyOverrides, type Overrides } from '../snapshots/overrides';
import { supposedCalls } from './supposed-calls';
import type { SupposedChange } from './supposed-change';
import { supposedQuay } from './supposed-quay';

const LISTS = [
  'calls',
  'extraCalls',
  'withoutCalls',
  'closures',
  'outages',
  'movementBans',
] as const;

/** Empty for a schedule that is no what-if. */
export async function supposedChanges(
  db: Transaction,
  schedule: Schedule,
): Promise<SupposedChange[]> {
  if (schedule.kind !== 'WHAT_IF') return [];
  const { terminal, overrides, ...run } = await db.solveRun.findUniqueOrThrow({
    where: { id: schedule.runId },
    select: { id: true, revision: true, overrides: true, terminal: true },
  });
  const [solved] = await readSolved(db, [run.id]);
  const whatIf = {
    schedule,
    run,
    solved,
    terminal,
    overrides: withoutNulls(overrides) as Overrides,
  };
  // Pins come last, since they are tried against the quay as they are stored.
  return [...(await supposedQuay(db, whatIf)), ...(await supposedCalls(db, whatIf))];
}

/** Stores all that a what-if supposes, or nothing, and says what changed. */
export async function applyWhatIf(tx: Transaction, caller: Caller, id: string): Promise<string[]> {
  const schedule = mustSee(caller, await tx.schedule.findUnique({ where: { id } }), 'schedule', id);
  assertWhatIf(schedule, 'scheduleId');
  await lockSchedule(tx, caller, schedule);
  const changes = await supposedChanges(tx, schedule);
  const refusal = (why: string): Refusal =>
    new Refusal('CONFLICT', `Nothing was stored. ${why}`, 'scheduleId');
  const obstacles = changes.flatMap(({ obstacle }) => obstacle ?? []);
  if (obstacles.length > 0) throw refusal(`${obstacles.join(' ')} Try the what-if again.`);
  for (const { text, store } of changes) {
    await store(tx, caller).catch((error: unknown) => {
      const isRefused = error instanceof InputError || error instanceof Refusal;
      throw isRefused ? refusal(`This is refused: ${text} ${error.message}`) : error;
    });
  }
  return changes.map(({ text }) => text);
}

/** What a solve supposes: its own overrides, after those of the what-if that it adds to. */
export async function suppositionOf(
  db: Transaction,
  request: { terminalId: string; overrides?: object | null; addsTo?: string | null },
): Promise<{ overrides: object; amend: (content: Content) => Content } | undefined> {
  const { terminalId, overrides: own, addsTo } = request;
  if (typeof addsTo !== 'string') {
    return own ? { overrides: own, amend: (content) => applyOverrides(content, own) } : undefined;
  }
  const schedule = await db.schedule.findUnique({ where: { id: addsTo, terminalId } });
  if (!schedule) throw notFound('schedule of this terminal', addsTo, 'addsTo');
  assertWhatIf(schedule, 'addsTo');
  const changes = await supposedChanges(db, schedule);
  const earlier = changes.reduce<Overrides>((sum, { overrides }) => together(sum, overrides), {});
  const added = withoutNulls(own ?? {}) as Overrides;
  const overrides = together(earlier, added);
  const amend = (content: Content): Content => {
    try {
      return applyOverrides(content, overrides);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const faults = error.faults.map(({ path, message }) => ({
        message,
        path: asRequested(path, overrides, added),
      }));
      throw new InputError(faults, error.code);
    }
  };
  return { overrides, amend };
}

function assertWhatIf({ kind }: Schedule, path: string): void {
  if (kind === 'WHAT_IF') return;
  throw new Refusal('CONFLICT', `The schedule is of kind ${kind}, and no what-if.`, path);
}

/** Lists and cranes add up. Of two figures, the later one holds. */
function together(earlier: Overrides, later: Overrides): Overrides {
  const kept = later.withoutMovementBans ? { ...earlier, movementBans: [] } : earlier;
  const lists = LISTS.filter((list) => kept[list]?.length).map((list) => [
    list,
    [...kept[list]!, ...(later[list] ?? [])],
  ]);
  return {
    ...kept,
    ...later,
    ...(Object.fromEntries(lists) as Overrides),
    ...(kept.extraCranes && { extraCranes: kept.extraCranes + (later.extraCranes ?? 0) }),
    ...(kept.craneRate && { craneRate: { ...kept.craneRate, ...later.craneRate } }),
    ...(kept.withoutMovementBans && { withoutMovementBans: true }),
  };
}

/** The path of a fault in the joined overrides, as one into the request. */
function asRequested(path: string, joined: Overrides, added: Overrides): string {
  const [, name, index, rest] = /^overrides\.(\w+)\[(\d+)\](.*)/.exec(path) ?? [];
  const list = LISTS.find((each) => each === name);
  if (!list) return path;
  const at = Number(index) - (joined[list]!.length - (added[list]?.length ?? 0));
  return at < 0 ? 'addsTo' : `overrides.${list}[${at}]${rest}`;
}
