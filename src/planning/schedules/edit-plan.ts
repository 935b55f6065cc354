// Applies a planner's moves to a schedule, and checks the plan that results. Nothing is stored.
import type { Schedule, Transaction } from '../../db/client';
import { type Move, moveStays } from '../../solver/by-hand/move-stays';
import type { PlanCheck } from '../../solver/check/check-plan';
import type { Problem } from '../../solver/problem';
import { type Caller, mustSee } from '../access/caller';
import { Refusal } from '../refusal';
import { parseMoves } from './check-by-hand';
import { type EditBasis, readEditBasis } from './edit-basis';
import { isPublishable } from './stored-schedule';

export interface Edits {
  moves: object[];
  now?: Date | null;
}

export interface EditedPlan {
  edited: Schedule;
  basis: EditBasis;
  moves: Move[];
  /** The basis's problem, without the pins of the calls that were moved. */
  problem: Problem;
  check: PlanCheck;
}

export async function findEditable(db: Transaction, caller: Caller, id: string): Promise<Schedule> {
  const schedule = mustSee(caller, await db.schedule.findUnique({ where: { id } }), 'schedule', id);
  if (isPublishable(schedule)) return schedule;
  const message = `A schedule of kind ${schedule.kind} plans data that is only supposed, and cannot be edited.`;
  throw new Refusal('CONFLICT', message, 'scheduleId');
}

export async function editPlan(
  db: Transaction,
  edited: Schedule,
  edits: Edits,
): Promise<EditedPlan> {
  const moves = parseMoves(edits.moves);
  const basis = await readEditBasis(db, edited, moves, edits.now);
  return { edited, basis, moves, ...moveStays(basis, moves) };
}
