import { Field, Float, InputType } from 'type-graphql';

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
