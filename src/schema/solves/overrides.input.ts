import { Field, Float, InputType, Int } from 'type-graphql';
import { CallFigures } from '../calls/call-terms';
import { CallInput } from '../calls/call.input';
import { CraneMode } from '../enums';
import { MetresField } from '../metres-field';
import { CarrierPunctuality, PunctualityRow } from '../risk/punctuality.type';
import { DateTime } from '../scalars';
import { CLOSED_STRETCH, Repetition } from '../terminals/downtime.type';
import { MIN_LENGTH, MovementLimit } from '../terminals/movement.type';

@InputType({
  description:
    'A supposed change to a stored call. Fields that are left out or null stay as they are.',
})
class CallOverrideInput extends CallFigures {
  @Field(() => String, { description: 'The call’s reference.' })
  reference!: string;

  @Field(() => Float, {
    nullable: true,
    description:
      'Moves the ETA later by this many hours, or earlier if negative. The ETD moves only if the ETA passes it.',
  })
  lateByHours?: number | null;

  @Field(() => DateTime, { nullable: true, description: 'Another ETA.' })
  eta?: Date | null;

  @Field(() => DateTime, { nullable: true, description: 'Another ETD.' })
  etd?: Date | null;

  @Field(() => Float, { nullable: true, description: 'Another workload, in TEU or moves.' })
  workload?: number | null;

  @Field(() => String, {
    nullable: true,
    description: 'Pins the call to the berth of this name, in place of any stored pin.',
  })
  pinBerth?: string | null;

  @MetresField('Pins the call to this position, in metres from the start of `pinBerth`.')
  pinPosition?: number | null;

  @Field(() => DateTime, {
    nullable: true,
    description: 'Pins the call to this berthing time, in place of any stored pin.',
  })
  pinBerthing?: Date | null;

  @Field(() => Boolean, { nullable: true, description: 'Frees the call from its stored pin.' })
  unpin?: boolean | null;
}

@InputType({ description: 'A supposed closure of a berth.' })
class ClosureOverrideInput extends Repetition {
  @Field(() => String, { description: 'The berth’s name.' })
  berth!: string;

  @Field(() => DateTime, {
    nullable: true,
    description: 'When it closes. Default: before the horizon starts.',
  })
  from?: Date | null;

  @Field(() => DateTime, {
    nullable: true,
    description: 'When it opens again. Default: after the horizon ends.',
  })
  to?: Date | null;

  @Field(() => Float, CLOSED_STRETCH.fromMetre)
  fromMetre?: number | null;

  @Field(() => Float, CLOSED_STRETCH.toMetre)
  toMetre?: number | null;
}

@InputType({ description: 'A supposed outage of a crane.' })
class OutageOverrideInput extends Repetition {
  @Field(() => String, { description: 'The crane’s name.' })
  crane!: string;

  @Field(() => DateTime, {
    nullable: true,
    description: 'When it stops. Default: before the horizon starts.',
  })
  from?: Date | null;

  @Field(() => DateTime, {
    nullable: true,
    description: 'When it works again. Default: after the horizon ends.',
  })
  to?: Date | null;
}

@InputType({ description: 'A supposed ban on berthings and departures.' })
class MovementBanOverrideInput extends Repetition {
  @Field(() => DateTime, {
    nullable: true,
    description: 'When it begins. Default: before the horizon starts.',
  })
  from?: Date | null;

  @Field(() => DateTime, {
    nullable: true,
    description: 'When vessels may move again. Default: after the horizon ends.',
  })
  to?: Date | null;

  @Field(() => Float, MIN_LENGTH)
  minLength?: number | null;
}

@InputType({
  description: 'A supposed crane rate for the terminal. Calls with a rate of their own keep it.',
})
class RateOverrideInput {
  @Field(() => Float, {
    nullable: true,
    description: 'The mean, in TEU or moves for one crane in an hour.',
  })
  mean?: number | null;

  @Field(() => Float, { nullable: true, description: 'The standard deviation, in the same unit.' })
  stdDev?: number | null;
}

@InputType({ description: 'What to suppose in a what-if. Stored data is not touched.' })
export class OverridesInput {
  @Field(() => [CallOverrideInput], {
    nullable: true,
    description: 'Changes to open calls, such as a late ship.',
  })
  calls?: CallOverrideInput[] | null;

  @Field(() => [CallInput], { nullable: true, description: 'Calls to add.' })
  extraCalls?: CallInput[] | null;

  @Field(() => [String], { nullable: true, description: 'References of open calls to leave out.' })
  withoutCalls?: string[] | null;

  @Field(() => [ClosureOverrideInput], { nullable: true, description: 'Berths to close.' })
  closures?: ClosureOverrideInput[] | null;

  @Field(() => [OutageOverrideInput], {
    nullable: true,
    description: 'Cranes to take out of service.',
  })
  outages?: OutageOverrideInput[] | null;

  @Field(() => Int, {
    nullable: true,
    description:
      'Cranes to add at the end of the rail or, if negative, to take from there. They reach everywhere, and have the repeating outages that all the others share.',
  })
  extraCranes?: number | null;

  @Field(() => RateOverrideInput, { nullable: true, description: 'Another crane rate.' })
  craneRate?: RateOverrideInput | null;

  @Field(() => CraneMode, { nullable: true, description: 'Turns flexible cranes on or off.' })
  craneUse?: CraneMode | null;

  @Field(() => [MovementBanOverrideInput], {
    nullable: true,
    description: 'Bans on movements to add.',
  })
  movementBans?: MovementBanOverrideInput[] | null;

  @Field(() => Boolean, { nullable: true, description: 'Lifts every stored ban on movements.' })
  withoutMovementBans?: boolean | null;

  @Field(() => [MovementLimit], {
    nullable: true,
    description: 'Limits on movements in place of the terminal’s. An empty list lifts them.',
  })
  movementLimits?: MovementLimit[] | null;

  @Field(() => [PunctualityRow], {
    nullable: true,
    description:
      'Punctuality in place of the terminal’s. Carriers and calls with their own keep it. An empty list lifts it.',
  })
  punctuality?: PunctualityRow[] | null;

  @Field(() => [CarrierPunctuality], {
    nullable: true,
    description: 'The carriers’ punctuality in place of what is stored. An empty list lifts it.',
  })
  carrierPunctuality?: CarrierPunctuality[] | null;

  @Field(() => Float, { nullable: true, description: 'Another grace for late ships, in minutes.' })
  graceMinutes?: number | null;
}
