import { ArgsType, Field, type FieldOptions, Float, Int, ObjectType } from 'type-graphql';
import { RateDistribution } from '../enums';
import { LikelyWindow, RISK_FIELDS } from './stay-risk.type';

/** For a figure that the simulations of older studies were stored without. */
function unlessOld(description: string): FieldOptions {
  return {
    nullable: true,
    description: `${description} Null in a study that was stored without it.`,
  };
}

function unlessUnknown(description: string): FieldOptions {
  return {
    nullable: true,
    description: `${description} Null if it is unknown: neither \`coversCraneRate\` nor \`coversLateness\` is true.`,
  };
}

@ObjectType({ description: 'How one call fares in a simulation.' })
class CallRisk {
  @Field(() => String, { description: 'The call’s reference.' })
  call!: string;

  @Field(() => Boolean, {
    nullable: true,
    description:
      'False if its crane rate has no standard deviation. Its risk is then unknown, whatever the shares say. Null in a study that release 1.0 stored.',
  })
  known?: boolean | null;

  @Field(() => Float, {
    description: 'The share of draws in which its own crane-hours cover its workload, from 0 to 1.',
  })
  withinProfile!: number;

  @Field(() => Float, { description: RISK_FIELDS.onTime })
  onTime!: number;

  @Field(() => Float, { description: RISK_FIELDS.byEtd })
  byEtd!: number;

  @Field(() => Float, { description: RISK_FIELDS.meanDelayHours })
  meanDelayHours!: number;

  @Field(() => Float, { description: 'Its mean cost, in the terminal’s currency.' })
  meanCost!: number;

  @Field(() => Float, unlessUnknown(RISK_FIELDS.berthsOnTime))
  berthsOnTime?: number | null;

  @Field(() => LikelyWindow, unlessUnknown(RISK_FIELDS.berthingWindow))
  berthingWindow?: LikelyWindow | null;

  @Field(() => LikelyWindow, unlessUnknown(RISK_FIELDS.departureWindow))
  departureWindow?: LikelyWindow | null;

  @Field(() => Boolean, unlessOld(RISK_FIELDS.coversCraneRate))
  coversCraneRate?: boolean | null;

  @Field(() => Boolean, unlessOld(RISK_FIELDS.coversLateness))
  coversLateness?: boolean | null;

  @Field(() => Float, unlessOld(RISK_FIELDS.meanLateHours))
  meanLateHours?: number | null;

  @Field(() => Float, unlessOld(RISK_FIELDS.meanTerminalDelayHours))
  meanTerminalDelayHours?: number | null;

  @Field(
    () => Float,
    unlessOld('The part of `meanCost` that is delay from its own lateness, in the same unit.'),
  )
  meanLatenessCost?: number | null;
}

@ObjectType({ description: 'What late ships come to in a simulation.' })
class LateShips {
  @Field(() => Int, { description: 'The number of calls that may be late.' })
  calls!: number;

  @Field(() => Float, { description: 'Minutes for which a late ship keeps its turn.' })
  graceMinutes!: number;

  @Field(() => Float, {
    description:
      'The part of the mean cost that is delay from ships’ own lateness, in the terminal’s currency.',
  })
  meanCost!: number;
}

@ObjectType({ description: 'One bar of a histogram of cost.' })
class CostBin {
  @Field(() => Float, { description: 'The least cost in it, in the terminal’s currency.' })
  from!: number;

  @Field(() => Float, { description: 'The greatest cost in it, in the terminal’s currency.' })
  to!: number;

  @Field(() => Float, { description: 'The share of draws that fall in it, from 0 to 1.' })
  share!: number;
}

@ObjectType({
  description:
    'A schedule played forward many times, with crane rates and arrivals drawn at random.',
})
export class Simulation {
  @Field(() => RateDistribution, { description: 'What the rates were drawn from.' })
  distribution!: RateDistribution;

  @Field(() => Int, { description: 'The number of draws.' })
  samples!: number;

  @Field(() => Int, { description: 'The seed, which makes the result repeat.' })
  seed!: number;

  @Field(() => Float, { description: 'The cost if all goes to plan, in the terminal’s currency.' })
  plannedCost!: number;

  @Field(() => Float, { description: 'The mean cost, in the terminal’s currency.' })
  meanCost!: number;

  @Field(() => Float, {
    description: 'The 95th percentile of the cost, in the terminal’s currency.',
  })
  p95Cost!: number;

  @Field(() => Float, {
    description: 'The mean cost over the worst 5% of draws, in the terminal’s currency.',
  })
  worstMeanCost!: number;

  @Field(() => Float, unlessOld('The standard error of `meanCost`, in the same unit.'))
  meanCostStandardError?: number | null;

  @Field(() => Float, unlessOld('The standard error of `worstMeanCost`, in the same unit.'))
  worstMeanCostStandardError?: number | null;

  @Field(() => LateShips, {
    nullable: true,
    description: 'Null if every ship is taken to be on time.',
  })
  lateShips?: LateShips | null;

  @Field(() => [CostBin], { description: 'How the cost is distributed.' })
  histogram!: CostBin[];

  @Field(() => [CallRisk], { description: 'Each call that the schedule serves.' })
  calls!: CallRisk[];

  @Field(() => [String], {
    description: 'What limits these figures, such as tide readings that end too soon.',
  })
  warnings!: string[];
}

@ArgsType()
export class SimulationArgs {
  @Field(() => RateDistribution, {
    defaultValue: 'NORMAL',
    description: 'What to draw crane rates from.',
  })
  distribution!: RateDistribution;

  @Field(() => Int, { defaultValue: 10_000, description: 'The number of draws.' })
  samples!: number;

  @Field(() => Int, { defaultValue: 1, description: 'Seeds the draws.' })
  seed!: number;
}
