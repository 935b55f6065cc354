import { Field, Float, ID, Int, ObjectType } from 'type-graphql';
import { Allow } from '../access';
import { DateTime } from '../scalars';
import { CallStatus, CallTermsAndActuals } from './call-terms';
import { CraneProfile } from '../terminals/profile.type';
import { Vessel } from './vessel.type';

@Allow('VIEWER', { carriers: true })
@ObjectType({
  description:
    'One visit of a vessel. Within a schedule, it is the call as it was when it was planned.',
})
export class Call extends CallTermsAndActuals {
  @Field(() => ID, { description: 'Identifies the call.' })
  id!: string;

  @Field(() => ID, { description: 'The terminal that it visits.' })
  terminalId!: string;

  @Field(() => String, {
    description: 'The caller’s own name for the call, unique within the terminal.',
  })
  reference!: string;

  @Field(() => Vessel, { description: 'The ship.' })
  vessel!: Vessel;

  @Field(() => CallStatus, { description: 'Where it stands.' })
  status!: CallStatus;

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

  @Field(() => [CraneProfile], {
    nullable: true,
    description: 'Its own profiles. Null: the catalogue’s and generated ones.',
  })
  profiles?: CraneProfile[] | null;

  @Field(() => Int, {
    description: 'Rises by one with each change. Pass it to a change to have a stale one refused.',
  })
  version!: number;
}

@Allow('VIEWER', { carriers: true })
@ObjectType({ description: 'What a batch of calls did.' })
export class CallUpsertResult {
  @Field(() => [Call], { description: 'The calls as they now are, in the order given.' })
  calls!: Call[];

  @Field(() => Int, { description: 'How many calls are new.' })
  created!: number;

  @Field(() => Int, { description: 'How many calls changed.' })
  updated!: number;

  @Field(() => Int, { description: 'How many calls were already as given.' })
  unchanged!: number;
}
