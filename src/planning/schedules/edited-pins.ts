// What a plan that is saved by hand does with pins: it pins the moved calls, or sets their old pins aside.
import type { Transaction } from '../../db/client';
import type { Move } from '../../solver/by-hand/move-stays';
import { checkPlan } from '../../solver/check/check-plan';
import type { Call, Pin, Problem, SlotMinutes } from '../../solver/problem';
import type { Caller } from '../access/caller';
import { upsertCalls } from '../calls/upsert-calls';
import type { EditedPlan } from './edit-plan';
import type { SolvedRecords } from './stored-schedule';

type RunData = { problem: Problem; records: SolvedRecords };

/** Stored pins stay as they are. The plan sets aside those that its moves contradict, and says so. */
export function withOldPins({ basis, problem, check, moves }: EditedPlan): RunData {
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
export async function withNewPins(
  tx: Transaction,
  caller: Caller,
  plan: EditedPlan,
): Promise<RunData> {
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
