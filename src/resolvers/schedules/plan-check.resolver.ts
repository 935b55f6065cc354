import { Arg, Ctx, ID, Query, Resolver } from 'type-graphql';
import { mustSee } from '../../planning/access/caller';
import { checkAgainstTerminal, checkMoves } from '../../planning/schedules/check-by-hand';
import { Allow } from '../../schema/access';
import { CheckPlanInput, MoveInput } from '../../schema/schedules/plan-check.input';
import { PlanCheck } from '../../schema/schedules/plan-check.type';
import type { Context } from '../context';
import { rethrowUnderInput } from '../errors';
import { COST } from '../field-costs';
import { loadSchedule } from './loads';
import { checkView } from './views';

@Resolver()
export class PlanCheckResolver {
  @Allow('VIEWER')
  @Query(() => PlanCheck, {
    complexity: COST.computed,
    description:
      'Prices a plan made by hand, and names every rule that it breaks. Nothing is stored.',
  })
  checkPlan(
    @Ctx() { db, limits }: Context,
    @Arg('input', () => CheckPlanInput, { description: 'The plan.' }) input: CheckPlanInput,
  ): Promise<PlanCheck> {
    return db
      .$transaction((tx) => checkAgainstTerminal(tx, limits, input))
      .then(checkView, rethrowUnderInput);
  }

  @Allow('VIEWER')
  @Query(() => PlanCheck, {
    complexity: COST.computed,
    description:
      'What moving some stays of a schedule would cost and break, on the data that it was solved on. A move stands in for the call’s pin.',
  })
  async checkMoves(
    @Ctx() context: Context,
    @Arg('scheduleId', () => ID, { description: 'The schedule.' }) id: string,
    @Arg('moves', () => [MoveInput], { description: 'The stays to move.' }) moves: MoveInput[],
  ): Promise<PlanCheck> {
    const schedule = mustSee(context.caller, await loadSchedule(context, id), 'schedule', id);
    return checkView(await checkMoves(context.db, schedule, moves));
  }
}
