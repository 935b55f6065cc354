import { Field, Float, Int, ObjectType } from 'type-graphql';
import { Allow } from '../access';
import { PlanRule } from '../enums';
import { MetresField } from '../metres-field';
import { DateTime } from '../scalars';

@Allow('VIEWER', { carriers: true })
@ObjectType({ description: 'A rule that a plan breaks.' })
export class Violation {
  @Field(() => PlanRule, { description: 'The rule.' })
  rule!: PlanRule;

  @Field(() => [String], {
    description: 'References of the calls involved. A carrier’s key sees only its own.',
  })
  calls!: string[];

  @Field(() => String, { description: 'What is wrong, with the numbers.' })
  message!: string;
}

@ObjectType({ description: 'The times and cost that follow from one assignment of a plan.' })
class CheckedStay {
  @Field(() => String, { description: 'The call’s reference.' })
  call!: string;

  @Field(() => String, { description: 'The berth’s name.' })
  berth!: string;

  @MetresField(
    'Where the vessel begins, in metres from the start of a continuous berth. Null at any other.',
  )
  position?: number | null;

  @Field(() => DateTime, { description: 'When the vessel berths.' })
  berthing!: string;

  @Field(() => DateTime, { description: 'When the cranes start.' })
  handlingStart!: string;

  @Field(() => DateTime, { description: 'When the cranes stop.' })
  handlingEnd!: string;

  @Field(() => DateTime, { description: 'When the vessel can leave.' })
  departure!: string;

  @Field(() => [Int], { description: 'The number of cranes at work in each slot.' })
  cranes!: number[];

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
}

@ObjectType({ description: 'The cost of a plan made by hand, and every rule that it breaks.' })
export class PlanCheck {
  @Field(() => Boolean, { description: 'Whether it breaks no rule.' })
  valid!: boolean;

  @Field(() => Float, {
    description:
      'The cost of its assignments, `changeCost` and `placeCost` included, in the terminal’s currency.',
  })
  cost!: number;

  @Field(() => Float, {
    description: 'The price of departing from the earlier plan, in the terminal’s currency.',
  })
  changeCost!: number;

  @Field(() => Float, {
    description: 'The price of lying away from preferred places, in the terminal’s currency.',
  })
  placeCost!: number;

  @Field(() => [Violation], { description: 'The rules that it breaks.' })
  violations!: Violation[];

  @Field(() => [CheckedStay], { description: 'The times and cost of each assignment.' })
  stays!: CheckedStay[];

  @Field(() => [String], { description: 'References of the open calls that it does not serve.' })
  leftOut!: string[];
}
