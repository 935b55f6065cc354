import { ArgsType, Field, Float, Int, ObjectType } from 'type-graphql';
import { RateDistribution } from '../enums';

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

  @Field(() => Float, {
    description: 'The share of draws in which it leaves by its planned departure, from 0 to 1.',
  })
  onTime!: number;

  @Field(() => Float, {
    description: 'The share of draws in which it leaves by its ETD, from 0 to 1.',
  })
  byEtd!: number;

  @Field(() => Float, {
    description: 'Mean hours by which it leaves after its planned departure. Early counts as 0.',
  })
  meanDelayHours!: number;

  @Field(() => Float, { description: 'Its mean cost, in the terminal’s currency.' })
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
  description: 'A schedule played forward many times, with crane rates drawn at random.',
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
