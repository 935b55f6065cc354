import { Arg, Ctx, FieldResolver, ID, Mutation, Resolver, Root } from 'type-graphql';
import type * as Row from '../../db/client';
import { applyWhatIf, supposedChanges } from '../../planning/what-ifs/what-ifs';
import { Allow } from '../../schema/access';
import { Schedule } from '../../schema/schedules/schedule.type';
import type { Context } from '../context';
import { COST } from '../field-costs';

@Resolver(() => Schedule)
export class WhatIfResolver {
  @Allow('PLANNER')
  @Mutation(() => [String], {
    description:
      'Stores all that a what-if supposes, or nothing, and gives a sentence for each change. It is refused if newer news would be overwritten. A repeat changes nothing. Re-plan from the what-if to get a plan that can be published.',
  })
  applyWhatIf(
    @Ctx() { db, caller }: Context,
    @Arg('scheduleId', () => ID, { description: 'The what-if.' }) scheduleId: string,
  ): Promise<string[]> {
    return db.$transaction((tx) => applyWhatIf(tx, caller, scheduleId));
  }

  @Allow('VIEWER')
  @FieldResolver(() => [String], {
    complexity: COST.computed,
    description:
      'What `applyWhatIf` would change now, a sentence each. Empty once all is stored, and for a schedule that is no what-if.',
  })
  async supposedChanges(@Root() schedule: Row.Schedule, @Ctx() { db }: Context): Promise<string[]> {
    return (await supposedChanges(db, schedule)).map(({ text }) => text);
  }
}
