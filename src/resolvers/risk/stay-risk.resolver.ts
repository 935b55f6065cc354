import { Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import { standingSimulation } from '../../jobs/risk/simulate-schedule';
import { hasOutlook } from '../../planning/risk/known-risks';
import type { StoredAssignment } from '../../planning/schedules/stored-schedule';
import { Simulates } from '../../schema/on-thread';
import { StayRisk } from '../../schema/risk/stay-risk.type';
import { Assignment } from '../../schema/schedules/assignment.type';
import type { Context } from '../context';
import { COST } from '../field-costs';
import { loadPublished, loadSchedule } from '../schedules/loads';

@Resolver(() => Assignment)
export class StayRiskResolver {
  @Simulates()
  @FieldResolver(() => StayRisk, {
    nullable: true,
    complexity: COST.computed,
    description:
      'Its chance to berth on time, and its likely times, by the data as it was solved. Null if the risk is unknown, for want of both a deviation of the crane rate and a punctuality. A carrier’s key gets it only in the plan in force.',
  })
  async risk(
    @Root() { scheduleId, terminalId, reference }: StoredAssignment,
    @Ctx() context: Context,
  ): Promise<StayRisk | null> {
    // With drafts open to it, a carrier could have the service simulate one schedule after another.
    const schedule =
      context.caller.carrier === null
        ? await loadSchedule(context, scheduleId)
        : (await loadPublished(context, terminalId))?.schedule;
    if (schedule?.id !== scheduleId) return null;
    const { calls, samples } = await standingSimulation(context.db, schedule);
    const risk = calls.find(({ call }) => call === reference);
    return risk && hasOutlook(risk) ? { ...risk, samples } : null;
  }
}
