import { z } from 'zod';
import type { Schedule, Transaction } from '../../db/client';
import { parseInput, placementRule, withoutNulls } from '../../formats/problem';
import { type Move, moveStays } from '../../solver/by-hand/move-stays';
import { checkPlan, type PlanCheck } from '../../solver/check/check-plan';
import { assertSizeWithinLimits } from '../../solver/limits';
import { Grid } from '../../solver/rules/grid';
import type { RunLimits } from '../runs/run-state';
import { prepareRun, type SolveRequest } from '../solves/start-solve';
import { asSolved } from './edit-basis';
import { readPlan } from './stored-schedule';

/** The most stays that a request may give, which is far more than a problem may have calls. */
const MOST_STAYS = 10_000;
const placementsRule = z.array(placementRule).max(MOST_STAYS);
const moveRule = placementRule
  .partial()
  .required({ call: true })
  .extend({ craneCount: placementRule.shape.cranes.element.min(1).optional() });

export function parseMoves(input: object[]): Move[] {
  return parseInput(z.array(moveRule).max(MOST_STAYS), withoutNulls(input), 'moves');
}

/** Checks a plan against the very problem that the same request would solve. */
export async function checkAgainstTerminal(
  tx: Transaction,
  limits: RunLimits,
  { assignments: stated, ...request }: SolveRequest & { assignments: object[] },
): Promise<PlanCheck> {
  const assignments = parseInput(placementsRule, withoutNulls(stated), 'assignments');
  const { problem, options, records } = await prepareRun(tx, limits, request, {
    countsFirst: true,
  });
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
  const moves = parseMoves(input);
  return moveStays(asSolved(await readPlan(db, schedule)), moves).check;
}
