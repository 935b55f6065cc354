import { Field, Float, InputType, Int } from 'type-graphql';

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
