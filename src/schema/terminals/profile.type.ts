import { Field, ID, InputType, Int, ObjectType } from 'type-graphql';
import { Allow } from '../access';

@Allow('VIEWER', { carriers: true })
@ObjectType({ description: 'How many cranes work on a vessel, slot by slot.' })
export class CraneProfile {
  @Field(() => ID, { description: 'Identifies the profile.' })
  id!: string;

  @Field(() => String, { nullable: true, description: 'What planners call it.' })
  name?: string | null;

  @Field(() => [String], {
    nullable: true,
    description: 'The names of the berths that it is limited to. Null: any.',
  })
  berths?: string[] | null;

  @Field(() => [Int], {
    description: 'The number of cranes at work in each slot, from the start of handling.',
  })
  cranes!: number[];

  @Field(() => Int, { description: 'The slot length that `cranes` was written for, in minutes.' })
  slotMinutes!: number;

  @Field(() => Int, {
    description: 'Rises by one with each change. Pass it to a change to have a stale one refused.',
  })
  version!: number;
}

@InputType()
abstract class ProfileTerms {
  @Field(() => String, { nullable: true, description: 'What planners call it.' })
  name?: string | null;

  @Field(() => [String], {
    nullable: true,
    description: 'The names of the berths that it is limited to. Null: any.',
  })
  berths?: string[] | null;

  @Field(() => Int, {
    nullable: true,
    description:
      'The slot length that `cranes` is written for: 15, 30 or 60 minutes. Default: the terminal’s.',
  })
  slotMinutes?: number | null;
}

@InputType({ description: 'How many cranes work on a vessel, slot by slot.' })
export class CraneProfileInput extends ProfileTerms {
  @Field(() => [Int], {
    description: 'The number of cranes at work in each slot, from the start of handling.',
  })
  cranes!: number[];
}

@InputType({ description: 'A change to a profile in the catalogue.' })
export class CraneProfilePatch extends ProfileTerms {
  @Field(() => [Int], {
    nullable: true,
    description: 'The number of cranes at work in each slot, from the start of handling.',
  })
  cranes?: number[] | null;
}
