import { Field, Float, InputType, Int, ObjectType } from 'type-graphql';
import { Allow } from '../access';
import { DateTime } from '../scalars';

@Allow('VIEWER', { carriers: true })
@ObjectType({ description: 'The height of the tide at one instant.' })
@InputType('TideReadingInput', { description: 'The height of the tide at one instant.' })
export class TideReading {
  @Field(() => DateTime, { description: 'When.' })
  time!: Date;

  @Field(() => Float, { description: 'Metres above chart datum.' })
  height!: number;
}

@Allow('PLANNER')
@ObjectType({ description: 'What was made of some readings of the tide.' })
export class StoredTide {
  @Field(() => Int, { description: 'How many were stored.' })
  count!: number;

  @Field(() => [String], {
    description:
      'Where they are not like a tide: in range, period or speed, or in a stray height. They are stored all the same.',
  })
  warnings!: string[];
}

@Allow('VIEWER', { carriers: true })
@ObjectType({
  description: 'The tide from one low water to the next, or to where the readings end.',
})
export class TideCycle {
  @Field(() => DateTime, { description: 'The start, included.' })
  from!: Date;

  @Field(() => DateTime, { description: 'The end, not included.' })
  to!: Date;

  @Field(() => TideReading, {
    nullable: true,
    description: 'The low water that it starts with. Null where the readings begin part-way.',
  })
  lowWater?: TideReading | null;

  @Field(() => TideReading, {
    nullable: true,
    description: 'Its highest reading. Null where the readings do not show the water turn.',
  })
  highWater?: TideReading | null;
}

@Allow('VIEWER', { carriers: true })
@ObjectType({ description: 'A time in which the channel is deep enough for a draft.' })
export class TideWindow {
  @Field(() => DateTime, { description: 'The first instant at which the vessel may move.' })
  from!: Date;

  @Field(() => DateTime, {
    description: 'The last such instant: unlike in a span, it is included.',
  })
  to!: Date;
}

@Allow('VIEWER', { carriers: true })
@ObjectType({ description: 'When the tide lets a vessel move.' })
export class TideWindows {
  @Field(() => [TideWindow], { description: 'When it may berth, at its arrival draft.' })
  arrival!: TideWindow[];

  @Field(() => [TideWindow], { description: 'When it may leave, at its departure draft.' })
  departure!: TideWindow[];
}
