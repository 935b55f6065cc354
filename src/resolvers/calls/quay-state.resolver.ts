import { Args, Ctx, FieldResolver, Query, Resolver, Root } from 'type-graphql';
import { listAlongside, listAttention } from '../../planning/quay-state/attention';
import { Allow } from '../../schema/access';
import { TerminalNowArgs } from '../../schema/args';
import { AttentionItem, VesselAlongside, WorkLeft } from '../../schema/calls/quay-state.type';
import type { Context } from '../context';
import { COST } from '../field-costs';

@Resolver(() => WorkLeft)
export class QuayStateResolver {
  @Allow('VIEWER')
  @Query(() => [AttentionItem], {
    complexity: COST.computed,
    description:
      'What a planner should look at, the most pressing first: overdue calls, old reports, doubtful records, broken pins, the tide and the published plan.',
  })
  needsAttention(
    @Ctx() { db, caller }: Context,
    @Args(() => TerminalNowArgs) { terminalId, now }: TerminalNowArgs,
  ): Promise<object[]> {
    return listAttention(db, caller, terminalId, now);
  }

  @Allow('VIEWER', { carriers: true })
  @Query(() => [VesselAlongside], {
    complexity: COST.computed,
    description:
      'The vessels that a re-plan would take to be alongside, with the work left on each. A carrier’s key sees only its own.',
  })
  vesselsAlongside(
    @Ctx() { db, caller }: Context,
    @Args(() => TerminalNowArgs) { terminalId, now }: TerminalNowArgs,
  ): Promise<object[]> {
    return listAlongside(db, caller, terminalId, now);
  }

  @FieldResolver(() => Boolean, {
    description: 'Whether `amount` is an estimate, and not a report.',
  })
  estimated(@Root() { basis }: WorkLeft): boolean {
    return basis !== 'REPORT';
  }
}
