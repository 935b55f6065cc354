import { Field, Float, Int, ObjectType } from 'type-graphql';
import { Allow } from '../access';
import { MoveKind } from '../enums';
import { Assignment } from './assignment.type';

@Allow('VIEWER', { carriers: true })
@ObjectType({ description: 'How one call differs between two schedules.' })
class Move {
  @Field(() => String, { description: 'The call’s reference.' })
  reference!: string;

  @Field(() => MoveKind, { description: 'How it differs.' })
  kind!: MoveKind;

  @Field(() => Assignment, { nullable: true, description: 'Its place in the first schedule.' })
  before?: Assignment | null;

  @Field(() => Assignment, { nullable: true, description: 'Its place in the second.' })
  after?: Assignment | null;

  @Field(() => Boolean, { description: 'Whether both serve it, at different berths.' })
  berthChanged!: boolean;

  @Field(() => Float, {
    description:
      'Metres by which it lies further along the same continuous berth, or further back if negative. Otherwise 0.',
  })
  metresMoved!: number;

  @Field(() => Float, {
    description: 'Hours by which it berths later, or earlier if negative. 0 unless both serve it.',
  })
  hoursMoved!: number;

  @Field(() => Float, {
    description: 'Hours by which it leaves later, or earlier if negative. 0 unless both serve it.',
  })
  departureHoursMoved!: number;

  @Field(() => Boolean, {
    description:
      'Whether both serve it, with other crane counts. Work from before a re-plan began does not count.',
  })
  cranesChanged!: boolean;

  @Field(() => Boolean, {
    description:
      'Whether the second schedule leaves it out. If a dropped call is not left out, it had sailed, was cancelled, or lay beyond the horizon.',
  })
  leftOut!: boolean;

  @Field(() => Float, {
    description: 'Its cost in the second less that in the first, in the terminal’s currency.',
  })
  costDifference!: number;
}

@Allow('VIEWER', { carriers: true })
@ObjectType({ description: 'Who moved between two schedules, and what it costs.' })
export class ScheduleComparison {
  @Field(() => [Move], { description: 'The calls that differ.' })
  moves!: Move[];

  @Allow('VIEWER')
  @Field(() => Int, { description: 'The number of calls that both serve alike.' })
  unchanged!: number;

  @Allow('VIEWER')
  @Field(() => Int, {
    description: 'The calls that the second serves, less those that the first does.',
  })
  servedDifference!: number;

  @Allow('VIEWER')
  @Field(() => Float, {
    description:
      'The cost of the second less that of the first, in the terminal’s currency. It ranks them only if they serve as many calls.',
  })
  costDifference!: number;
}
