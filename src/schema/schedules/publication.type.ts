import { ArgsType, Field, ID, InputType, Int, ObjectType } from 'type-graphql';
import { Allow } from '../access';
import { connectionOf } from '../connection';
import { DriftAction, DriftSubject } from '../enums';
import { DateTime } from '../scalars';
import { Violation } from './plan-check.type';

@Allow('VIEWER', { carriers: true })
@ObjectType({
  description: 'One way in which a terminal’s data now differs from what a schedule was solved on.',
})
export class Drift {
  @Field(() => DriftSubject, { description: 'What kind of thing differs.' })
  subject!: DriftSubject;

  @Field(() => String, { description: 'Its name or, for a call, its reference.' })
  name!: string;

  @Field(() => DriftAction, { description: 'How it differs.' })
  action!: DriftAction;

  @Field(() => [String], { description: 'The fields that differ, as the problem file names them.' })
  fields!: string[];

  @Field(() => String, { description: 'The difference in words, with the old and new values.' })
  message!: string;
}

@Allow('VIEWER', { carriers: true })
@ObjectType({
  description:
    'Whether a schedule still fits its terminal’s data. For a carrier’s key, this covers only its own calls and the terminal.',
})
export class Freshness {
  @Field(() => Boolean, {
    description:
      'Whether data that bears on the schedule has changed since its solve, its time has passed, or it lacks a call that is due within a day.',
  })
  stale!: boolean;

  @Field(() => Boolean, {
    description:
      'Whether its time has passed: its horizon has ended, or its last departure has while one of its calls is still open.',
  })
  expired!: boolean;

  @Field(() => Boolean, { description: 'Whether it still obeys every rule.' })
  valid!: boolean;

  @Field(() => [Drift], {
    description: 'What has changed. A change that was undone is not listed.',
  })
  changes!: Drift[];

  @Field(() => [Violation], { description: 'The rules that it now breaks.' })
  violations!: Violation[];
}

@Allow('VIEWER', { carriers: true })
@ObjectType({ description: 'A schedule’s release as the terminal’s plan.' })
export class Publication {
  @Field(() => ID, { description: 'Identifies the publication.' })
  id!: string;

  @Field(() => ID, { description: 'The terminal.' })
  terminalId!: string;

  @Field(() => Int, {
    description: 'Counts the terminal’s publications, from 1. The highest is in force.',
  })
  number!: number;

  @Field(() => DateTime, { name: 'publishedAt', description: 'When it was published.' })
  createdAt!: Date;

  @Allow('VIEWER')
  @Field(() => String, { nullable: true, description: 'The name of the key that published it.' })
  publishedBy?: string | null;

  @Allow('VIEWER')
  @Field(() => String, { nullable: true, description: 'What the planner said of it.' })
  note?: string | null;
}

@InputType({ description: 'Which schedule to publish.' })
export class PublishScheduleInput {
  @Field(() => ID, { description: 'A schedule of kind PLAN or REPLAN.' })
  scheduleId!: string;

  @Field(() => String, { nullable: true, description: 'A remark for the history.' })
  note?: string | null;

  @Field(() => Int, {
    nullable: true,
    description:
      'The `number` of the publication that was read, or 0 for none. If another has come since, this one is refused.',
  })
  replaces?: number | null;

  @Field(() => Boolean, {
    nullable: true,
    description:
      'Publishes a schedule that later changes to the data have made invalid, which is otherwise refused.',
  })
  evenIfInvalid?: boolean | null;
}

@ArgsType()
export class PublishedPlanArgs {
  @Field(() => ID, { description: 'The terminal.' })
  terminalId!: string;

  @Field(() => String, {
    nullable: true,
    description: 'Narrows `assignments` to the vessel with this IMO number.',
  })
  imo?: string | null;
}

export const PublicationConnection = connectionOf(Publication);
