import { Arg, Ctx, ID, Mutation, Query, Resolver } from 'type-graphql';
import { mustSee } from '../../planning/access/caller';
import { applyWhatIf, supposedChanges } from '../../planning/what-ifs/what-ifs';
import { Allow } from '../../schema/access';
import type { Context } from '../context';
import { COST } from '../field-costs';
import { loadSchedule } from '../schedules/loads';

@Resolver()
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
  @Query(() => [String], {
    complexity: COST.computed,
    description:
      'What `applyWhatIf` would change now, a sentence each. Empty once all is stored, and for a schedule that is no what-if.',
  })
  async supposedChanges(
    @Ctx() context: Context,
    @Arg('scheduleId', () => ID, { description: 'The what-if.' }) id: string,
  ): Promise<string[]> {
    const schedule = mustSee(context.caller, await loadSchedule(context, id), 'schedule', id);
    return (await supposedChanges(context.db, schedule)).map(({ text }) => text);
  }
}
