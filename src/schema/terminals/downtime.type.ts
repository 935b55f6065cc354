import { Field, ID, InputType, Int, ObjectType } from 'type-graphql';
import { Allow } from '../access';
import { DateTime } from '../scalars';
import { Span } from '../span.type';

@Allow('VIEWER', { carriers: true })
@ObjectType({ description: 'A time in which no vessel may lie at a berth.' })
export class Closure extends Span {
  @Field(() => ID, { description: 'Identifies the closure.' })
  id!: string;

  @Field(() => String, { nullable: true, description: 'Why the berth is closed.' })
  reason?: string | null;

  @Field(() => Int, {
    description: 'Rises by one with each change. Pass it to a change to have a stale one refused.',
  })
  version!: number;
}

@Allow('VIEWER', { carriers: true })
@ObjectType({ description: 'A time in which a crane cannot work.' })
export class Outage extends Span {
  @Field(() => ID, { description: 'Identifies the outage.' })
  id!: string;

  @Field(() => String, { nullable: true, description: 'Why the crane is out.' })
  reason?: string | null;

  @Field(() => Int, {
    description: 'Rises by one with each change. Pass it to a change to have a stale one refused.',
  })
  version!: number;
}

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
