import { Field, Float, ObjectType } from 'type-graphql';
import { Allow } from '../access';
import { CraneMode } from '../enums';
import { DateTime } from '../scalars';
import { Berth } from '../terminals/berth.type';
import { Crane } from '../terminals/crane.type';
import { MovementBan, MovementLimit } from '../terminals/movement.type';
import { TIDE_MADE_UP } from '../terminals/terminal-terms';
import { TideReading } from '../terminals/tide.type';

@Allow('VIEWER', { carriers: true })
@ObjectType({ description: 'The terminal as a schedule’s solve saw it, overrides included.' })
export class ScheduleSetting {
  @Field(() => String, { description: 'The terminal’s name.' })
  name!: string;

  @Field(() => String, { description: 'The terminal’s time zone, such as Europe/Madrid.' })
  timeZone!: string;

  @Field(() => Float, {
    nullable: true,
    description: 'The channel’s depth below chart datum, in metres.',
  })
  channelDepth?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'The water needed under the keel, in metres.',
  })
  underKeelClearance?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'Minutes that a berth stays empty after a departure.',
  })
  bufferMinutes?: number | null;

  @Field(() => DateTime, { nullable: true, description: 'The moment that a re-plan planned from.' })
  now?: Date | null;

  @Field(() => [Berth], { description: 'Every berth with its closures, in order along the quay.' })
  berths!: Berth[];

  @Field(() => [Crane], { description: 'Every crane with its outages, in order along the rail.' })
  cranes!: Crane[];

  @Field(() => CraneMode, { description: 'Which crane counts the calls could have.' })
  craneUse!: CraneMode;

  @Field(() => [MovementBan], { description: 'The bans on berthings and departures.' })
  movementBans!: MovementBan[];

  @Field(() => [MovementLimit], { description: 'The limits on berthings and departures.' })
  movementLimits!: MovementLimit[];

  @Field(() => [TideReading], {
    description: 'The readings that cover the horizon, in order of time.',
  })
  tide!: TideReading[];

  @Field(() => Boolean, TIDE_MADE_UP)
  tideMadeUp!: boolean;
}
