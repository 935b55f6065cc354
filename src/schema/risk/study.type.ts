import { Field, Float, ID, InputType, Int, ObjectType } from 'type-graphql';
import { connectionOf } from '../connection';
import { Objective, RateDistribution, RateModel, StudyKind } from '../enums';
import { DateTime } from '../scalars';

@ObjectType({ description: 'One solve of a study, and its simulation.' })
export class StudyCase {
  @Field(() => Int, { description: 'Its place in the study, from 0.' })
  position!: number;

  @Field(() => RateModel, { description: 'Its rate model.' })
  model!: RateModel;

  @Field(() => Float, { description: 'Its confidence, from 0.5 to below 1.' })
  confidence!: number;

  @Field(() => Float, { description: 'What every workload was multiplied by.' })
  workloadFactor!: number;

  @Field(() => Objective, { description: 'What its solve minimises.' })
  objective!: Objective;

  @Field(() => Boolean, { description: 'Whether nothing more will come of it.' })
  done!: boolean;

  @Field(() => String, {
    nullable: true,
    description: 'Why it has no result, such as a confidence that leaves no rate.',
  })
  error?: string | null;
}

@ObjectType({ description: 'Which case of a study to choose, and why.' })
export class Recommendation {
  @Field(() => String, { description: 'The advice with its figures, to show as it is.' })
  sentence!: string;

  @Field(() => StudyCase, {
    description: 'The case. To get a plan that can be published, solve with its settings.',
  })
  case!: StudyCase;
}

@ObjectType({ description: 'A family of solves of one snapshot of a terminal.' })
export class Study {
  @Field(() => ID, { description: 'Identifies the study.' })
  id!: string;

  @Field(() => ID, { description: 'The terminal.' })
  terminalId!: string;

  @Field(() => StudyKind, { description: 'What it varies.' })
  kind!: StudyKind;

  @Field(() => DateTime, { description: 'When it was started.' })
  createdAt!: Date;
}

@InputType({ description: 'Which family of solves to run.' })
export class StartStudyInput {
  @Field(() => ID, { description: 'The terminal whose open calls are planned.' })
  terminalId!: string;

  @Field(() => StudyKind, { description: 'What to vary.' })
  kind!: StudyKind;

  @Field(() => Float, {
    nullable: true,
    description: 'The confidence of the other kinds, from 0.5 to below 1. Default 0.8.',
  })
  confidence?: number | null;

  @Field(() => RateDistribution, {
    nullable: true,
    description:
      'What each case’s simulation, and the search for a simulated objective, draw crane rates from. Default NORMAL.',
  })
  distribution?: RateDistribution | null;

  @Field(() => Int, { nullable: true, description: 'Seeds the solves and the draws. Default 1.' })
  seed?: number | null;

  @Field(() => DateTime, {
    nullable: true,
    description: 'The start of the horizon. Default: as for a solve.',
  })
  from?: Date | null;

  @Field(() => Int, {
    nullable: true,
    description: 'The length of a slot in minutes: 15, 30 or 60. Default: the terminal’s.',
  })
  slotMinutes?: number | null;

  @Field(() => Float, { nullable: true, description: 'Seconds for each solve. Default 10.' })
  timeLimitSeconds?: number | null;

  @Field(() => String, {
    nullable: true,
    description: 'A repeat of the request with the same key gives the same study.',
  })
  idempotencyKey?: string | null;

  @Field(() => DateTime, {
    nullable: true,
    description: 'The end of the horizon. Default: as for a solve of each case.',
  })
  to?: Date | null;

  @Field(() => Int, {
    nullable: true,
    description: 'The number of draws in each simulation. Default 10,000.',
  })
  samples?: number | null;

  @Field(() => [RateModel], {
    nullable: true,
    description:
      'The models to solve under. Default: STOCHASTIC and ROBUST, and in a MODELS study DETERMINISTIC too.',
  })
  models?: RateModel[] | null;

  @Field(() => [Float], {
    nullable: true,
    description: 'The factors of a WORKLOAD study. Default: 0.8 to 1.2, in steps of 0.1.',
  })
  workloadFactors?: number[] | null;

  @Field(() => [Float], {
    nullable: true,
    description: 'The confidences of a CONFIDENCE study. Default: 0.5 to 0.9, in steps of 0.1.',
  })
  confidences?: number[] | null;

  @Field(() => Boolean, {
    nullable: true,
    description:
      'Leaves calls’ own profiles as written, as a MODELS study always does. Default: they are cut or extended to each case’s work.',
  })
  keepProfiles?: boolean | null;

  @Field(() => Objective, {
    nullable: true,
    description: 'What every case minimises, unless the kind is OBJECTIVES. Default PLANNED.',
  })
  objective?: Objective | null;
}

export const StudyConnection = connectionOf(Study);
