import { Field, Float, ID, Int, ObjectType } from 'type-graphql';
import { Allow } from '../access';
import { connectionOf } from '../connection';
import { RunKind, RunState, SolvePhase } from '../enums';
import { DateTime } from '../scalars';

@Allow('VIEWER', { carriers: true })
@ObjectType({ description: 'One solve of a terminal, on its data as it was when the run began.' })
export class SolveRun {
  @Field(() => ID, { description: 'Identifies the run.' })
  id!: string;

  @Field(() => ID, { description: 'The terminal that is planned.' })
  terminalId!: string;

  @Field(() => RunState, { description: 'How far the run has come.' })
  state!: RunState;

  @Field(() => RunKind, { description: 'What the run is for.' })
  kind!: RunKind;

  @Field(() => Boolean, { description: 'Whether a change to the data started it, not a person.' })
  automatic!: boolean;

  @Allow('VIEWER')
  @Field(() => String, { nullable: true, description: 'The name that the run was given.' })
  label!: string | null;

  @Field(() => Int, { description: 'The length of a slot, in minutes.' })
  slotMinutes!: number;

  @Field(() => DateTime, { description: 'When the run was accepted.' })
  createdAt!: Date;

  @Field(() => DateTime, { nullable: true, description: 'When a worker took the run up.' })
  startedAt!: Date | null;

  @Field(() => DateTime, { nullable: true, description: 'When the run reached its final state.' })
  finishedAt!: Date | null;

  @Allow('VIEWER')
  @Field(() => String, { nullable: true, description: 'Why the run failed, if it did.' })
  failureReason!: string | null;

  @Field(() => DateTime, { name: 'from', description: 'The start of the horizon.' })
  horizonStart!: Date;

  @Field(() => DateTime, { name: 'to', description: 'The end of the horizon.' })
  horizonEnd!: Date;
}

export const SolveRunConnection = connectionOf(SolveRun);

@ObjectType({ description: 'One step in the convergence of a run.' })
export class SolveEvent {
  @Field(() => Int, { description: 'The event’s number in its run. Pass it as `after` to resume.' })
  sequence!: number;

  @Field(() => RunState, { description: 'The run’s state. A final one ends the stream.' })
  state!: RunState;

  @Field(() => SolvePhase, { nullable: true, description: 'What the solver is doing.' })
  phase!: SolvePhase | null;

  @Field(() => Int, { nullable: true, description: 'Rounds of column generation so far.' })
  iteration!: number | null;

  @Field(() => Float, { description: 'Seconds since the solve began.' })
  elapsedSeconds!: number;

  @Field(() => Float, {
    nullable: true,
    description: 'The value of the restricted master LP, in the terminal’s currency.',
  })
  masterObjective!: number | null;

  @Field(() => Float, {
    nullable: true,
    description:
      'No schedule that serves as many calls has a lower planned cost, in the terminal’s currency.',
  })
  lowerBound!: number | null;

  @Field(() => Float, {
    nullable: true,
    description:
      'The best schedule’s planned cost, in the terminal’s currency. It may rise with `served`, and in the phase SIMULATION.',
  })
  bestCost!: number | null;

  @Field(() => Int, { nullable: true, description: 'The calls that the best schedule serves.' })
  served!: number | null;

  @Field(() => Float, {
    nullable: true,
    description:
      '(bestCost − lowerBound) / bestCost, 0 to 1. It says nothing of the objectives EXPECTED and TAIL: follow `simulatedCost` for those.',
  })
  gap!: number | null;

  @Field(() => Int, { nullable: true, description: 'The number of columns in the master.' })
  columns!: number | null;

  @Field(() => Float, {
    nullable: true,
    description:
      'From the phase SIMULATION on: the best schedule’s objective on the draws of the search, in the terminal’s currency. It flatters the schedule; `Schedule.simulated` does not.',
  })
  simulatedCost!: number | null;
}
