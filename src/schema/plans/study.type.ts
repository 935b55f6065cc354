import { Field, Float, ID, InputType, Int, ObjectType } from 'type-graphql';
import { DateTime } from '../scalars';
import { connectionOf } from '../connection';
import { RateDistribution, RateModel, StudyKind } from './enums';
import { Simulation } from './simulation.type';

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

  @Field(() => Boolean, { description: 'Whether nothing more will come of it.' })
  done!: boolean;

  @Field(() => String, {
    nullable: true,
    description: 'Why it has no result, such as a confidence that leaves no rate.',
  })
  error?: string | null;

  @Field(() => Simulation, {
    nullable: true,
    description: 'How its schedule fares under random crane rates.',
  })
  simulation?: Simulation | null;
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

  @Field(() => [StudyCase], { description: 'Its solves, in order.' })
  cases!: StudyCase[];

  @Field(() => Int, { description: 'The number of cases.' })
  total!: number;

  @Field(() => Int, { description: 'The number of cases that are done.' })
  completed!: number;

  @Field(() => Boolean, { description: 'Whether every case is done.' })
  done!: boolean;
}

@InputType({ description: 'Which family of solves to run.' })
export class StartStudyInput {
  @Field(() => ID, { description: 'The terminal whose open calls are planned.' })
  terminalId!: string;

  @Field(() => StudyKind, { description: 'What to vary.' })
  kind!: StudyKind;

  @Field(() => [RateModel], {
    nullable: true,
    description:
      'The models to solve under. Default: DETERMINISTIC, STOCHASTIC and ROBUST; a CONFIDENCE study takes those that use a confidence.',
  })
  models?: RateModel[] | null;

  @Field(() => [Float], {
    nullable: true,
    description: 'The factors of a WORKLOAD study. Default: 0.8 to 1.2.',
  })
  workloadFactors?: number[] | null;

  @Field(() => [Float], {
    nullable: true,
    description: 'The confidences of a CONFIDENCE study, each from 0.5 to below 1.',
  })
  confidences?: number[] | null;

  @Field(() => Float, {
    nullable: true,
    description: 'The confidence of the other kinds, from 0.5 to below 1. Default 0.8.',
  })
  confidence?: number | null;

  @Field(() => RateDistribution, {
    nullable: true,
    description: 'What each case’s simulation draws from. Default NORMAL.',
  })
  distribution?: RateDistribution | null;

  @Field(() => Int, { nullable: true, description: 'The number of draws in each simulation.' })
  samples?: number | null;

  @Field(() => Int, { nullable: true, description: 'Seeds the solves and the draws. Default 1.' })
  seed?: number | null;

  @Field(() => DateTime, {
    nullable: true,
    description: 'The start of the horizon. Default: as for a solve.',
  })
  from?: Date | null;

  @Field(() => DateTime, {
    nullable: true,
    description: 'The end of the horizon. Default: late enough for the slowest case.',
  })
  to?: Date | null;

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
}

export const StudyConnection = connectionOf(Study);
