import { Field, type FieldOptions, Float, ID, InputType, Int } from 'type-graphql';
import { MetresField } from '../metres-field';
import { DateTime } from '../scalars';
import { CraneProfileInput } from '../terminals/profile.type';
import { CALL_FIELDS, CallStatus, CallTerms, CallTermsAndActuals } from './call-terms';
import { VesselInput } from './vessel.type';

function unlessReserved({ description }: { description: string }): FieldOptions {
  return {
    nullable: true,
    description: `${description} Required, except from a fleet key at a terminal that reserves costs to planners.`,
  };
}

@InputType({ description: 'A new call.' })
export class CallInput extends CallTerms {
  @Field(() => String, CALL_FIELDS.reference)
  reference!: string;

  @Field(() => VesselInput, { description: 'The ship.' })
  vessel!: VesselInput;

  @Field(() => DateTime, CALL_FIELDS.eta)
  eta!: Date;

  @Field(() => DateTime, CALL_FIELDS.etd)
  etd!: Date;

  @Field(() => Float, CALL_FIELDS.workload)
  workload!: number;

  @Field(() => Float, unlessReserved(CALL_FIELDS.waitingCost))
  waitingCost?: number | null;

  @Field(() => Float, unlessReserved(CALL_FIELDS.delayCost))
  delayCost?: number | null;

  @Field(() => [CraneProfileInput], CALL_FIELDS.profiles)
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

  @Field(() => DateTime, { ...CALL_FIELDS.eta, nullable: true })
  eta?: Date | null;

  @Field(() => DateTime, { ...CALL_FIELDS.etd, nullable: true })
  etd?: Date | null;

  @Field(() => Float, { ...CALL_FIELDS.workload, nullable: true })
  workload?: number | null;

  @Field(() => Float, { ...CALL_FIELDS.waitingCost, nullable: true })
  waitingCost?: number | null;

  @Field(() => Float, { ...CALL_FIELDS.delayCost, nullable: true })
  delayCost?: number | null;

  @Field(() => [CraneProfileInput], CALL_FIELDS.profiles)
  profiles?: CraneProfileInput[] | null;
}

const ACTUAL_POSITION =
  'Where the vessel begins, in metres from the start of a continuous `actualBerth`. Another berth clears it.';

@InputType({ description: 'A change to a call.' })
export class CallPatch extends CallChange {
  @Field(() => String, { ...CALL_FIELDS.reference, nullable: true })
  reference?: string | null;

  @MetresField(ACTUAL_POSITION)
  actualPosition?: number | null;
}

@InputType({
  description:
    'A change to the call with this reference, or a new call, which needs all that `CallInput` does.',
})
export class CallUpsertInput extends CallChange {
  @Field(() => String, CALL_FIELDS.reference)
  reference!: string;

  @Field(() => Int, {
    nullable: true,
    description: 'The version that the caller read, or 0 for a call that must be new.',
  })
  version?: number | null;

  @MetresField(ACTUAL_POSITION)
  actualPosition?: number | null;
}

@InputType({ description: 'What really happened. The call’s status follows from it.' })
export class ActualsInput {
  @Field(() => String, {
    nullable: true,
    description: 'The name of the berth at which the vessel lies.',
  })
  berth?: string | null;

  @MetresField(
    'Where the vessel begins, in metres from the start of a continuous berth. It may be off the bollards. Another `berth` clears it.',
  )
  position?: number | null;

  @Field(() => DateTime, { nullable: true, description: 'When it berthed.' })
  berthing?: Date | null;

  @Field(() => Float, { nullable: true, description: 'The work still to do, in TEU or moves.' })
  workRemaining?: number | null;

  @Field(() => DateTime, {
    nullable: true,
    description:
      'When `workRemaining` was true. Default: the time of writing. A report that is older than the stored one does not replace it.',
  })
  workReportedAt?: Date | null;

  @Field(() => DateTime, { nullable: true, description: 'When it left.' })
  departure?: Date | null;

  @Field(() => Float, {
    nullable: true,
    description: 'The crane-hours that its whole workload took.',
  })
  craneHours?: number | null;
}

@InputType({
  description:
    'Which calls to close. With both `references` and `etdBefore`, those that meet both.',
})
export class CloseCallsInput {
  @Field(() => ID, { description: 'The terminal.' })
  terminalId!: string;

  @Field(() => [String], { nullable: true, description: 'The calls with these references.' })
  references?: string[] | null;

  @Field(() => DateTime, { nullable: true, description: 'The open calls with an ETD before this.' })
  etdBefore?: Date | null;

  @Field(() => CallStatus, {
    defaultValue: 'DEPARTED',
    description: '`DEPARTED` or `CANCELLED`. A call that has berthed is always closed as departed.',
  })
  status!: CallStatus;
}
