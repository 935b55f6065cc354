import { Field, Float, Int, ObjectType } from 'type-graphql';
import { Objective, PricingMethod, RateDistribution, RateModel, SolveMethod } from '../enums';

@ObjectType({ description: 'A terminal’s wish for a fresh draft whenever its data changes.' })
export class AutoDraft {
  @Field(() => Float, { description: 'Seconds without a further change before the draft starts.' })
  debounceSeconds!: number;

  @Field(() => Boolean, { description: 'Whether it re-plans from the clock.' })
  fromNow!: boolean;

  @Field(() => RateModel, {
    nullable: true,
    description: 'Its rate model. Null: that of the published plan.',
  })
  model?: RateModel | null;

  @Field(() => Float, {
    nullable: true,
    description: 'Its confidence, from 0.5 to below 1. Null: that of the published plan.',
  })
  confidence?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'Its time limit, in seconds. Null: the default.',
  })
  timeLimitSeconds?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'Hours from now in which published calls keep their berth and time.',
  })
  freezeHours?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'The price of each call that changes berth, in the terminal’s currency.',
  })
  berthChangeCost?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'The price of each hour that a berthing moves, in the terminal’s currency.',
  })
  hourMovedCost?: number | null;

  @Field(() => SolveMethod, { nullable: true, description: 'Its search method. Null: AUTO.' })
  method?: SolveMethod | null;

  @Field(() => Int, {
    nullable: true,
    description:
      'Its slot length, in minutes. Null: that of the published plan, or else the terminal’s.',
  })
  slotMinutes?: number | null;

  @Field(() => Objective, {
    nullable: true,
    description: 'What it minimises. Null: as for a solve that names no objective.',
  })
  objective?: Objective | null;

  @Field(() => RateDistribution, {
    nullable: true,
    description:
      'What EXPECTED and TAIL draw crane rates from. Null: as for a solve that names none.',
  })
  distribution?: RateDistribution | null;

  @Field(() => PricingMethod, {
    nullable: true,
    description: 'How the PAPER method prices columns. Null: ENUMERATION.',
  })
  pricing?: PricingMethod | null;

  @Field(() => Int, { nullable: true, description: 'Its seed. Null: 1.' })
  seed?: number | null;

  @Field(() => Int, { nullable: true, description: 'The most cores that it uses. Null: all.' })
  threads?: number | null;

  @Field(() => Float, {
    nullable: true,
    description: 'Its effort, in units of roughly a second. Null: no limit.',
  })
  workLimit?: number | null;
}
