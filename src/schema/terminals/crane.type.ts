import { Field, Float, ID, InputType, Int, ObjectType } from 'type-graphql';
import { Allow } from '../access';
import { Outage } from './downtime.type';

const STRETCH = { description: 'A stretch of a berth along which a crane can work.' };
const REACH = {
  nullable: true,
  description:
    'Where it can work: it serves a vessel that overlaps one of these. Replaced as a whole. Null: everywhere.',
};

@Allow('VIEWER', { carriers: true })
@ObjectType(STRETCH)
@InputType('ReachInput', STRETCH)
class Reach {
  @Field(() => String, { description: 'The name of the berth.' })
  berth!: string;

  @Field(() => Float, {
    nullable: true,
    description: 'Where it begins, in metres from the berth’s start. Null: there.',
  })
  fromMetre?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'Where it ends, in metres from the berth’s start. Null: at its end.',
  })
  toMetre?: number | null;
}

@Allow('VIEWER', { carriers: true })
@ObjectType({ description: 'A quay crane.' })
export class Crane {
  @Field(() => ID, { description: 'Identifies the crane.' })
  id!: string;

  @Field(() => ID, { description: 'The terminal that it belongs to.' })
  terminalId!: string;

  @Field(() => String, { description: 'Unique within the terminal.' })
  name!: string;

  @Field(() => Int, { description: 'Its place along the rail, counted from 0.' })
  position!: number;

  @Field(() => [Outage], { description: 'When it cannot work, in order of entry.' })
  outages!: Outage[];

  @Field(() => [Reach], REACH)
  reach?: Reach[] | null;

  @Field(() => Int, {
    description: 'Rises by one with each change. Pass it to a change to have a stale one refused.',
  })
  version!: number;
}

@InputType({ description: 'A new crane.' })
export class CraneInput {
  @Field(() => String, { description: 'Unique within the terminal.' })
  name!: string;

  @Field(() => Int, {
    nullable: true,
    description: 'Its place along the rail, counted from 0; the others make room. Default: last.',
  })
  position?: number | null;

  @Field(() => [Reach], REACH)
  reach?: Reach[] | null;
}

@InputType({ description: 'A change to a crane.' })
export class CranePatch {
  @Field(() => String, { nullable: true, description: 'Unique within the terminal.' })
  name?: string | null;

  @Field(() => Int, {
    nullable: true,
    description: 'Its place along the rail, counted from 0; the others make room.',
  })
  position?: number | null;

  @Field(() => [Reach], REACH)
  reach?: Reach[] | null;
}
