import type { Clock } from '../../formats/cells/zones';
import type { LineUpCall, LineUpShift } from '../../formats/line-up/line-up';
import { spanOf, type WorkedSlot, workInShift } from '../../formats/line-up/shift-work';
import {
  ASSUMED_SHIFTS,
  type Period,
  type Shift,
  shiftsWithin,
} from '../../formats/line-up/shifts';
import { openingOf, type StoredPlan } from '../schedules/stored-schedule';

/** The work in each shift of a period, as far as the plan reaches: a re-plan holds none from before it opens. */
export function cranesByShift(
  { schedule, solved: { problem } }: StoredPlan,
  calls: { call: LineUpCall; slots: WorkedSlot[] }[],
  { shifts, period, clock }: { shifts: Shift[]; period: Period; clock: Clock },
): LineUpShift[] {
  const from = Math.max(period.from, openingOf(problem));
  const to = Math.min(period.to, +schedule.horizonEnd);
  if (from >= to) return [];
  const rail = problem.terminal.cranes.map(({ name }) => name);
  return shiftsWithin(shifts.length > 0 ? shifts : ASSUMED_SHIFTS, { from, to }, clock).map(
    (turn) => ({
      name: turn.name,
      ...spanOf(turn),
      work: calls.flatMap(({ call, slots }) => workInShift(call, slots, turn, rail) ?? []),
    }),
  );
}
