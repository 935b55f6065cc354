import { Field, Float, InputType, ObjectType } from 'type-graphql';
import { Allow } from '../access';

@Allow('VIEWER', { carriers: true })
@ObjectType({ description: 'The workload that one crane handles in an hour.' })
@InputType('CraneRateInput', { description: 'The workload that one crane handles in an hour.' })
export class CraneRate {
  @Field(() => Float, { description: 'The mean, in TEU or moves an hour.' })
  mean!: number;

  @Field(() => Float, {
    nullable: true,
    description: 'The standard deviation, in TEU or moves an hour. Null counts as 0.',
  })
  stdDev?: number | null;
}
