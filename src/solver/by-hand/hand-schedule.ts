/**
 * Writes a plan that was edited by hand as a schedule. It may break rules of the quay, since the
 * planner may know better, but it never claims a proof or a bound.
 */
import type { PlanCheck } from '../check/check-plan';
import { explainStays } from '../explain/explain-stays';
import { InputError } from '../input-error';
import { buildSlotModel } from '../model/slot-model';
import type { RateOptions } from '../options';
import type { Problem } from '../problem';
import { dataWarnings } from '../result/data-warnings';
import { savingOf } from '../result/saving';
import { formatLocal, Grid, openingOf } from '../rules/grid';
import type { Schedule, Stay } from '../schedule';
import { solve } from '../solve';

/** `reasons` says why calls are left out, by reference, where the edited plan said so. */
export async function handSchedule(
  problem: Problem,
  check: PlanCheck,
  options: RateOptions,
  reasons: Record<string, string>,
): Promise<Schedule> {
  const fcfs = await firstComeFirstServed(problem, options);
  const { assignments, warnings } = explainStays(problem, check.stays);
  const { cost, changeCost, placeCost } = check;
  const { craneUse, model, confidence, slotMinutes } = fcfs;
  return {
    status: 'FEASIBLE',
    cost,
    lowerBound: 0,
    gap: cost > 0 ? 1 : 0,
    changeCost,
    ...(fcfs.placeCost !== undefined && { placeCost }),
    ...{ craneUse, model, confidence, slotMinutes },
    solveSeconds: 0,
    method: 'auto',
    warnings: [...dataWarnings(buildSlotModel(problem, options)), ...warnings],
    assignments,
    unscheduled: check.leftOut.map((call) => ({
      call,
      reason: Object.hasOwn(reasons, call) ? reasons[call] : 'was given no place by hand',
    })),
    saving: savingOf(
      { cost, served: assignments.length },
      { cost: fcfs.cost, served: fcfs.assignments.length },
    ),
    prices: [],
  };
}

/** Pins that cannot hold stop a solve, but must not stop the planner who overrules them. */
async function firstComeFirstServed(problem: Problem, rate: RateOptions): Promise<Schedule> {
  const options = { ...rate, method: 'fcfs', threads: 1 } as const;
  return solve(problem, options).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    const calls = problem.calls.map((call) => ({ ...call, pin: undefined }));
    return solve({ ...problem, calls }, options);
  });
}

/** What no reason can excuse: a plan that contradicts the facts, or that no schedule can hold. */
export function whyUnsavable(problem: Problem, check: PlanCheck): string[] {
  const contradictions = check.violations
    .filter(({ rule }) => ['CALLS', 'TIMES', 'ALONGSIDE'].includes(rule))
    .map(({ message }) => message);
  const misplaced = check.stays.flatMap((stay) => {
    const fault = placeFault(problem, stay);
    return fault ? [`${stay.call} ${fault}.`] : [];
  });
  return [...contradictions, ...misplaced];
}

function placeFault(problem: Problem, stay: Stay): string | undefined {
  const { berths, timeZone } = problem.terminal;
  const grid = new Grid(problem.horizon);
  const [opening, end] = [grid.time(openingOf(problem, grid)), grid.time(grid.slots)];
  const { alongside, vessel } = problem.calls.find(({ reference }) => reference === stay.call)!;
  if (Date.parse(stay.departure) > end) {
    return `would leave after the plan ends at ${formatLocal(end, timeZone)}`;
  }
  if (alongside) return undefined;
  const berthing = Date.parse(stay.berthing);
  if (berthing < opening) {
    return `would berth before the plan begins at ${formatLocal(opening, timeZone)}`;
  }
  if (grid.time(grid.floor(berthing)) !== berthing) {
    return `would berth between two boundaries of the ${grid.slotMinutes}-minute slots`;
  }
  const berth = berths.find(({ name }) => name === stay.berth);
  if (!berth) return `would lie at ${stay.berth}, and the terminal has no berth of that name`;
  if (!berth.continuous) {
    return stay.position === undefined
      ? undefined
      : `has a position at ${berth.name}, which is not continuous`;
  }
  const isWithin = (stay.position ?? Infinity) + (vessel.length ?? Infinity) <= berth.length!;
  return isWithin ? undefined : `needs a length, and a position that keeps it within ${berth.name}`;
}
