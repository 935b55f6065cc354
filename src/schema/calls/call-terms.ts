import { Field, Float, InputType, Int, ObjectType, registerEnumType } from 'type-graphql';
import { Allow } from '../access';
import { MetresField } from '../metres-field';
import { PunctualityRow } from '../risk/punctuality.type';
import { DateTime } from '../scalars';
import { CraneRate } from '../terminals/terminal-terms';

export const CallStatus = {
  EXPECTED: 'EXPECTED',
  BERTHED: 'BERTHED',
  DEPARTED: 'DEPARTED',
  CANCELLED: 'CANCELLED',
} as const;
export type CallStatus = keyof typeof CallStatus;

registerEnumType(CallStatus, {
  name: 'CallStatus',
  description: 'Where a call stands. Solves take the open ones: expected and berthed.',
  valuesConfig: {
    EXPECTED: { description: 'Still to come.' },
    BERTHED: { description: 'Alongside. A solve leaves it at its berth.' },
    DEPARTED: { description: 'Gone.' },
    CANCELLED: { description: 'Will not come.' },
  },
});

@Allow('VIEWER', { carriers: true })
@ObjectType({ description: 'What a solve must keep. A pinned call is always served.' })
@InputType('PinInput', { description: 'What a solve must keep. A pinned call is always served.' })
export class Pin {
  @Field(() => String, { nullable: true, description: 'The name of the berth. Null: any.' })
  berth?: string | null;

  @MetresField(
    'Where the vessel begins, in metres from the start of `berth`, which must be continuous. On a bollard. Null: anywhere.',
  )
  position?: number | null;

  @Field(() => DateTime, {
    nullable: true,
    description: 'The berthing time, on a slot boundary. Null: any.',
  })
  berthing?: Date | null;

  @Field(() => [Int], {
    nullable: true,
    description: 'The number of cranes at work in each slot. Null: any of the call’s profiles.',
  })
  cranes?: number[] | null;

  @Field(() => Int, {
    nullable: true,
    description:
      'The slot length that `cranes` is written for, in minutes. Default: the terminal’s.',
  })
  slotMinutes?: number | null;
}

const PLACE = {
  description:
    'Where a call’s containers lie in the yard, and what it costs to berth away from them.',
};

@Allow('VIEWER', { carriers: true })
@ObjectType(PLACE)
@InputType('PreferredPlaceInput', PLACE)
export class PreferredPlace {
  @Field(() => String, { description: 'The name of the berth.' })
  berth!: string;

  @MetresField(
    'Where the vessel should begin, in metres from the start of a continuous berth. Null: anywhere along it.',
  )
  position?: number | null;

  @Field(() => Float, {
    nullable: true,
    description:
      'Charged once for each metre from that position, in the terminal’s currency. Null counts as 0.',
  })
  costPerMetre?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'Charged once at any other berth, in the terminal’s currency. Null counts as 0.',
  })
  otherBerthCost?: number | null;
}

/** The options of the fields that every call has, which only a change may leave out. */
export const CALL_FIELDS = {
  reference: { description: 'The caller’s own name for the call, unique within the terminal.' },
  eta: { description: 'The estimated arrival. Waiting is charged from it.' },
  etd: { description: 'The requested departure. Delay is charged from it.' },
  workload: { description: 'The work to do, in the crane rate’s unit: TEU or moves.' },
  waitingCost: {
    description: 'The cost of each hour from `eta` to berthing, in the terminal’s currency.',
  },
  delayCost: {
    description: 'The cost of each hour of departing after `etd`, in the terminal’s currency.',
  },
  profiles: {
    nullable: true,
    description: 'Its own profiles. Null: the catalogue’s and generated ones.',
  },
};

/** A call's optional figures. One that is added here can be read, written, and supposed in a what-if. */
@ObjectType()
@InputType('CallFiguresInput')
export abstract class CallFigures {
  @Field(() => DateTime, {
    nullable: true,
    description: 'The vessel must have left by this instant, or it is not served.',
  })
  latestDeparture?: Date | null;

  @Field(() => Float, {
    nullable: true,
    description: 'The draft on arrival, in metres. Null: depth sets no limit.',
  })
  arrivalDraft?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'The draft on departure, in metres. Null: the arrival draft.',
  })
  departureDraft?: number | null;

  @Field(() => Int, {
    nullable: true,
    description: 'The fewest cranes to work at once. Null: half the maximum, rounded up.',
  })
  minCranes?: number | null;

  @Field(() => Int, {
    nullable: true,
    description: 'The most cranes to work at once. Null: one for each 50 m of the vessel, or 4.',
  })
  maxCranes?: number | null;

  @Field(() => Int, {
    nullable: true,
    description:
      'When not all calls fit, those with a higher number are left out last. Null counts as 0.',
  })
  priority?: number | null;

  @Field(() => PreferredPlace, {
    nullable: true,
    description: 'Where it would best lie. Replaced as a whole. Null: every place is as good.',
  })
  preferred?: PreferredPlace | null;

  @Field(() => [PunctualityRow], {
    nullable: true,
    description:
      'How late it may be in a simulation, in up to 30 rows. Replaced as a whole. Null: as its carrier’s ships, or else the terminal’s.',
  })
  punctuality?: PunctualityRow[] | null;
}

/** The other fields that are optional in a call, whether it is read or written. */
@ObjectType()
@InputType('CallTermsInput')
export abstract class CallTerms extends CallFigures {
  @Field(() => String, {
    nullable: true,
    description: 'The line that operates the call. A key can be limited to one.',
  })
  carrier?: string | null;

  @Field(() => String, {
    nullable: true,
    description: 'The carrier’s name for the voyage, for the line-up. It has no bearing on a plan.',
  })
  voyageNumber?: string | null;

  @Field(() => [String], {
    nullable: true,
    description: 'The names of the berths that it is limited to. Null: any.',
  })
  berths?: string[] | null;

  @Field(() => Pin, { nullable: true, description: 'What a solve must keep.' })
  pin?: Pin | null;

  @Field(() => Float, {
    nullable: true,
    description: 'Minutes at the berth before the cranes start. Null: the terminal’s.',
  })
  mooringMinutes?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'Minutes at the berth after the cranes stop. Null: the terminal’s.',
  })
  lashingMinutes?: number | null;

  @Field(() => CraneRate, {
    nullable: true,
    description: 'The call’s own crane rate. Null: the terminal’s.',
  })
  craneRate?: CraneRate | null;

  @Field(() => Float, {
    nullable: true,
    description:
      'The chance that its work must fit its profile, from 0.5 to below 1. Null: the solve’s.',
  })
  confidence?: number | null;
}

@ObjectType()
@InputType('CallTermsAndActualsInput')
export abstract class CallTermsAndActuals extends CallTerms {
  @Field(() => String, {
    nullable: true,
    description: 'The name of the berth at which it lies or lay.',
  })
  actualBerth?: string | null;

  @Field(() => DateTime, { nullable: true, description: 'When it really berthed.' })
  actualBerthing?: Date | null;

  @Field(() => Float, {
    nullable: true,
    description:
      'The last report of the work still to do while it is alongside, in TEU or moves. A re-plan takes off what has been done since.',
  })
  workRemaining?: number | null;

  @Field(() => DateTime, {
    nullable: true,
    description: 'When `workRemaining` was true. Default: when a new figure is written.',
  })
  workReportedAt?: Date | null;

  @Field(() => DateTime, { nullable: true, description: 'When it really left.' })
  actualDeparture?: Date | null;

  @Field(() => Float, {
    nullable: true,
    description: 'The crane-hours that its whole workload really took.',
  })
  actualCraneHours?: number | null;
}
