import { ArgsType, Field, Float, ID, Int, ObjectType } from 'type-graphql';
import { Allow } from '../access';
import { Call } from '../calls/call.type';
import { WaitCause, WaitPlace } from '../enums';
import { MetresField } from '../metres-field';
import { DateTime } from '../scalars';
import { Berth } from '../terminals/berth.type';

@Allow('VIEWER', { carriers: true })
@ObjectType({ description: 'A stretch of time in which a vessel waits for one thing.' })
export class Wait {
  @Field(() => DateTime, { description: 'When the wait begins.' })
  from!: Date;

  @Field(() => DateTime, { description: 'When it ends.' })
  to!: Date;

  @Field(() => WaitCause, { description: 'What it waits for.' })
  cause!: WaitCause;

  @Field(() => WaitPlace, { description: 'Where it waits.' })
  where!: WaitPlace;

  @Field(() => [String], {
    description:
      'References of the calls that hold the berths or cranes, or use up the movements. A carrier’s key sees only its own.',
  })
  heldBy!: string[];
}

@Allow('VIEWER', { carriers: true })
@ObjectType({ description: 'The waiting and cost that are due to one cause.' })
class CauseShare {
  @Field(() => WaitCause, { description: 'The cause.' })
  cause!: WaitCause;

  @Field(() => Float, { description: 'Hours waited for it, at anchor and at the berth.' })
  hours!: number;

  @Field(() => Float, {
    description:
      'The waiting cost of its hours at anchor, and its share of the delay cost, in the terminal’s currency.',
  })
  cost!: number;
}

@Allow('VIEWER', { carriers: true })
@ObjectType({
  description:
    'Where a cost comes from. `byCause`, `unavoidableCost`, `changeCost` and `placeCost` add up to the whole.',
})
export class CostBreakdown {
  @Field(() => Float, { description: 'Hours from ETA to berthing.' })
  waitingHours!: number;

  @Field(() => Float, { description: 'Hours from ETD to a later departure.' })
  delayHours!: number;

  @Field(() => Float, { description: 'The cost of `waitingHours`, in the terminal’s currency.' })
  waitingCost!: number;

  @Field(() => Float, { description: 'The cost of `delayHours`, in the terminal’s currency.' })
  delayCost!: number;

  @Field(() => Float, {
    description: 'The price of departing from the earlier plan, in the terminal’s currency.',
  })
  changeCost!: number;

  @Field(() => Float, {
    description: 'The price of lying away from preferred places, in the terminal’s currency.',
  })
  placeCost!: number;

  @Field(() => [CauseShare], {
    description: 'Waiting and cost by what was waited for, with an entry for every cause.',
  })
  byCause!: CauseShare[];

  @Field(() => Float, {
    description:
      'The delay cost that this crane profile would have had without any wait, in the terminal’s currency.',
  })
  unavoidableCost!: number;
}

@Allow('VIEWER', { carriers: true })
@ObjectType({ description: 'A call’s place in a schedule.' })
export class Assignment {
  @Field(() => ID, { description: 'Identifies the assignment.' })
  id!: string;

  @Field(() => ID, { description: 'The schedule that holds it.' })
  scheduleId!: string;

  @Field(() => Call, { description: 'The call as it was solved, whatever has become of it since.' })
  call!: Call;

  @Field(() => Berth, {
    description: 'The berth as it was solved, whatever has become of it since.',
  })
  berth!: Berth;

  @MetresField(
    'Where the vessel begins, in metres from the start of a continuous berth. Null at any other.',
  )
  position?: number | null;

  @MetresField(
    'The length of quay that it takes at a continuous berth, in metres: the vessel’s, or what was assumed for want of it. Null at any other.',
  )
  length?: number | null;

  @Field(() => DateTime, {
    description: 'When the vessel berths; for one already alongside, when it did.',
  })
  berthing!: Date;

  @Field(() => DateTime, { description: 'When the first slot of `cranes` begins.' })
  handlingStart!: Date;

  @Field(() => DateTime, { description: 'When the last slot of `cranes` ends.' })
  handlingEnd!: Date;

  @Field(() => DateTime, { description: 'When the vessel leaves.' })
  departure!: Date;

  @Field(() => [Int], {
    description: 'The number of cranes at work in each slot, from `handlingStart`.',
  })
  cranes!: number[];

  @Field(() => [[String]], {
    nullable: true,
    description:
      'The cranes at work in each slot, by name. Null, with a warning on the schedule, when they cannot be named without crossing.',
  })
  craneNames?: string[][] | null;

  @Field(() => Boolean, {
    description: 'Whether the vessel already lay at the berth when this was solved.',
  })
  alongside!: boolean;

  @Field(() => Float, {
    description:
      'The call’s cost, `changeCost` and `placeCost` included, in the terminal’s currency.',
  })
  cost!: number;

  @Field(() => Float, {
    description: 'The price of departing from the earlier plan, in the terminal’s currency.',
  })
  changeCost!: number;

  @Field(() => Float, {
    description: 'The price of lying away from its preferred place, in the terminal’s currency.',
  })
  placeCost!: number;

  @Field(() => [Wait], {
    description:
      'What it waits for, in order of time: from ETA to berthing, and at the berth without work.',
  })
  waits!: Wait[];
}

@Allow('VIEWER', { carriers: true })
@ObjectType({ description: 'A call that a schedule does not serve.' })
export class UnscheduledCall {
  @Field(() => Call, { description: 'The call as it was solved.' })
  call!: Call;

  @Field(() => String, { description: 'Why it is left out, with the numbers.' })
  reason!: string;
}

@ArgsType()
export class AssignmentFilterArgs {
  @Field(() => DateTime, { nullable: true, description: 'Only stays that end after this.' })
  from?: Date | null;

  @Field(() => DateTime, { nullable: true, description: 'Only stays that begin before this.' })
  to?: Date | null;

  @Field(() => ID, { nullable: true, description: 'Only stays at this berth.' })
  berthId?: string | null;

  @Field(() => String, { nullable: true, description: 'Only stays at the berth of this name.' })
  berth?: string | null;

  @Field(() => String, {
    nullable: true,
    description: 'Only stays of the vessel with this IMO number.',
  })
  imo?: string | null;

  @Field(() => String, { nullable: true, description: 'Only the call with this reference.' })
  reference?: string | null;
}
