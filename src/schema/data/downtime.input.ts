import { Field, InputType } from 'type-graphql';
import { DateTime } from '../scalars';

@InputType({ description: 'A closure of a berth or an outage of a crane.' })
export class DowntimeInput {
  @Field(() => DateTime, { description: 'The start, included.' })
  from!: Date;

  @Field(() => DateTime, { description: 'The end, not included.' })
  to!: Date;

  @Field(() => String, {
    nullable: true,
    description: 'Why. Every key of the terminal can read it.',
  })
  reason?: string | null;
}

@InputType({ description: 'A change to a closure or an outage.' })
export class DowntimePatch {
  @Field(() => DateTime, { nullable: true, description: 'The start, included.' })
  from?: Date | null;

  @Field(() => DateTime, { nullable: true, description: 'The end, not included.' })
  to?: Date | null;

  @Field(() => String, {
    nullable: true,
    description: 'Why. Every key of the terminal can read it.',
  })
  reason?: string | null;
}
