import { Field, Float, Int, ObjectType } from 'type-graphql';
import { RateDistribution } from '../enums';

@ObjectType({ description: 'A cost that was found from random draws.' })
class CostEstimate {
  @Field(() => Float, { description: 'The cost, in the terminal’s currency.' })
  value!: number;

  @Field(() => Float, {
    description: 'Its standard error: how much it would differ on other draws, in the same unit.',
  })
  standardError!: number;
}

@ObjectType({ description: 'What a plan costs as planned, on average and in a bad week.' })
class SimulatedCosts {
  @Field(() => Float, { description: 'The cost if all goes to plan, in the terminal’s currency.' })
  plannedCost!: number;

  @Field(() => CostEstimate, { description: 'The mean cost.' })
  mean!: CostEstimate;

  @Field(() => CostEstimate, { description: 'The mean cost over the worst 5% of draws.' })
  worst5Mean!: CostEstimate;
}

@ObjectType({ description: 'How a schedule fares on draws that its search has not seen.' })
export class SimulatedResult {
  @Field(() => RateDistribution, { description: 'What the crane rates were drawn from.' })
  distribution!: RateDistribution;

  @Field(() => Int, { description: 'The number of draws.' })
  samples!: number;

  @Field(() => Int, { description: 'The seed with which `Schedule.simulation` repeats the draws.' })
  seed!: number;

  @Field(() => SimulatedCosts, { description: 'The schedule itself.' })
  plan!: SimulatedCosts;

  @Field(() => SimulatedCosts, {
    description:
      'The cheapest plan if all goes to plan, as this solve found it, on the same draws.',
  })
  planned!: SimulatedCosts;

  @Field(() => CostEstimate, {
    description:
      'By how much `plan` is cheaper than `planned` in the objective. It can be negative.',
  })
  gain!: CostEstimate;
}
