import { Field, Float, ObjectType } from 'type-graphql';
import { Allow } from '../access';
import { AttentionKind, WorkBasis } from '../enums';
import { DateTime } from '../scalars';
import { Call } from './call.type';

@Allow('VIEWER', { carriers: true })
@ObjectType({ description: 'The work left on a vessel alongside, and how that is known.' })
export class WorkLeft {
  @Field(() => Float, { description: 'The work still to do, in TEU or moves.' })
  amount!: number;

  @Field(() => DateTime, { description: 'The time for which `amount` holds.' })
  at!: string;

  @Field(() => WorkBasis, { description: 'What `amount` rests on.' })
  basis!: WorkBasis;

  @Field(() => DateTime, {
    description:
      'The time of the last report or, without one, of the berthing. Work since then is estimated.',
  })
  countedFrom!: string;

  @Field(() => DateTime, {
    nullable: true,
    description:
      'When the vessel should have left, if that has passed and nothing shows that it has.',
  })
  overdueSince?: string | null;
}

@Allow('VIEWER', { carriers: true })
@ObjectType({ description: 'A vessel that is taken to lie at a berth.' })
export class VesselAlongside {
  @Field(() => Call, { description: 'Its call, as it is recorded.' })
  call!: Call;

  @Field(() => WorkLeft, { description: 'The work that is left on it.' })
  workLeft!: WorkLeft;
}

@ObjectType({ description: 'One thing that a planner should look at.' })
export class AttentionItem {
  @Field(() => AttentionKind, { description: 'What kind of thing it is.' })
  kind!: AttentionKind;

  @Field(() => [Call], {
    description:
      'The calls that it concerns, the main one first. Empty if it concerns none in particular.',
  })
  calls!: Call[];

  @Field(() => String, { description: 'What was found, and what plans assume because of it.' })
  message!: string;

  @Field(() => String, { description: 'What to do about it.' })
  remedy!: string;
}
