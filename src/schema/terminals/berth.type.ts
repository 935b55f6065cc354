import { Field, Float, ID, InputType, Int, ObjectType } from 'type-graphql';
import { Allow } from '../access';
import { Closure } from './downtime.type';

const CONTINUOUS = { description: 'How vessels lie along a stretch of quay that they share.' };

@Allow('VIEWER', { carriers: true })
@ObjectType(CONTINUOUS)
@InputType('ContinuousInput', CONTINUOUS)
class Continuous {
  @Field(() => Float, {
    nullable: true,
    description:
      'The spacing of the bollards, in metres. A position is a multiple of it. Null counts as 10.',
  })
  step?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'The least distance between two vessels, in metres. Null counts as 0.',
  })
  gap?: number | null;
}

const SHALLOW = { description: 'A stretch of a berth with less water than the rest.' };

@Allow('VIEWER', { carriers: true })
@ObjectType(SHALLOW)
@InputType('ShallowInput', SHALLOW)
class Shallow {
  @Field(() => Float, { description: 'Where it begins, in metres from the berth’s start.' })
  fromMetre!: number;

  @Field(() => Float, { description: 'Where it ends, in metres from the berth’s start.' })
  toMetre!: number;

  @Field(() => Float, { description: 'Metres below chart datum.' })
  depth!: number;
}

@Allow('VIEWER', { carriers: true })
@ObjectType({
  description: 'A place at the quay for one vessel at a time or, if continuous, for all that fit.',
})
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

  @Field(() => Continuous, {
    nullable: true,
    description: 'Set if several vessels share it. Null: one vessel at a time.',
  })
  continuous?: Continuous | null;

  @Field(() => [Shallow], { description: 'Its stretches with less water than `depth`.' })
  shallows!: Shallow[];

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

  @Field(() => Continuous, {
    nullable: true,
    description:
      'Makes it a stretch of quay that several vessels share, and needs `length`. Replaced as a whole. Null: one vessel at a time.',
  })
  continuous?: Continuous | null;

  @Field(() => [Shallow], {
    nullable: true,
    description: 'Its stretches with less water than `depth`. Replaced as a whole.',
  })
  shallows?: Shallow[] | null;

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
