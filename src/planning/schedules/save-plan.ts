// Stores a schedule that a planner has edited by hand, as the result of a run that needed no solve.
import type { Database, Schedule, Transaction } from '../../db/client';
import { nameRule, parseInput, refuseFaults, textRule } from '../../formats/problem';
import { handSchedule, whyUnsavable } from '../../solver/by-hand/hand-schedule';
import { type Move, moveStays } from '../../solver/by-hand/move-stays';
import { checkPlan, type PlanCheck } from '../../solver/check/check-plan';
import type { SolveOptions } from '../../solver/options';
import type { Call, Pin, Problem, SlotMinutes } from '../../solver/problem';
import { type Caller, mustSee } from '../access/caller';
import { upsertCalls } from '../calls/upsert-calls';
import { currentPublications } from '../publishing/current-publications';
import { Refusal } from '../refusal';
import { createRun, findRunByKey } from '../runs/enqueue-run';
import { finishRun } from '../runs/finish-run';
import { assertRepeat, idempotencyOf } from '../solves/idempotency';
import { recordAction } from '../storage/changes';
import { parseMoves } from './check-by-hand';
import { type EditBasis, readEditBasis } from './edit-basis';
import { lockSchedule } from './lock-schedule';
import {
  type HandEdit,
  handEditOf,
  isPublishable,
  objectiveOf,
  readLeftOut,
  type SolvedRecords,
} from './stored-schedule';

interface EditRequest {
  scheduleId: string;
  moves: object[];
  now?: Date | null;
}

interface SaveRequest extends EditRequest {
  reason?: string | null;
  pin?: boolean | null;
  label?: string | null;
  idempotencyKey?: string | null;
}

export interface EditedPlan {
  edited: Schedule;
  basis: EditBasis;
  moves: Move[];
  /** The basis's problem, without the pins of the calls that were moved. */
  problem: Problem;
  check: PlanCheck;
}

const reasonRule = textRule.trim().max(2000).nullish();
const VIOLATIONS_SHOWN = 3;

/** What `savePlan` would store. */
export async function editPlan(
  db: Transaction,
  caller: Caller,
  { scheduleId, moves: input, now }: EditRequest,
): Promise<EditedPlan> {
  const moves = parseMoves(input);
  const found = await db.schedule.findUnique({ where: { id: scheduleId } });
  const edited = mustSee(caller, found, 'schedule', scheduleId);
  if (!isPublishable(edited)) {
    const message = `A schedule of kind ${edited.kind} plans data that is only supposed, and cannot be edited.`;
    throw new Refusal('CONFLICT', message, 'scheduleId');
  }
  const basis = await readEditBasis(db, edited, moves, now);
  return { edited, basis, moves, ...moveStays(basis, moves) };
}

export async function savePlan(
  db: Database,
  caller: Caller,
  request: SaveRequest,
): Promise<Schedule> {
  const label = parseInput(nameRule.nullish(), request.label, 'label') ?? 'Edited by hand';
  const reason = parseInput(reasonRule, request.reason, 'reason') || undefined;
  const idempotency = idempotencyOf(request);
  const found = await db.schedule.findUnique({ where: { id: request.scheduleId } });
  const { terminalId } = mustSee(caller, found, 'schedule', request.scheduleId);
  const findRepeated = async (tx: Transaction): Promise<Schedule | undefined> => {
    const run = await findRunByKey(tx, terminalId, idempotency.idempotencyKey);
    if (!run) return undefined;
    assertRepeat(run, idempotency, 'run');
    return tx.schedule.findUniqueOrThrow({ where: { runId: run.id } });
  };
  const repeated = await findRepeated(db);
  if (repeated) return repeated;

  const plan = await editPlan(db, caller, request);
  const { edited, basis, check } = plan;
  assertSavable(plan, reason, request.pin);
  const leftOut = await readLeftOut(db, [edited.id]);
  const reasons = Object.fromEntries(leftOut.map((call) => [call.reference, call.reason]));
  const schedule = await handSchedule(plan.problem, check, basis.options, reasons);
  // A re-plan takes its objective from its baseline, and would otherwise take this plan's slack away.
  schedule.objective = objectiveOf(edited);
  schedule.warnings.push(
    ...check.violations.map(({ message }) => `Saved by hand against a rule: ${message}`),
  );
  const inForce = (await currentPublications(db, [terminalId])).at(0);
  const handEdit: HandEdit = {
    author: caller.name,
    reason,
    violations: check.violations,
    moved: [...new Set(plan.moves.map(({ call }) => call))],
    editedScheduleId: edited.id,
    basedOn:
      inForce?.scheduleId === edited.id
        ? new Date().toJSON()
        : (handEditOf(edited)?.basedOn ?? edited.createdAt.toJSON()),
    solverScheduleId: handEditOf(edited)?.solverScheduleId ?? edited.id,
    solverCost: basis.solverCost,
  };

  return db.$transaction(async (tx) => {
    await lockSchedule(tx, caller, edited);
    const meanwhile = await findRepeated(tx);
    if (meanwhile) return meanwhile;
    const data = request.pin ? await withNewPins(tx, caller, plan) : withOldPins(plan);
    const source = await tx.solveRun.findUniqueOrThrow({
      where: { id: edited.runId },
      select: { options: true, revision: true },
    });
    const { model, confidence, objective, distribution } = source.options as SolveOptions;
    const run = await createRun(tx, {
      ...{ terminalId, label, ...data, ...idempotency },
      kind: data.problem.replan ? 'REPLAN' : 'PLAN',
      revision: basis.revision ?? source.revision,
      options: { model, confidence, objective, distribution },
    });
    await finishRun(tx, run, { state: 'SUCCEEDED', schedule, handEdit });
    const saved = await tx.schedule.findUniqueOrThrow({ where: { runId: run.id } });
    await recordAction(tx, caller, terminalId, {
      action: 'CREATED',
      subject: 'SCHEDULE',
      subjectId: saved.id,
      label,
      after: { editedScheduleId: edited.id, moved: handEdit.moved, reason },
    });
    return saved;
  });
}

function assertSavable(
  { problem, check }: EditedPlan,
  reason?: string,
  pin?: boolean | null,
): void {
  refuseFaults(
    whyUnsavable(problem, check).map((why) => ({
      path: 'moves',
      message: `cannot be saved, with or without a reason: ${why}`,
    })),
  );
  if (check.valid || (reason && !pin)) return;
  const broken = check.violations.slice(0, VIOLATIONS_SHOWN).map(({ message }) => message);
  const [path, text] = reason
    ? ['pin', 'cannot hold, since no solve breaks a rule, and this plan does']
    : ['reason', 'is needed, since the plan breaks a rule'];
  refuseFaults([{ path, message: `${text}: ${broken.join(' ')}` }]);
}

type RunData = { problem: Problem; records: SolvedRecords };

/** Stored pins stay as they are. The plan sets aside those that its moves contradict, and says so. */
function withOldPins({ basis, problem, check, moves }: EditedPlan): RunData {
  const { violations } = checkPlan(basis.problem, { assignments: check.stays }, basis.options);
  const overruled = basis.records.calls.filter(
    ({ reference }) =>
      moves.some(({ call }) => call === reference) &&
      violations.some(({ rule, calls }) => rule === 'PIN' && calls.includes(reference)),
  );
  if (overruled.length === 0) return { problem: basis.problem, records: basis.records };
  const calls = basis.problem.calls.map((call, at) =>
    overruled.some(({ reference }) => reference === call.reference) ? problem.calls[at] : call,
  );
  const earlier = basis.records.assumptions ?? noAssumptions(problem);
  const assumptions = {
    ...earlier,
    releasedPins: [...(earlier.releasedPins ?? []), ...overruled.map(({ id }) => id)],
    warnings: [
      ...earlier.warnings,
      ...overruled.map(
        ({ reference }) => `${reference} is moved away from its pin, which the next solve keeps.`,
      ),
    ],
  };
  return { problem: { ...problem, calls }, records: { ...basis.records, assumptions } };
}

/** For a schedule of release 1.0, which assumed nothing. */
function noAssumptions({ replan }: Problem): Required<SolvedRecords>['assumptions'] {
  const now = replan?.now ?? new Date().toJSON();
  return { now, leftOut: {}, departed: [], workLeft: {}, warnings: [] };
}

/** Pins the moved calls where they now are. The plan is made with these pins, so they do not make it stale. */
async function withNewPins(tx: Transaction, caller: Caller, plan: EditedPlan): Promise<RunData> {
  const { edited, basis, problem } = plan;
  const patches = plan.moves.map((move) => ({ reference: move.call, pin: pinOf(plan, move) }));
  const { calls: written } = await upsertCalls(tx, caller, edited.terminalId, patches, 'moves');
  const pinned = new Map(written.map((call) => [call.reference, call]));
  const withPin = <C extends Pick<Call, 'reference' | 'pin'>>(call: C): C =>
    pinned.has(call.reference) ? { ...call, pin: pinned.get(call.reference)!.pin } : call;
  const { assumptions } = basis.records;
  const releasedPins = assumptions?.releasedPins?.filter(
    (id) => !written.some((call) => call.id === id),
  );
  return {
    problem: {
      ...problem,
      calls: problem.calls.map((call) => (call.alongside ? call : withPin(call))),
    },
    records: {
      ...basis.records,
      calls: basis.records.calls.map(withPin),
      assumptions: assumptions && { ...assumptions, releasedPins },
    },
  };
}

/** Cranes are pinned only if the planner chose them. A vessel alongside takes no pin. */
function pinOf({ problem, check }: EditedPlan, move: Move): Pin | undefined {
  const call = problem.calls.find(({ reference }) => reference === move.call)!;
  if (call.alongside) return undefined;
  const { berth, position, berthing, cranes } = check.stays.find(
    (stay) => stay.call === move.call,
  )!;
  const hasCranes = (move.cranes ?? move.craneCount ?? call.pin?.cranes) && cranes.length > 0;
  const slotMinutes = problem.horizon.slotMinutes as SlotMinutes;
  return { berth, position, berthing, ...(hasCranes && { cranes, slotMinutes }) };
}
