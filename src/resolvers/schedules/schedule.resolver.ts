import { Arg, Args, Ctx, FieldResolver, ID, Query, Resolver, Root } from 'type-graphql';
import type * as Row from '../../db/client';
import { ownProblem } from '../../planning/access/carrier-view';
import type { RunSummary } from '../../planning/runs/run-state';
import { matching } from '../../planning/schedules/assignment-filter';
import {
  fileOf,
  isPublishable,
  objectiveOf,
  type StoredAssignment,
  type StoredLeftOut,
} from '../../planning/schedules/stored-schedule';
import { tideWithin } from '../../planning/tides/tide';
import { Allow } from '../../schema/access';
import { NowArgs } from '../../schema/args';
import type { CraneMode } from '../../schema/enums';
import { Json } from '../../schema/scalars';
import {
  Assignment,
  AssignmentFilterArgs,
  UnscheduledCall,
} from '../../schema/schedules/assignment.type';
import { Freshness } from '../../schema/schedules/publication.type';
import { ScheduleSetting } from '../../schema/schedules/schedule-setting.type';
import { Schedule } from '../../schema/schedules/schedule.type';
import { SolveRun } from '../../schema/solves/solve-run.type';
import type { Problem } from '../../solver/problem';
import { NO_PROOF_BY_HAND, proofScope } from '../../solver/result/proof-scope';
import type { Context } from '../context';
import { COST } from '../field-costs';
import {
  loadAssignments,
  loadCarriers,
  loadFreshness,
  loadLeftOut,
  loadPublished,
  loadRun,
  loadSolved,
  loadTerminal,
  loadVisibleSchedule,
} from './loads';

@Resolver(() => Schedule)
export class ScheduleResolver {
  @Allow('VIEWER', { carriers: true })
  @Query(() => Schedule, {
    nullable: true,
    description: 'One schedule, or null if the key has none with this id.',
  })
  schedule(
    @Ctx() context: Context,
    @Arg('id', () => ID, { description: 'The schedule.' }) id: string,
  ): Promise<Row.Schedule | null> {
    return loadVisibleSchedule(context, id);
  }

  @FieldResolver()
  craneMode(@Root() { craneUse }: Row.Schedule): CraneMode {
    return craneUse ?? 'profiles';
  }

  @FieldResolver()
  proofScope(@Root() schedule: Row.Schedule): string {
    if (schedule.handEdit) return NO_PROOF_BY_HAND;
    return proofScope(schedule.craneUse ?? undefined, objectiveOf(schedule));
  }

  @FieldResolver()
  placeCost(@Root() { placeCost }: Row.Schedule): number {
    return placeCost ?? 0;
  }

  @FieldResolver(() => SolveRun, { description: 'The run that found it.' })
  run(@Root() { runId }: Row.Schedule, @Ctx() context: Context): Promise<RunSummary | null> {
    return loadRun(context, runId);
  }

  @FieldResolver(() => [Assignment], {
    description:
      'The calls that it serves, in order of berthing. A carrier’s key sees only its own.',
  })
  async assignments(
    @Root() { id }: Row.Schedule,
    @Ctx() context: Context,
    @Args(() => AssignmentFilterArgs) filter: AssignmentFilterArgs,
  ): Promise<StoredAssignment[]> {
    const matches = matching(filter);
    return (await loadAssignments(context, id)).filter(matches);
  }

  @FieldResolver(() => [UnscheduledCall], {
    description: 'The calls that it leaves out. A carrier’s key sees only its own.',
  })
  unscheduled(@Root() { id }: Row.Schedule, @Ctx() context: Context): Promise<StoredLeftOut[]> {
    return loadLeftOut(context, id);
  }

  @FieldResolver(() => ScheduleSetting, {
    complexity: COST.bulky,
    description:
      'The berths, cranes, tide and rules on movements as they were solved: all that a chart needs.',
  })
  async setting(@Root() schedule: Row.Schedule, @Ctx() context: Context): Promise<object> {
    const { problem, records } = await loadSolved(context, schedule);
    const terminal = await loadTerminal(context, schedule.terminalId);
    const { berths, cranes, movementBans = [] } = records;
    const { tide, craneUse = 'profiles', movementLimits = [] } = problem.terminal;
    return {
      ...problem.terminal,
      tide: tideWithin(problem.horizon, tide),
      tideMadeUp: terminal?.tideMadeUp ?? false,
      craneUse,
      movementLimits,
      berths,
      cranes,
      movementBans,
      now: problem.replan?.now,
    };
  }

  @FieldResolver(() => Json, {
    complexity: COST.bulky,
    description:
      'The problem file that was solved. For a carrier’s key it holds only its own calls and punctuality.',
  })
  async problem(@Root() schedule: Row.Schedule, @Ctx() context: Context): Promise<Problem> {
    const solved = await loadSolved(context, schedule);
    const carriers = await loadCarriers(
      context,
      solved.records.calls.map(({ id }) => id),
    );
    return ownProblem(context.caller, carriers, solved);
  }

  @Allow('VIEWER')
  @FieldResolver(() => Json, {
    complexity: COST.bulky,
    description: 'The schedule file, as `quayplan solve --json` prints it.',
  })
  async file(@Root() schedule: Row.Schedule, @Ctx() context: Context): Promise<object> {
    const [{ problem }, stays, leftOut] = await Promise.all([
      loadSolved(context, schedule),
      loadAssignments(context, schedule.id),
      loadLeftOut(context, schedule.id),
    ]);
    return fileOf(schedule, problem, stays, leftOut);
  }

  @FieldResolver(() => Boolean, {
    description: 'Whether it plans the stored data. A what-if or a study does not.',
  })
  publishable(@Root() schedule: Row.Schedule): boolean {
    return isPublishable(schedule);
  }

  @FieldResolver(() => Boolean, { description: 'Whether it is the terminal’s plan in force.' })
  async published(
    @Root() { id, terminalId }: Row.Schedule,
    @Ctx() context: Context,
  ): Promise<boolean> {
    return (await loadPublished(context, terminalId))?.scheduleId === id;
  }

  @FieldResolver(() => Freshness, {
    complexity: COST.bulky,
    description:
      'Whether time or later changes to the data have made it stale or invalid, and which.',
  })
  freshness(
    @Root() schedule: Row.Schedule,
    @Ctx() context: Context,
    @Args(() => NowArgs) { now }: NowArgs,
  ): Promise<Freshness> {
    return loadFreshness(context, schedule, now);
  }
}
