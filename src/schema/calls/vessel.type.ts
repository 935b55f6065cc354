import { Field, Float, ID, InputType, Int, ObjectType } from 'type-graphql';
import { Allow } from '../access';

@Allow('VIEWER', { carriers: true })
@ObjectType({ description: 'A ship, as one terminal knows it.' })
export class Vessel {
  @Field(() => ID, { description: 'Identifies the vessel.' })
  id!: string;

  @Field(() => String, { description: 'The ship’s name.' })
  name!: string;

  @Field(() => String, { nullable: true, description: 'The IMO number, in digits.' })
  imo?: string | null;

  @Field(() => Float, { nullable: true, description: 'Length overall, in metres.' })
  length?: number | null;

  @Field(() => Int, {
    description: 'Rises by one with each change. Pass it to a change to have a stale one refused.',
  })
  version!: number;
}

@InputType()
abstract class VesselFigures {
  @Field(() => String, { nullable: true, description: 'The IMO number, in digits.' })
  imo?: string | null;

  @Field(() => Float, { nullable: true, description: 'Length overall, in metres.' })
  length?: number | null;
}

@InputType({ description: 'A ship.' })
export class VesselInput extends VesselFigures {
  @Field(() => String, { description: 'The ship’s name.' })
  name!: string;
}

@InputType({ description: 'A change to a ship.' })
export class VesselPatch extends VesselFigures {
  @Field(() => String, { nullable: true, description: 'The ship’s name.' })
  name?: string | null;
}
