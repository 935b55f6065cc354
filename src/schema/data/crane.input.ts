import { Field, InputType, Int } from 'type-graphql';

@InputType({ description: 'A new crane.' })
export class CraneInput {
  @Field(() => String, { description: 'Unique within the terminal.' })
  name!: string;

  @Field(() => Int, {
    nullable: true,
    description: 'Its place along the rail, counted from 0; the others make room. Default: last.',
  })
  position?: number | null;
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
}
