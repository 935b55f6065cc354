import { ArgsType, Field, Float, Int, ObjectType } from 'type-graphql';
import { DateTime } from '../scalars';

@ObjectType({ description: 'How full one berth is in a stretch of time.' })
class OccupancyPeriod {
  @Field(() => DateTime, { description: 'When the stretch begins.' })
  from!: string;

  @Field(() => DateTime, { description: 'When it ends.' })
  to!: string;

  @Field(() => Float, { description: 'Occupied hours over open hours, from 0 to 1.' })
  share!: number;
}

@ObjectType({
  description:
    'How much a schedule uses one berth. At a continuous berth, an hour counts by the share of the length that it concerns.',
})
export class BerthOccupancy {
  @Field(() => String, { description: 'The berth’s name.' })
  berth!: string;

  @Field(() => Float, {
    description: 'Hours with a vessel at the berth. The buffer does not count.',
  })
  occupiedHours!: number;

  @Field(() => Float, { description: 'Hours outside closures.' })
  openHours!: number;

  @Field(() => Float, {
    nullable: true,
    description:
      '`occupiedHours` times the berth’s length, in metre-hours. Null at a discrete berth.',
  })
  occupiedMetreHours?: number;

  @Field(() => Float, {
    nullable: true,
    description: '`openHours` times the berth’s length, in metre-hours. Null at a discrete berth.',
  })
  openMetreHours?: number;

  @Field(() => Float, { description: '`occupiedHours` over `openHours`, from 0 to 1.' })
  share!: number;

  @Field(() => [OccupancyPeriod], { description: 'The same, step by step.' })
  periods!: OccupancyPeriod[];
}

@ObjectType({
  description: 'The cranes at work in a stretch of time in which neither count changes.',
})
export class CraneUse {
  @Field(() => DateTime, { description: 'When the stretch begins.' })
  from!: string;

  @Field(() => DateTime, { description: 'When it ends.' })
  to!: string;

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
  @Field(() => Int, {
    defaultValue: 1440,
    description: 'The length of a period, in minutes. It is never shorter than a slot.',
  })
  stepMinutes!: number;
}
