// Stores a schedule that a planner has edited by hand, as the result of a run that needed no solve.
import type { Database, Schedule, Transaction } from '../../db/client';
import { nameRule, parseInput, refuseFaults, textRule } from '../../formats/problem';
import { handSchedule, whyUnsavable } from '../../solver/by-hand/hand-schedule';
import type { SolveOptions } from '../../solver/options';
import type { Caller } from '../access/caller';
import { currentPublications } from '../publishing/current-publications';
import { firstViolations } from '../refusal';
import { createRun, findRunByKey } from '../runs/enqueue-run';
import { finishRun } from '../runs/finish-run';
import { assertRepeat, idempotencyOf } from '../solves/idempotency';
import { recordAction } from '../storage/changes';
import { type EditedPlan, editPlan, type Edits, findEditable } from './edit-plan';
import { withNewPins, withOldPins } from './edited-pins';
import { lockSchedule } from './lock-schedule';
import { type HandEdit, handEditOf, objectiveOf, readLeftOut } from './stored-schedule';

interface SaveRequest extends Edits {
  scheduleId: string;
  reason?: string | null;
  pin?: boolean | null;
  label?: string | null;
  idempotencyKey?: string | null;
}

const reasonRule = textRule.trim().max(2000).nullish();

export async function savePlan(
  db: Database,
  caller: Caller,
  request: SaveRequest,
): Promise<Schedule> {
  const label = parseInput(nameRule.nullish(), request.label, 'label') ?? 'Edited by hand';
  const reason = parseInput(reasonRule, request.reason, 'reason') || undefined;
  const idempotency = idempotencyOf(request);
  const edited = await findEditable(db, caller, request.scheduleId);
  const { terminalId } = edited;
  const findRepeated = async (tx: Transaction): Promise<Schedule | undefined> => {
    const run = await findRunByKey(tx, terminalId, idempotency.idempotencyKey);
    if (!run) return undefined;
    assertRepeat(run, idempotency, 'run');
    return tx.schedule.findUniqueOrThrow({ where: { runId: run.id } });
  };
  const repeated = await findRepeated(db);
  if (repeated) return repeated;

  const plan = await editPlan(db, edited, request);
  const { basis, check } = plan;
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
  const [path, text] = reason
    ? ['pin', 'cannot hold, since no solve breaks a rule, and this plan does']
    : ['reason', 'is needed, since the plan breaks a rule'];
  refuseFaults([{ path, message: `${text}: ${firstViolations(check.violations)}` }]);
}
