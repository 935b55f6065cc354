import {
  Arg,
  Args,
  Ctx,
  FieldResolver,
  Mutation,
  Query,
  Resolver,
  Root,
  Subscription,
} from 'type-graphql';
import type * as Row from '../../db/client';
import { followPublished, type VesselPublication } from '../../jobs/events/follow-published';
import { mustSee } from '../../planning/access/caller';
import { publishSchedule } from '../../planning/publishing/publish';
import { matching, parseImo } from '../../planning/schedules/assignment-filter';
import type { StoredAssignment } from '../../planning/schedules/stored-schedule';
import { Allow } from '../../schema/access';
import { NowArgs } from '../../schema/args';
import { Assignment, AssignmentFilterArgs } from '../../schema/schedules/assignment.type';
import {
  Freshness,
  Publication,
  PublishedPlanArgs,
  PublishScheduleInput,
} from '../../schema/schedules/publication.type';
import { Schedule } from '../../schema/schedules/schedule.type';
import { type Context, transact } from '../context';
import { rethrowUnderInput } from '../errors';
import { COST } from '../field-costs';
import {
  assertTerminal,
  loadAssignments,
  loadFreshness,
  loadPublished,
  loadSchedule,
} from './loads';

type PublicationRoot = Row.Publication & Partial<VesselPublication>;

async function followPlan(
  context: Context,
  { terminalId, imo }: PublishedPlanArgs,
): Promise<AsyncIterableIterator<VesselPublication>> {
  const vessel = parseImo(imo);
  await assertTerminal(context, terminalId);
  return followPublished(context, context.caller, terminalId, vessel);
}

async function scheduleOf(
  context: Context,
  { schedule, scheduleId }: PublicationRoot,
): Promise<Row.Schedule> {
  return (
    schedule ??
    mustSee(context.caller, await loadSchedule(context, scheduleId), 'schedule', scheduleId)
  );
}

@Resolver(() => Publication)
export class PublicationResolver {
  @Allow('VIEWER', { carriers: true })
  @Query(() => Publication, {
    nullable: true,
    description: 'A terminal’s plan in force, or null if it has published none.',
  })
  async publishedPlan(
    @Ctx() context: Context,
    @Args(() => PublishedPlanArgs) { terminalId, imo }: PublishedPlanArgs,
  ): Promise<VesselPublication | null> {
    const vessel = parseImo(imo);
    const current = await loadPublished(context, terminalId);
    if (!current) await assertTerminal(context, terminalId);
    return current && { ...current, imo: vessel };
  }

  @Allow('PLANNER')
  @Mutation(() => Publication, {
    description:
      'Makes a schedule the terminal’s plan. Publishing the one in force again changes nothing.',
  })
  publishSchedule(
    @Ctx() context: Context,
    @Arg('input', () => PublishScheduleInput, { description: 'Which schedule.' })
    input: PublishScheduleInput,
  ): Promise<Row.Publication> {
    return transact(context, publishSchedule, input).catch(rethrowUnderInput);
  }

  @Allow('VIEWER', { carriers: true })
  @Subscription(() => Publication, {
    name: 'publishedPlan',
    description:
      'A terminal’s plan in force: at once, then when another is published or its freshness changes. With `imo`, only when that concerns the vessel.',
    subscribe: ({ context, args }) => followPlan(context as Context, args as PublishedPlanArgs),
  })
  followPublishedPlan(
    @Args(() => PublishedPlanArgs) _args: PublishedPlanArgs,
    @Root() publication: VesselPublication,
  ): VesselPublication {
    return publication;
  }

  @FieldResolver(() => Schedule, { description: 'The schedule that was published.' })
  schedule(@Root() publication: PublicationRoot, @Ctx() context: Context): Promise<Row.Schedule> {
    return scheduleOf(context, publication);
  }

  @FieldResolver(() => [Assignment], {
    description:
      'The schedule’s assignments, narrowed to the vessel that the plan was asked for by, if any.',
  })
  async assignments(
    @Root() { scheduleId, imo }: PublicationRoot,
    @Ctx() context: Context,
    @Args(() => AssignmentFilterArgs) filter: AssignmentFilterArgs,
  ): Promise<StoredAssignment[]> {
    const matches = matching(filter);
    return (await loadAssignments(context, scheduleId)).filter(matching({ imo })).filter(matches);
  }

  @FieldResolver(() => Freshness, {
    complexity: COST.bulky,
    description:
      'Whether time or later changes to the data have made the schedule stale or invalid, and which.',
  })
  async freshness(
    @Root() publication: PublicationRoot,
    @Ctx() context: Context,
    @Args(() => NowArgs) { now }: NowArgs,
  ): Promise<Freshness> {
    return loadFreshness(context, await scheduleOf(context, publication), now);
  }
}
