import { Arg, Ctx, ID, Query, Resolver } from 'type-graphql';
import { mustSee } from '../../planning/access/caller';
import { openingOf, stayOf, type StoredAssignment } from '../../planning/schedules/stored-schedule';
import { Allow } from '../../schema/access';
import { ScheduleComparison } from '../../schema/schedules/comparison.type';
import { compareSchedules } from '../../solver/explain/compare';
import type { Stay } from '../../solver/schedule';
import type { Context } from '../context';
import { loadAssignments, loadLeftOut, loadSolved, loadVisibleSchedule } from './loads';

interface Side {
  cost: number;
  slotMinutes: number;
  opening?: number;
  assignments: (Stay & { stored: StoredAssignment })[];
}

async function loadSide(context: Context, id: string): Promise<Side> {
  const schedule = mustSee(context.caller, await loadVisibleSchedule(context, id), 'schedule', id);
  const [{ problem }, stays] = await Promise.all([
    loadSolved(context, schedule),
    loadAssignments(context, id),
  ]);
  return {
    cost: schedule.cost,
    slotMinutes: schedule.slotMinutes,
    opening: problem.replan && openingOf(problem),
    assignments: stays.map((stored) => ({ ...stayOf(stored), stored })),
  };
}

/** The first side under the second's names, so that a renamed call or berth is not taken for a move. */
function renamed(before: Side, after: Side): Side {
  const calls = new Map(after.assignments.map(({ stored, call }) => [stored.callId, call]));
  const berths = new Map(after.assignments.map(({ stored, berth }) => [stored.berthId, berth]));
  const assignments = before.assignments.map((stay) => ({
    ...stay,
    call: calls.get(stay.stored.callId) ?? stay.call,
    berth: berths.get(stay.stored.berthId) ?? stay.berth,
  }));
  return { ...before, assignments };
}

@Resolver()
export class ComparisonResolver {
  @Allow('VIEWER', { carriers: true })
  @Query(() => ScheduleComparison, {
    description:
      'Who moved between any two schedules, and what it costs. A carrier’s key sees only its own moves.',
  })
  async compareSchedules(
    @Ctx() context: Context,
    @Arg('beforeId', () => ID, { description: 'The first schedule.' }) beforeId: string,
    @Arg('afterId', () => ID, { description: 'The second schedule.' }) afterId: string,
  ): Promise<object> {
    const [before, after] = await Promise.all(
      [beforeId, afterId].map((id) => loadSide(context, id)),
    );
    const { changes, unchanged, costChange, servedChange } = compareSchedules(
      renamed(before, after),
      after,
    );
    const leftOut = new Set((await loadLeftOut(context, afterId)).map(({ callId }) => callId));
    const moves = changes.map((change) => ({
      reference: change.call,
      kind:
        change.berthChanged || change.berthingShiftHours !== 0 || change.positionChanged
          ? 'MOVED'
          : change.kind,
      before: change.before?.stored,
      after: change.after?.stored,
      berthChanged: change.berthChanged,
      metresMoved: change.metresMoved,
      hoursMoved: change.berthingShiftHours,
      departureHoursMoved: change.departureShiftHours,
      cranesChanged: change.cranesChanged,
      leftOut: leftOut.has(change.before?.stored.callId ?? ''),
      costDifference: change.costChange,
    }));
    return { moves, unchanged, servedDifference: servedChange, costDifference: costChange };
  }
}
