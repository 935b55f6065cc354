import { ArgsType, Field, Float, ID, InputType, Int } from 'type-graphql';
import { PageArgs } from '../connection';
import {
  Objective,
  PricingMethod,
  RateDistribution,
  RateModel,
  RunKind,
  RunState,
  SolveMethod,
} from '../enums';
import { DateTime } from '../scalars';
import { OverridesInput } from './overrides.input';

@InputType()
abstract class SteadinessInput {
  @Field(() => Float, {
    nullable: true,
    description:
      'Calls due to berth within this many hours of `now` keep their berth and time, if they still can. Default 0.',
  })
  freezeHours?: number | null;

  @Field(() => Float, {
    nullable: true,
    description:
      'The price of each call that changes berth, in the terminal’s currency. Default 0.',
  })
  berthChangeCost?: number | null;

  @Field(() => Float, {
    nullable: true,
    description:
      'The price of each hour that a berthing moves either way, in the terminal’s currency. Default 0.',
  })
  hourMovedCost?: number | null;
}

@InputType({ description: 'Plans again from a given moment, starting from an earlier schedule.' })
export class ReplanInput extends SteadinessInput {
  @Field(() => DateTime, {
    nullable: true,
    description: 'Nothing is planned before this. Default: the clock.',
  })
  now?: Date | null;

  @Field(() => ID, {
    nullable: true,
    description:
      'The schedule to start from and to price changes against. Default: the published one, if any.',
  })
  baselineId?: string | null;

  @Field(() => Boolean, {
    nullable: true,
    description:
      'Plans a call whose pin can no longer hold as if it had none, with a warning. The pin stays stored. Default: such a pin refuses the re-plan.',
  })
  releaseBrokenPins?: boolean | null;
}

@InputType()
abstract class SolveSettingsInput {
  @Field(() => Int, {
    nullable: true,
    description:
      'The length of a slot in minutes: 15, 30 or 60. Default: that of a re-plan’s baseline, or else the terminal’s.',
  })
  slotMinutes?: number | null;

  @Field(() => RateModel, {
    nullable: true,
    description:
      'How to treat the uncertain crane rate. Default: that of a re-plan’s baseline, or else DETERMINISTIC.',
  })
  model?: RateModel | null;

  @Field(() => Float, {
    nullable: true,
    description:
      'The chance that a call’s work fits its profile, from 0.5 to below 1. Default: that of a re-plan’s baseline, or else 0.8.',
  })
  confidence?: number | null;

  @Field(() => Float, {
    nullable: true,
    description:
      'Seconds to search for, set-up included. Default 10; for a re-plan from a baseline under the objective PLANNED, 1 for every 30 calls, from 1 to 10.',
  })
  timeLimitSeconds?: number | null;

  @Field(() => SolveMethod, { nullable: true, description: 'The search method. Default AUTO.' })
  method?: SolveMethod | null;

  @Field(() => PricingMethod, {
    nullable: true,
    description: 'How the PAPER method prices columns. Default ENUMERATION.',
  })
  pricing?: PricingMethod | null;

  @Field(() => Int, {
    nullable: true,
    description: 'The most cores to use. Default: those of the worker’s machine.',
  })
  threads?: number | null;

  @Field(() => Int, {
    nullable: true,
    description: 'Seeds the search’s random choices. Default 1.',
  })
  seed?: number | null;

  @Field(() => Float, {
    nullable: true,
    description:
      'Effort in units of roughly a second. With one thread and no time limit, a solve repeats exactly.',
  })
  workLimit?: number | null;

  @Field(() => Objective, {
    nullable: true,
    description:
      'What to minimise. EXPECTED and TAIL need the method AUTO. Default: with that method, the objective of a re-plan’s baseline, or else PLANNED.',
  })
  objective?: Objective | null;

  @Field(() => RateDistribution, {
    nullable: true,
    description:
      'What EXPECTED and TAIL draw crane rates from. Default: that of a re-plan’s baseline, or else NORMAL.',
  })
  distribution?: RateDistribution | null;
}

@InputType({ description: 'What to solve, and how.' })
export class StartSolveInput extends SolveSettingsInput {
  @Field(() => ID, { description: 'The terminal whose open calls are planned.' })
  terminalId!: string;

  @Field(() => DateTime, {
    nullable: true,
    description: 'The start of the horizon. Default: a whole hour that fits the open calls.',
  })
  from?: Date | null;

  @Field(() => DateTime, {
    nullable: true,
    description: 'The end of the horizon. Default: late enough for the open calls to leave.',
  })
  to?: Date | null;

  @Field(() => Float, {
    nullable: true,
    description:
      'In place of `to`: takes the calls that are expected within this many days (of 24 hours) of `from`, or else of the present, and gives them time to leave. A re-plan defaults to its baseline’s, and null takes every open call.',
  })
  daysAhead?: number | null;

  @Field(() => ReplanInput, {
    nullable: true,
    description:
      'Makes this a re-plan. Without it, the clock only says how far ahead the ETAs lie.',
  })
  replan?: ReplanInput | null;

  @Field(() => OverridesInput, {
    nullable: true,
    description: 'Makes this a what-if: it solves changed data, and stores no change.',
  })
  overrides?: OverridesInput | null;

  @Field(() => ID, {
    nullable: true,
    description:
      'The schedule of an earlier what-if. This one supposes the same, as far as that is not stored by now, and then its own `overrides`.',
  })
  addsTo?: string | null;

  @Field(() => String, { nullable: true, description: 'A name to know the run by.' })
  label?: string | null;

  @Field(() => String, {
    nullable: true,
    description: 'A repeat of the request with the same key gives the same run.',
  })
  idempotencyKey?: string | null;
}

@InputType({ description: 'How to draft a new plan whenever a terminal’s data changes.' })
export class AutoDraftInput extends SolveSettingsInput {
  @Field(() => Float, {
    defaultValue: 5,
    description: 'Seconds without a further change before the draft starts.',
  })
  debounceSeconds!: number;

  @Field(() => Boolean, {
    defaultValue: true,
    description: 'Whether to re-plan from the clock. If not, the whole horizon is planned.',
  })
  fromNow!: boolean;

  @Field(() => Float, {
    nullable: true,
    description:
      'With `fromNow`: published calls due within this many hours keep their berth and time. Default 0.',
  })
  freezeHours?: number | null;

  @Field(() => Float, {
    nullable: true,
    description:
      'With `fromNow`: the price of each published call that changes berth, in the terminal’s currency. Default 0.',
  })
  berthChangeCost?: number | null;

  @Field(() => Float, {
    nullable: true,
    description:
      'With `fromNow`: the price of each hour that a published berthing moves, in the terminal’s currency. Default 0.',
  })
  hourMovedCost?: number | null;
}

@ArgsType()
export class ScheduleListArgs extends PageArgs {
  @Field(() => [RunKind], {
    nullable: true,
    description: 'Only these kinds. Default: all but STUDY.',
  })
  kinds?: RunKind[] | null;
}

@ArgsType()
export class RunListArgs extends ScheduleListArgs {
  @Field(() => [RunState], { nullable: true, description: 'Only runs in these states.' })
  states?: RunState[] | null;
}

@ArgsType()
export class ProgressArgs {
  @Field(() => ID, { description: 'The run to follow.' })
  runId!: string;

  @Field(() => Int, {
    nullable: true,
    description:
      'The `sequence` of the last event that was received. Default: from the first event.',
  })
  after?: number | null;
}
