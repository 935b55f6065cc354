import { Field, Float, InputType, Int } from 'type-graphql';
import { DateTime } from '../scalars';
import { CallStatus, CallTerms, CallTermsAndActuals } from './call-terms';
import { CraneProfileInput } from '../terminals/profile.type';
import { VesselInput } from './vessel.type';

const PROFILES = {
  nullable: true,
  description: 'Its own profiles. Null: the catalogue’s and generated ones.',
};

@InputType({ description: 'A new call.' })
export class CallInput extends CallTerms {
  @Field(() => String, {
    description: 'The caller’s own name for the call, unique within the terminal.',
  })
  reference!: string;

  @Field(() => VesselInput, { description: 'The ship.' })
  vessel!: VesselInput;

  @Field(() => DateTime, { description: 'The estimated arrival. Waiting is charged from it.' })
  eta!: Date;

  @Field(() => DateTime, { description: 'The requested departure. Delay is charged from it.' })
  etd!: Date;

  @Field(() => Float, { description: 'The work to do, in the crane rate’s unit: TEU or moves.' })
  workload!: number;

  @Field(() => Float, {
    description: 'The cost of each hour from `eta` to berthing, in the terminal’s currency.',
  })
  waitingCost!: number;

  @Field(() => Float, {
    description: 'The cost of each hour of departing after `etd`, in the terminal’s currency.',
  })
  delayCost!: number;

  @Field(() => [CraneProfileInput], PROFILES)
  profiles?: CraneProfileInput[] | null;
}

@InputType()
abstract class CallChange extends CallTermsAndActuals {
  @Field(() => VesselInput, {
    nullable: true,
    description: 'The ship. If it is the same one, what is not given is kept.',
  })
  vessel?: VesselInput | null;

  @Field(() => CallStatus, {
    nullable: true,
    description: 'Where the call stands. Default: what the actual times imply.',
  })
  status?: CallStatus | null;

  @Field(() => DateTime, {
    nullable: true,
    description: 'The estimated arrival. Waiting is charged from it.',
  })
  eta?: Date | null;

  @Field(() => DateTime, {
    nullable: true,
    description: 'The requested departure. Delay is charged from it.',
  })
  etd?: Date | null;

  @Field(() => Float, {
    nullable: true,
    description: 'The work to do, in the crane rate’s unit: TEU or moves.',
  })
  workload?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'The cost of each hour from `eta` to berthing, in the terminal’s currency.',
  })
  waitingCost?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'The cost of each hour of departing after `etd`, in the terminal’s currency.',
  })
  delayCost?: number | null;

  @Field(() => [CraneProfileInput], PROFILES)
  profiles?: CraneProfileInput[] | null;
}

@InputType({ description: 'A change to a call.' })
export class CallPatch extends CallChange {
  @Field(() => String, {
    nullable: true,
    description: 'The caller’s own name for the call, unique within the terminal.',
  })
  reference?: string | null;
}

@InputType({
  description:
    'A change to the call with this reference, or a new call, which needs all that `CallInput` does.',
})
export class CallUpsertInput extends CallChange {
  @Field(() => String, {
    description: 'The caller’s own name for the call, unique within the terminal.',
  })
  reference!: string;

  @Field(() => Int, {
    nullable: true,
    description: 'The version that the caller read, or 0 for a call that must be new.',
  })
  version?: number | null;
}

@InputType({ description: 'What really happened. The call’s status follows from it.' })
export class ActualsInput {
  @Field(() => String, {
    nullable: true,
    description: 'The name of the berth at which the vessel lies.',
  })
  berth?: string | null;

  @Field(() => DateTime, { nullable: true, description: 'When it berthed.' })
  berthing?: Date | null;

  @Field(() => Float, { nullable: true, description: 'The work still to do, in TEU or moves.' })
  workRemaining?: number | null;

  @Field(() => DateTime, { nullable: true, description: 'When it left.' })
  departure?: Date | null;

  @Field(() => Float, {
    nullable: true,
    description: 'The crane-hours that its whole workload took.',
  })
  craneHours?: number | null;
}
