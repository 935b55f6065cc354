import { Field, Float, Int, ObjectType } from 'type-graphql';
import { Allow } from '../access';
import { DateTime } from '../scalars';

@Allow('VIEWER', { carriers: true })
@ObjectType({ description: 'The times between which something happens in 9 draws of 10.' })
export class LikelyWindow {
  @Field(() => DateTime, { description: 'The earliest, included.' })
  from!: Date | string;

  @Field(() => DateTime, { description: 'The latest, included.' })
  to!: Date | string;
}

/** The descriptions of what a planner's simulation and a carrier's view both say of a call. */
export const RISK_FIELDS = {
  berthsOnTime: 'The share of draws in which it berths as planned, from 0 to 1.',
  berthingWindow: 'From its planned berthing to the time by which it berths in 9 draws of 10.',
  departureWindow:
    'It leaves before this in at most 1 draw of 20, and after it in at most 1 of 20.',
  onTime: 'The share of draws in which it leaves by its planned departure, from 0 to 1.',
  byEtd: 'The share of draws in which it leaves by its ETD, from 0 to 1.',
  meanDelayHours: 'Mean hours by which it leaves after its planned departure. Early counts as 0.',
  meanLateHours: 'Mean hours by which the ship itself arrives after its ETA.',
  meanTerminalDelayHours: 'The part of `meanDelayHours` that its own lateness does not explain.',
  coversCraneRate:
    'Whether the figures allow for slow cranes. False if no deviation of the rate is stated for it, or for a vessel that leaves its place in the day before it berths.',
  coversLateness:
    'Whether the figures allow for its own late arrival. False if it is taken to be on time.',
};

@Allow('VIEWER', { carriers: true })
@ObjectType({ description: 'How far one stay of a schedule can be relied on.' })
export class StayRisk {
  @Field(() => Float, { description: RISK_FIELDS.berthsOnTime })
  berthsOnTime!: number;

  @Field(() => LikelyWindow, { description: RISK_FIELDS.berthingWindow })
  berthingWindow!: LikelyWindow;

  @Field(() => LikelyWindow, { description: RISK_FIELDS.departureWindow })
  departureWindow!: LikelyWindow;

  @Field(() => Float, { description: RISK_FIELDS.onTime })
  onTime!: number;

  @Field(() => Float, { description: RISK_FIELDS.byEtd })
  byEtd!: number;

  @Field(() => Float, { description: RISK_FIELDS.meanDelayHours })
  meanDelayHours!: number;

  @Field(() => Float, { description: RISK_FIELDS.meanLateHours })
  meanLateHours!: number;

  @Field(() => Float, { description: RISK_FIELDS.meanTerminalDelayHours })
  meanTerminalDelayHours!: number;

  @Field(() => Boolean, { description: RISK_FIELDS.coversCraneRate })
  coversCraneRate!: boolean;

  @Field(() => Boolean, { description: RISK_FIELDS.coversLateness })
  coversLateness!: boolean;

  @Field(() => Int, { description: 'The number of draws.' })
  samples!: number;
}
