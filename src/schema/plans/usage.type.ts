import { ArgsType, Field, Float, Int, ObjectType } from 'type-graphql';
import { DateTime } from '../scalars';

@ObjectType({ description: 'How much one berth is held in a stretch of time.' })
export class OccupancyStep {
  @Field(() => DateTime, { description: 'When the stretch begins.' })
  from!: Date;

  @Field(() => DateTime, { description: 'When it ends.' })
  to!: Date;

  @Field(() => Float, { description: 'The share of it in which a vessel lies there, from 0 to 1.' })
  occupancy!: number;
}

@ObjectType({ description: 'How much a schedule uses one berth.' })
export class BerthOccupancy {
  @Field(() => String, { description: 'The berth’s name.' })
  berth!: string;

  @Field(() => Float, { description: 'Hours with a vessel at the berth.' })
  occupiedHours!: number;

  @Field(() => Float, { description: 'Hours in which the berth is closed.' })
  closedHours!: number;

  @Field(() => Float, {
    description: '`occupiedHours` as a share of the hours asked for, from 0 to 1.',
  })
  occupancy!: number;

  @Field(() => [OccupancyStep], { description: 'The same, step by step.' })
  steps!: OccupancyStep[];
}

@ObjectType({
  description: 'The cranes at work in a stretch of time in which neither count changes.',
})
export class CraneUse {
  @Field(() => DateTime, { description: 'When the stretch begins.' })
  from!: Date;

  @Field(() => DateTime, { description: 'When it ends.' })
  to!: Date;

  @Field(() => Int, { description: 'The number of cranes at work.' })
  inUse!: number;

  @Field(() => Int, { description: 'The number of cranes in service.' })
  available!: number;
}

@ArgsType()
export class RangeArgs {
  @Field(() => DateTime, {
    nullable: true,
    description: 'The start of the range. Default: the start of the horizon.',
  })
  from?: Date | null;

  @Field(() => DateTime, {
    nullable: true,
    description: 'The end of the range. Default: the end of the horizon.',
  })
  to?: Date | null;
}

@ArgsType()
export class OccupancyArgs extends RangeArgs {
  @Field(() => Float, { defaultValue: 24, description: 'The length of a step, in hours.' })
  stepHours!: number;
}
