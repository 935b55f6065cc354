import { Field, ID, Int, ObjectType } from 'type-graphql';
import { Allow } from '../access';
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
