import { Arg, Ctx, FieldResolver, Mutation, Query, Resolver, Root } from 'type-graphql';
import type * as Row from '../../db/client';
import { editPlan, findEditable } from '../../planning/schedules/edit-plan';
import { savePlan } from '../../planning/schedules/save-plan';
import { handEditOf } from '../../planning/schedules/stored-schedule';
import { Allow } from '../../schema/access';
import { OnThread } from '../../schema/on-thread';
import {
  EditPlanInput,
  HandEdit,
  PlanPreview,
  SavePlanInput,
} from '../../schema/schedules/hand-edit.type';
import { Schedule } from '../../schema/schedules/schedule.type';
import { whyUnsavable } from '../../solver/by-hand/hand-schedule';
import type { Context } from '../context';
import { rethrowUnderInput } from '../errors';
import { COST } from '../field-costs';
import { checkView } from './views';

@Resolver(() => Schedule)
export class HandEditResolver {
  @Allow('VIEWER')
  @Query(() => PlanPreview, {
    complexity: COST.computed,
    description:
      'Checks and prices a schedule with some stays moved, as `savePlan` would store it.',
  })
  async previewPlan(
    @Ctx() { db, caller }: Context,
    @Arg('input', () => EditPlanInput, { description: 'The edits.' }) input: EditPlanInput,
  ): Promise<PlanPreview> {
    const { basis, problem, check } = await findEditable(db, caller, input.scheduleId)
      .then((edited) => editPlan(db, edited, input))
      .catch(rethrowUnderInput);
    return {
      check: checkView(check),
      solverCost: basis.solverCost,
      onPresentData: basis.revision !== undefined,
      refusals: whyUnsavable(problem, check),
    };
  }

  @Allow('PLANNER')
  @OnThread()
  @Mutation(() => Schedule, {
    complexity: COST.computed,
    description:
      'Stores a schedule with some stays moved as a new one, without a solve. It can be published, and never claims a proof.',
  })
  savePlan(
    @Ctx() { db, caller }: Context,
    @Arg('input', () => SavePlanInput, { description: 'The edits.' }) input: SavePlanInput,
  ): Promise<Row.Schedule> {
    return savePlan(db, caller, input).catch(rethrowUnderInput);
  }

  @FieldResolver(() => Boolean, { description: 'Whether a planner saved it, without a solve.' })
  editedByHand(@Root() schedule: Row.Schedule): boolean {
    return handEditOf(schedule) !== null;
  }

  @Allow('VIEWER')
  @FieldResolver(() => HandEdit, {
    nullable: true,
    description: 'Who edited it by hand, and why. Null for a schedule from the solver.',
  })
  handEdit(@Root() schedule: Row.Schedule): HandEdit | null {
    return handEditOf(schedule);
  }
}
