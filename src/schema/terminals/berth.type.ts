import { Field, Float, ID, InputType, Int, ObjectType } from 'type-graphql';
import { Allow } from '../access';
import { Closure } from './downtime.type';

@Allow('VIEWER', { carriers: true })
@ObjectType({ description: 'A place at the quay for one vessel at a time.' })
export class Berth {
  @Field(() => ID, { description: 'Identifies the berth.' })
  id!: string;

  @Field(() => ID, { description: 'The terminal that it belongs to.' })
  terminalId!: string;

  @Field(() => String, {
    description: 'Unique within the terminal. Calls and profiles refer to the berth by it.',
  })
  name!: string;

  @Field(() => Int, { description: 'Its place along the quay, counted from 0.' })
  position!: number;

  @Field(() => Float, {
    nullable: true,
    description: 'The longest vessel that fits, in metres. Null: any.',
  })
  length?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'Metres below chart datum. Null: deep enough for any vessel.',
  })
  depth?: number | null;

  @Field(() => [Closure], { description: 'When it is closed, in order of entry.' })
  closures!: Closure[];

  @Field(() => Int, {
    description: 'Rises by one with each change. Pass it to a change to have a stale one refused.',
  })
  version!: number;
}

@InputType()
abstract class BerthFigures {
  @Field(() => Float, {
    nullable: true,
    description: 'The longest vessel that fits, in metres. Null: any.',
  })
  length?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'Metres below chart datum. Null: deep enough for any vessel.',
  })
  depth?: number | null;

  @Field(() => Int, {
    nullable: true,
    description:
      'Its place along the quay, counted from 0; the others make room. A new berth is last by default.',
  })
  position?: number | null;
}

@InputType({ description: 'A new berth.' })
export class BerthInput extends BerthFigures {
  @Field(() => String, { description: 'Unique within the terminal.' })
  name!: string;
}

@InputType({ description: 'A change to a berth.' })
export class BerthPatch extends BerthFigures {
  @Field(() => String, { nullable: true, description: 'Unique within the terminal.' })
  name?: string | null;
}
