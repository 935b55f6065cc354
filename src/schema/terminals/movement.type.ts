import { Field, Float, ID, InputType, Int, ObjectType } from 'type-graphql';
import { Allow } from '../access';
import { NewSpan, SpanChange, StoredSpan } from './downtime.type';

export const MIN_LENGTH = {
  nullable: true,
  description: 'Only for vessels known to be at least this long, in metres. Null: for all.',
};

@Allow('VIEWER', { carriers: true })
@ObjectType({
  description: 'A time in which no vessel berths or leaves: night, fog, a closed channel.',
})
export class MovementBan extends StoredSpan {
  @Field(() => ID, { description: 'Identifies the ban.' })
  id!: string;

  @Field(() => Float, MIN_LENGTH)
  minLength?: number | null;

  @Field(() => String, { nullable: true, description: 'Why vessels may not move.' })
  reason?: string | null;
}

@InputType({ description: 'A new ban on berthings and departures.' })
export class MovementBanInput extends NewSpan {
  @Field(() => Float, MIN_LENGTH)
  minLength?: number | null;
}

@InputType({ description: 'A change to a ban on movements.' })
export class MovementBanPatch extends SpanChange {
  @Field(() => Float, MIN_LENGTH)
  minLength?: number | null;
}

const LIMIT = {
  description:
    'The most berthings and departures in any span of time: pilots, tugs, a one-way channel.',
};

@Allow('VIEWER', { carriers: true })
@ObjectType(LIMIT)
@InputType('MovementLimitInput', LIMIT)
export class MovementLimit {
  @Field(() => Int, { description: 'The number of movements allowed.' })
  moves!: number;

  @Field(() => Float, {
    nullable: true,
    description: 'The length of the span in minutes, rounded up to slots. Null counts as 60.',
  })
  minutes?: number | null;

  @Field(() => Float, MIN_LENGTH)
  minLength?: number | null;
}
