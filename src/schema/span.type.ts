import { Field, ObjectType } from 'type-graphql';
import { Allow } from './access';
import { DateTime } from './scalars';

@Allow('VIEWER', { carriers: true })
@ObjectType({ description: 'A stretch of time.' })
export class Span {
  @Field(() => DateTime, { description: 'The start, included.' })
  from!: Date | string;

  @Field(() => DateTime, { description: 'The end, not included.' })
  to!: Date | string;
}
