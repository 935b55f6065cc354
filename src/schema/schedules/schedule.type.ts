import { Field, Float, ID, Int, ObjectType } from 'type-graphql';
import { Allow } from '../access';
import { connectionOf } from '../connection';
import {
  CraneMode,
  Objective,
  PricedResource,
  RateDistribution,
  RateModel,
  RunKind,
  ScheduleStatus,
  SolveMethod,
} from '../enums';
import { DateTime } from '../scalars';

@ObjectType({ description: 'How a schedule compares with first come, first served.' })
export class Saving {
  @Field(() => Float, {
    description: 'The cost of first come, first served, in the terminal’s currency.',
  })
  fcfsCost!: number;

  @Field(() => Int, { description: 'The number of calls that it serves.' })
  fcfsServed!: number;

  @Field(() => Int, { description: 'The number of calls served beyond those.' })
  calls!: number;

  @Field(() => Float, {
    nullable: true,
    description:
      'The cost saved, in the terminal’s currency. Null unless both serve as many calls.',
  })
  cost?: number | null;
}

@ObjectType({
  description:
    'An estimate, from the master LP’s dual prices, of what more of a resource would save.',
})
export class PriceEstimate {
  @Field(() => PricedResource, { description: 'The resource.' })
  resource!: PricedResource;

  @Field(() => [String], {
    description:
      'The names of the equal berths that share the price, or of the continuous berth. Otherwise empty.',
  })
  berths!: string[];

  @Field(() => DateTime, { description: 'When the price begins to hold.' })
  from!: Date;

  @Field(() => DateTime, { description: 'When it ends.' })
  to!: Date;

  @Field(() => Float, {
    description:
      'The estimated saving from one more unit of the resource for an hour, in the terminal’s currency.',
  })
  pricePerHour!: number;
}

@Allow('VIEWER', { carriers: true })
@ObjectType({ description: 'A plan of berths, times and cranes. It never changes.' })
export class Schedule {
  @Field(() => ID, { description: 'Identifies the schedule.' })
  id!: string;

  @Field(() => ID, { description: 'The terminal that it plans.' })
  terminalId!: string;

  @Field(() => RunKind, { description: 'What it was solved for.' })
  kind!: RunKind;

  @Field(() => ScheduleStatus, {
    description:
      'Whether it is proved to be the best. Under the objectives EXPECTED and TAIL it never is, nor if it was edited by hand.',
  })
  status!: ScheduleStatus;

  @Field(() => CraneMode, { description: 'Which crane counts its status and lower bound cover.' })
  craneMode!: CraneMode;

  @Field(() => String, {
    description:
      'What its status and lower bound cover, in words to show beside them. Under the objectives EXPECTED and TAIL, it says that nothing is proved.',
  })
  proofScope!: string;

  @Allow('VIEWER')
  @Field(() => Float, {
    description:
      'The whole cost if all goes to plan, `changeCost` and `placeCost` included, in the terminal’s currency.',
  })
  cost!: number;

  @Allow('VIEWER')
  @Field(() => Float, {
    description:
      'No schedule that serves as many calls has a lower planned cost, in the terminal’s currency. It does not bound a simulated cost, and is 0 if it was edited by hand.',
  })
  lowerBound!: number;

  @Allow('VIEWER')
  @Field(() => Float, {
    description:
      '(cost − lowerBound) / cost, from 0 to 1, and 0 at no cost. Under the objectives EXPECTED and TAIL it is no measure of quality, since slack raises it on purpose: show `simulated` instead.',
  })
  gap!: number;

  @Allow('VIEWER')
  @Field(() => Float, {
    description: 'The price of departing from the earlier plan, in the terminal’s currency.',
  })
  changeCost!: number;

  @Allow('VIEWER')
  @Field(() => Float, {
    description: 'The price of lying away from preferred places, in the terminal’s currency.',
  })
  placeCost!: number;

  @Allow('VIEWER')
  @Field(() => Int, { description: 'The number of calls that it serves.' })
  served!: number;

  @Allow('VIEWER')
  @Field(() => Float, { description: 'Seconds from the problem to the checked schedule.' })
  solveSeconds!: number;

  @Allow('VIEWER')
  @Field(() => [String], {
    description: 'What a planner should know of it, such as missing tide readings.',
  })
  warnings!: string[];

  @Allow('VIEWER')
  @Field(() => Saving, { description: 'What it saves against first come, first served.' })
  saving!: Saving;

  @Field(() => RateModel, { description: 'How the uncertain crane rate was treated.' })
  model!: RateModel;

  @Field(() => Float, { description: 'The chance that a call’s work fits its profile, 0.5 to 1.' })
  confidence!: number;

  @Field(() => SolveMethod, { description: 'The search method.' })
  method!: SolveMethod;

  @Field(() => Objective, { description: 'What was minimised.' })
  objective!: Objective;

  @Field(() => RateDistribution, {
    nullable: true,
    description: 'What its search drew crane rates from. Null under the objective PLANNED.',
  })
  distribution?: RateDistribution | null;

  @Field(() => DateTime, { name: 'from', description: 'The start of the horizon.' })
  horizonStart!: Date;

  @Field(() => DateTime, { name: 'to', description: 'The end of the horizon.' })
  horizonEnd!: Date;

  @Field(() => Int, { description: 'The length of a slot, in minutes.' })
  slotMinutes!: number;

  @Field(() => DateTime, { description: 'When it was stored.' })
  createdAt!: Date;
}

export const ScheduleConnection = connectionOf(Schedule);
