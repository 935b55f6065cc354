import { ArgsType, Field, Float, Int, ObjectType } from 'type-graphql';
import { DateTime } from '../scalars';

@ObjectType({
  description:
    'A terminal’s crane rate, estimated from departed calls whose crane-hours were recorded.',
})
export class RateEstimate {
  @Field(() => Int, { description: 'The number of calls that it rests on.' })
  sampleSize!: number;

  @Field(() => Float, {
    nullable: true,
    description:
      'The mean of their rates, in TEU or moves for one crane in an hour. Null without a call.',
  })
  mean?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'The sample standard deviation, in the same unit. Null with fewer than two calls.',
  })
  stdDev?: number | null;
}

@ArgsType()
export class RateEstimateArgs {
  @Field(() => DateTime, {
    nullable: true,
    description: 'Only calls that departed at or after this.',
  })
  from?: Date | null;

  @Field(() => DateTime, { nullable: true, description: 'Only calls that departed before this.' })
  to?: Date | null;
}
