import { Field, Float, InputType, ObjectType } from 'type-graphql';
import { Allow } from '../access';
import { WorkloadUnit } from './shift.type';

@Allow('VIEWER', { carriers: true })
@ObjectType({ description: 'What an import fills in where a list of calls is silent.' })
@InputType('ImportDefaultsInput', {
  description: 'What an import fills in where a list of calls is silent.',
})
export class ImportDefaults {
  @Field(() => Float, { nullable: true, description: 'The work of a call, in TEU or moves.' })
  workload?: number | null;

  @Field(() => Float, { nullable: true, description: 'The draft on arrival, in metres.' })
  arrivalDraft?: number | null;

  @Field(() => Float, { nullable: true, description: 'The length of a vessel, in metres.' })
  vesselLength?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'The cost of an hour of waiting, in the terminal’s currency.',
  })
  waitingCost?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'The cost of an hour of delay, in the terminal’s currency.',
  })
  delayCost?: number | null;

  @Field(() => Float, { nullable: true, description: 'The hours from ETA to ETD.' })
  stayHours?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'The cost of each metre from a preferred position, in the terminal’s currency.',
  })
  costPerMetre?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'The cost of another than the preferred berth, in the terminal’s currency.',
  })
  otherBerthCost?: number | null;
}

/** The options of the settings that limit carriers' keys. */
export const CARRIER_SETTINGS = {
  costsReservedToPlanners: {
    description:
      'Whether only planners may set a call’s costs and punctuality, as they do its priority. A fleet key’s new call then has the costs of `importDefaults`. Off unless set.',
  },
  draftsHiddenFromCarriers: {
    description:
      'Whether a carrier’s key sees only the schedules that have been published, and their runs. Off unless set.',
  },
};

/** The fields that are optional in a terminal, whether it is read or written. */
@ObjectType()
@InputType('TerminalTermsInput')
export abstract class TerminalTerms {
  @Field(() => Float, {
    nullable: true,
    description:
      'The approach channel’s depth below chart datum, in metres. Null: the tide sets no limit.',
  })
  channelDepth?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'The water to keep under a keel, in metres. Null counts as 0.',
  })
  underKeelClearance?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'Minutes that a berth stays empty after a departure. Null counts as 0.',
  })
  bufferMinutes?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'Minutes at the berth before the cranes start. Null counts as 0.',
  })
  mooringMinutes?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'Minutes at the berth after the cranes stop. Null counts as 0.',
  })
  lashingMinutes?: number | null;

  @Field(() => Float, {
    nullable: true,
    description:
      'Minutes past its planned berthing for which a late ship keeps its turn in a simulation. Null counts as 120.',
  })
  graceMinutes?: number | null;

  @Field(() => String, {
    nullable: true,
    description: 'The port’s UN/LOCODE, such as `ESBCN`, by which DCSA messages name it.',
  })
  unLocode?: string | null;

  @Field(() => String, {
    nullable: true,
    description: 'The terminal’s SMDG code, by which DCSA messages name it.',
  })
  facilityCode?: string | null;

  @Field(() => WorkloadUnit, {
    nullable: true,
    description: 'What the line-up calls its workloads. No figure is converted. Null: not stated.',
  })
  workloadUnit?: WorkloadUnit | null;
}

@Allow('VIEWER', { carriers: true })
@ObjectType({ description: 'The workload that one crane handles in an hour.' })
@InputType('CraneRateInput', { description: 'The workload that one crane handles in an hour.' })
export class CraneRate {
  @Field(() => Float, { description: 'The mean, in TEU or moves an hour.' })
  mean!: number;

  @Field(() => Float, {
    nullable: true,
    description:
      'The standard deviation, in TEU or moves an hour. Null counts as 0 in a plan, and leaves its risk unknown.',
  })
  stdDev?: number | null;
}

export const TIDE_MADE_UP = {
  description: 'Whether the terminal’s tide is labelled as made up, as an example’s is.',
};
