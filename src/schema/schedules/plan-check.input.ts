import { Field, Float, ID, InputType, Int } from 'type-graphql';
import { RateModel } from '../enums';
import { MetresField } from '../metres-field';
import { DateTime } from '../scalars';
import { ReplanInput } from '../solves/solve.input';

@InputType({ description: 'The choices made for one call.' })
class PlacementInput {
  @Field(() => String, { description: 'The call’s reference.' })
  call!: string;

  @Field(() => String, { description: 'The berth’s name.' })
  berth!: string;

  @MetresField(
    'Where the vessel begins, in metres from the berth’s start. Given exactly at a continuous berth.',
  )
  position?: number | null;

  @Field(() => DateTime, { description: 'When the vessel berths.' })
  berthing!: Date;

  @Field(() => [Int], {
    description: 'The number of cranes at work in each slot, from the start of handling.',
  })
  cranes!: number[];

  @Field(() => DateTime, {
    nullable: true,
    description:
      'When it leaves, which is a choice only where movements are limited. Default: the first slot boundary that would do.',
  })
  departure?: Date | null;
}

@InputType({ description: 'A plan made by hand, to check against a terminal’s data as it is now.' })
export class CheckPlanInput {
  @Field(() => ID, { description: 'The terminal.' })
  terminalId!: string;

  @Field(() => [PlacementInput], { description: 'One for each call that is served.' })
  assignments!: PlacementInput[];

  @Field(() => DateTime, {
    nullable: true,
    description: 'The start of the horizon. Default: as for a solve.',
  })
  from?: Date | null;

  @Field(() => Int, {
    nullable: true,
    description: 'The length of a slot in minutes: 15, 30 or 60. Default: the terminal’s.',
  })
  slotMinutes?: number | null;

  @Field(() => RateModel, {
    nullable: true,
    description: 'How to treat the uncertain crane rate. Default DETERMINISTIC.',
  })
  model?: RateModel | null;

  @Field(() => Float, {
    nullable: true,
    description:
      'The chance that a call’s work fits its profile, from 0.5 to below 1. Default 0.8.',
  })
  confidence?: number | null;

  @Field(() => DateTime, {
    nullable: true,
    description: 'The end of the horizon. Default: as for a solve.',
  })
  to?: Date | null;

  @Field(() => ReplanInput, {
    nullable: true,
    description: 'Checks it as a re-plan: nothing may come before `now`, and changes are priced.',
  })
  replan?: ReplanInput | null;
}

@InputType({ description: 'A stay moved by hand. What is left out stays as the schedule has it.' })
export class MoveInput {
  @Field(() => String, { description: 'The call’s reference.' })
  call!: string;

  @Field(() => String, { nullable: true, description: 'The name of its new berth.' })
  berth?: string | null;

  @MetresField(
    'Its new position, in metres from the start of a continuous berth. Another berth keeps none.',
  )
  position?: number | null;

  @Field(() => DateTime, { nullable: true, description: 'Its new berthing time.' })
  berthing?: Date | null;

  @Field(() => [Int], {
    nullable: true,
    description:
      'Its new number of cranes in each slot. By default, flexible cranes keep their counts as far as cranes are in service and within reach.',
  })
  cranes?: number[] | null;

  @Field(() => Int, {
    nullable: true,
    description: 'In place of `cranes`: up to this many, for as long as its work takes.',
  })
  craneCount?: number | null;

  @Field(() => DateTime, {
    nullable: true,
    description:
      'Its new departure, where movements are limited. With a new berthing or new cranes, the default is the first slot boundary that would do.',
  })
  departure?: Date | null;
}
