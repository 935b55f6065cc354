import { z } from 'zod';
import type { Schedule, Transaction } from '../../db/client';
import { parseInput, placementRule, refuseFaults, withoutNulls } from '../../formats/problem';
import { quote } from '../../formats/text/quote';
import { checkPlan, type PlanCheck } from '../../solver/check/check-plan';
import type { StatedStay } from '../../solver/check/visit';
import type { Fault } from '../../solver/input-error';
import { assertSizeWithinLimits } from '../../solver/limits';
import type { Call } from '../../solver/problem';
import { Grid } from '../../solver/rules/grid';
import { admitCalls } from '../runs/admit-problem';
import type { RunLimits } from '../runs/run-state';
import { prepareRun, type SolveRequest } from '../solves/start-solve';
import { rateOptionsOf, readAssignments, readSolved, stayOf } from './stored-schedule';

/** The most stays that a request may give, which is far more than a problem may have calls. */
const MOST_STAYS = 10_000;
const placementsRule = z.array(placementRule).max(MOST_STAYS);
const movesRule = z.array(placementRule.partial().required({ call: true })).max(MOST_STAYS);

/** Checks a plan against the very problem that the same request would solve. */
export async function checkAgainstTerminal(
  tx: Transaction,
  limits: RunLimits,
  { assignments: stated, ...request }: SolveRequest & { assignments: object[] },
): Promise<PlanCheck> {
  const assignments = parseInput(placementsRule, withoutNulls(stated), 'assignments');
  await admitCalls(tx, request);
  const { problem, options, records } = await prepareRun(tx, limits, request);
  assertSizeWithinLimits(problem, new Grid(problem.horizon));
  const check = checkPlan(problem, { assignments }, options);
  const doubtful = records.calls.filter(({ id }) => id in records.assumptions.leftOut);
  return { ...check, leftOut: [...check.leftOut, ...doubtful.map(({ reference }) => reference)] };
}

/** Checks a schedule with some stays moved, against the problem that it was solved on. */
export async function checkMoves(
  db: Transaction,
  schedule: Schedule,
  input: object[],
): Promise<PlanCheck> {
  const moves = parseInput(movesRule, withoutNulls(input), 'moves');
  const [{ problem }] = await readSolved(db, [schedule.runId]);
  const calls = new Map(problem.calls.map((call) => [call.reference, call]));
  const stays = new Map<string, StatedStay>();
  for (const stored of await readAssignments(db, [schedule.id])) {
    const { call, berth, position, berthing, cranes, handlingStart, departure } = stayOf(stored);
    stays.set(call, {
      ...{ call, berth, position, berthing, cranes },
      ...(stored.alongside && { handlingStart }),
      ...(problem.terminal.movementLimits?.length && { departure }),
    });
  }

  const faults: Fault[] = [];
  moves.forEach((move, at) => {
    const call = calls.get(move.call);
    const { berth, berthing, cranes, ...rest } = movedStay(stays.get(move.call), move);
    if (!call) {
      faults.push({
        path: `moves[${at}].call`,
        message: `is not a call of the schedule: ${quote(move.call)}`,
      });
    } else if (berth === undefined || berthing === undefined || cranes === undefined) {
      const message = `needs berth, berthing and cranes, since the schedule leaves ${quote(move.call)} out`;
      faults.push({ path: `moves[${at}]`, message });
    } else {
      stays.set(move.call, { ...rest, berth, berthing, cranes });
      calls.set(move.call, unpinned(call, move.cranes !== undefined));
    }
  });
  refuseFaults(faults);
  const moved = { ...problem, calls: [...calls.values()] };
  return checkPlan(moved, { assignments: [...stays.values()] }, rateOptionsOf(schedule));
}

/** A position belongs to its berth, and a departure to the berthing and the cranes that led to it. */
function movedStay(
  stay: StatedStay | undefined,
  move: Partial<StatedStay> & { call: string },
): typeof move {
  const moved = { ...stay, ...move };
  const isRetimed =
    Date.parse(moved.berthing ?? '') !== Date.parse(stay?.berthing ?? '') ||
    moved.cranes?.join() !== stay?.cranes.join();
  return {
    ...moved,
    ...(moved.berth !== stay?.berth && { position: move.position }),
    ...(isRetimed && { departure: move.departure }),
  };
}

/** A move stands in for the call's pin. Pinned cranes that it keeps need not be among the profiles. */
function unpinned(call: Call, newCranes: boolean): Call {
  const { cranes, slotMinutes } = call.pin ?? {};
  return { ...call, pin: cranes && !newCranes ? { cranes, slotMinutes } : undefined };
}
