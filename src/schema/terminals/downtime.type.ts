import { Field, Float, ID, InputType, Int, ObjectType } from 'type-graphql';
import { Allow } from '../access';
import { Repeats } from '../enums';
import { DateTime } from '../scalars';

/** How a closure, an outage or a ban comes again, whether it is read, written or supposed. */
@ObjectType()
@InputType('RepetitionInput')
export abstract class Repetition {
  @Field(() => Repeats, {
    nullable: true,
    description: 'Repeats the span from its first time on, by the terminal’s clock. Null: once.',
  })
  repeats?: Repeats | null;

  @Field(() => DateTime, {
    nullable: true,
    description: 'No repeat begins at or after this. Null: they go on for good.',
  })
  until?: Date | null;
}

/** The options of the marks of a closure, whether it is read, written or supposed. */
export const CLOSED_STRETCH = {
  fromMetre: {
    nullable: true,
    description: 'For a closure, where it begins, in metres from the berth’s start. Null: there.',
  },
  toMetre: {
    nullable: true,
    description:
      'For a closure, where it ends, in metres from the berth’s start. Null: at its end.',
  },
};

const START = { description: 'The start, included.' };
const END = { description: 'The end, not included.' };
const REASON = { nullable: true, description: 'Why. Every key of the terminal can read it.' };

@ObjectType()
export abstract class StoredSpan extends Repetition {
  @Field(() => DateTime, START)
  from!: Date | string;

  @Field(() => DateTime, END)
  to!: Date | string;

  @Field(() => Int, {
    description: 'Rises by one with each change. Pass it to a change to have a stale one refused.',
  })
  version!: number;
}

@InputType()
export abstract class NewSpan extends Repetition {
  @Field(() => DateTime, START)
  from!: Date;

  @Field(() => DateTime, END)
  to!: Date;

  @Field(() => String, REASON)
  reason?: string | null;
}

@InputType()
export abstract class SpanChange extends Repetition {
  @Field(() => DateTime, { ...START, nullable: true })
  from?: Date | null;

  @Field(() => DateTime, { ...END, nullable: true })
  to?: Date | null;

  @Field(() => String, REASON)
  reason?: string | null;
}

@Allow('VIEWER', { carriers: true })
@ObjectType({ description: 'A time in which no vessel may lie at a berth, or along part of it.' })
export class Closure extends StoredSpan {
  @Field(() => ID, { description: 'Identifies the closure.' })
  id!: string;

  @Field(() => Float, CLOSED_STRETCH.fromMetre)
  fromMetre?: number | null;

  @Field(() => Float, CLOSED_STRETCH.toMetre)
  toMetre?: number | null;

  @Field(() => String, { nullable: true, description: 'Why the berth is closed.' })
  reason?: string | null;
}

@Allow('VIEWER', { carriers: true })
@ObjectType({ description: 'A time in which a crane cannot work.' })
export class Outage extends StoredSpan {
  @Field(() => ID, { description: 'Identifies the outage.' })
  id!: string;

  @Field(() => String, { nullable: true, description: 'Why the crane is out.' })
  reason?: string | null;
}

@InputType({ description: 'A closure of a berth or an outage of a crane.' })
export class DowntimeInput extends NewSpan {
  @Field(() => Float, CLOSED_STRETCH.fromMetre)
  fromMetre?: number | null;

  @Field(() => Float, CLOSED_STRETCH.toMetre)
  toMetre?: number | null;
}

@InputType({ description: 'A change to a closure or an outage.' })
export class DowntimePatch extends SpanChange {
  @Field(() => Float, CLOSED_STRETCH.fromMetre)
  fromMetre?: number | null;

  @Field(() => Float, CLOSED_STRETCH.toMetre)
  toMetre?: number | null;
}
