import { Field, Float, ID, InputType, ObjectType } from 'type-graphql';
import { DateTime } from '../scalars';
import { MoveInput } from './plan-check.input';
import { PlanCheck, Violation } from './plan-check.type';

const SOLVER_COST =
  'What the solver’s schedule, with which the edits began, costs on the same data, in the terminal’s currency. If the data has changed since, that schedule may no longer be possible.';

@InputType({ description: 'A schedule with some stays moved by hand.' })
export class EditPlanInput {
  @Field(() => ID, { description: 'The schedule to edit. It stays as it is.' })
  scheduleId!: string;

  @Field(() => [MoveInput], { description: 'The stays to move, in order.' })
  moves!: MoveInput[];

  @Field(() => DateTime, {
    nullable: true,
    description:
      'The present. Default: the clock or, for a schedule of a bygone period, the present that it was solved for.',
  })
  now?: Date | null;
}

@InputType({ description: 'A schedule with some stays moved by hand, to store as a new one.' })
export class SavePlanInput extends EditPlanInput {
  @Field(() => String, {
    nullable: true,
    description: 'Why it was edited. A plan that breaks a rule is refused without one.',
  })
  reason?: string | null;

  @Field(() => Boolean, {
    nullable: true,
    description:
      'Also pins the moved calls, so that later solves keep them. Only for a plan that breaks no rule. Default false.',
  })
  pin?: boolean | null;

  @Field(() => String, { nullable: true, description: 'A name to know it by.' })
  label?: string | null;

  @Field(() => String, {
    nullable: true,
    description: 'A repeat of the request with the same key gives the same schedule.',
  })
  idempotencyKey?: string | null;
}

@ObjectType({ description: 'What `savePlan` would store.' })
export class PlanPreview {
  @Field(() => PlanCheck, { description: 'Its stays, its cost, and the rules that it breaks.' })
  check!: PlanCheck;

  @Field(() => Float, { description: SOLVER_COST })
  solverCost!: number;

  @Field(() => Boolean, {
    description:
      'Whether the stays were carried over to the terminal’s present data, since that has changed or a move touches the past.',
  })
  onPresentData!: boolean;

  @Field(() => [String], { description: 'Why it cannot be saved even with a reason, if so.' })
  refusals!: string[];
}

@ObjectType({ description: 'Who edited a schedule by hand, and what that cost and broke.' })
export class HandEdit {
  @Field(() => String, { description: 'The name of the key that saved it.' })
  author!: string;

  @Field(() => String, { nullable: true, description: 'Why, in the author’s words.' })
  reason?: string | null;

  @Field(() => [Violation], {
    description: 'The rules that it broke when it was saved. Its `freshness` does not count these.',
  })
  violations!: Violation[];

  @Field(() => [String], { description: 'References of the calls that this edit moved.' })
  moved!: string[];

  @Field(() => ID, { description: 'The schedule that was edited.' })
  editedScheduleId!: string;

  @Field(() => DateTime, {
    description: 'It takes no account of what was published after this time, and would undo that.',
  })
  basedOn!: string;

  @Field(() => ID, { description: 'The solver’s schedule, with which the edits began.' })
  solverScheduleId!: string;

  @Field(() => Float, { description: SOLVER_COST })
  solverCost!: number;
}
