// How each call's stay differs from the publication that a line-up is compared with.
import type { LineUpChange } from '../../formats/line-up/line-up';
import { compareSchedules, type StayChange } from '../../solver/explain/compare';
import type { Stay } from '../../solver/schedule';
import { openingOf, stayOf, type StoredPlan } from '../schedules/stored-schedule';

/** By call id. A change of cost alone is none. */
export function changesBetween(before: StoredPlan, after: StoredPlan): Map<string, LineUpChange> {
  // By ids, so that a renamed call or berth has not moved.
  const [was, is] = [before, after].map(({ schedule, stays, solved: { problem } }) => ({
    ...schedule,
    opening: problem.replan && openingOf(problem),
    assignments: stays.map((stay) => ({ ...stayOf(stay), call: stay.callId, berth: stay.berthId })),
  }));
  const alongside = new Set(after.stays.flatMap((stay) => (stay.alongside ? stay.callId : [])));
  return new Map(
    compareSchedules<Stay>(was, is).changes.flatMap((change) => {
      const kind = kindOf(change, alongside.has(change.call));
      return kind ? [[change.call, kind]] : [];
    }),
  );
}

/** A vessel alongside is never quite where and when it was planned, and that is no change of plan. */
function kindOf(change: StayChange, isAlongside: boolean): LineUpChange | undefined {
  if (change.kind !== 'CHANGED') return change.kind === 'ADDED' ? 'NEW' : 'DROPPED';
  if (change.berthChanged || change.departureShiftHours !== 0) return 'MOVED';
  const isShifted = change.berthingShiftHours !== 0;
  if (isShifted && isAlongside) return undefined;
  if (isShifted || (change.positionChanged && !isAlongside)) return 'MOVED';
  return change.cranesChanged ? 'CRANES_CHANGED' : undefined;
}
