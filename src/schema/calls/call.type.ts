import { Field, Float, ID, Int, ObjectType } from 'type-graphql';
import { Allow } from '../access';
import { MetresField } from '../metres-field';
import { DateTime } from '../scalars';
import { CraneProfile } from '../terminals/profile.type';
import { CALL_FIELDS, CallStatus, CallTermsAndActuals } from './call-terms';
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

  @Field(() => String, CALL_FIELDS.reference)
  reference!: string;

  @Field(() => Vessel, { description: 'The ship.' })
  vessel!: Vessel;

  @Field(() => CallStatus, { description: 'Where it stands.' })
  status!: CallStatus;

  @MetresField(
    'Where the vessel begins, in metres from the start of `actualBerth`, if that is continuous.',
  )
  actualPosition?: number | null;

  @Field(() => DateTime, CALL_FIELDS.eta)
  eta!: Date;

  @Field(() => DateTime, CALL_FIELDS.etd)
  etd!: Date;

  @Field(() => Float, CALL_FIELDS.workload)
  workload!: number;

  @Field(() => Float, CALL_FIELDS.waitingCost)
  waitingCost!: number;

  @Field(() => Float, CALL_FIELDS.delayCost)
  delayCost!: number;

  @Field(() => [CraneProfile], CALL_FIELDS.profiles)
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

  @Field(() => [String], {
    description:
      'What is doubtful about these calls, such as an ETA that is years off. They are stored all the same.',
  })
  warnings!: string[];
}
