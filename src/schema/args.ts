import { ArgsType, Field, ID, Int } from 'type-graphql';
import { PageArgs } from './connection';
import { DateTime } from './scalars';

@ArgsType()
export class TerminalArgs {
  @Field(() => ID, { description: 'The terminal.' })
  terminalId!: string;
}

@ArgsType()
export class NowArgs {
  @Field(() => DateTime, {
    nullable: true,
    description: 'The time to judge by. Default: the clock.',
  })
  now?: Date | null;
}

@ArgsType()
export class TerminalNowArgs extends NowArgs {
  @Field(() => ID, { description: 'The terminal.' })
  terminalId!: string;
}

@ArgsType()
export class TargetArgs {
  @Field(() => ID, { description: 'Which one.' })
  id!: string;

  @Field(() => Int, {
    nullable: true,
    description:
      'The version that the caller read. If it is no longer the latest, nothing is changed.',
  })
  version?: number | null;
}

@ArgsType()
export class SpanArgs {
  @Field(() => DateTime, { description: 'The start, included.' })
  from!: Date;

  @Field(() => DateTime, { description: 'The end, not included.' })
  to!: Date;
}

@ArgsType()
export class WindowArgs {
  @Field(() => DateTime, {
    nullable: true,
    description: 'Where to start looking. Default: the ETA.',
  })
  from?: Date | null;

  @Field(() => DateTime, {
    nullable: true,
    description:
      'Where to stop, at most 366 days on. Default: 48 hours after the ETD or `from`, whichever is later.',
  })
  to?: Date | null;
}

@ArgsType()
export class CyclePageArgs extends PageArgs {
  @Field(() => DateTime, { nullable: true, description: 'Only cycles that end after this.' })
  from?: Date | null;

  @Field(() => DateTime, { nullable: true, description: 'Only cycles that start before this.' })
  to?: Date | null;
}

@ArgsType()
export class VesselPageArgs extends PageArgs {
  @Field(() => String, { nullable: true, description: 'Only vessels with this IMO number.' })
  imo?: string | null;
}

@ArgsType()
export class ChangeArgs extends TerminalArgs {
  @Field(() => Int, {
    nullable: true,
    description: 'The last revision seen. Default: the present one, so only new changes come.',
  })
  after?: number | null;
}

/** The options of every argument that changes part of something. */
export const PATCH = {
  description: 'What to change. A field left out is kept, and null clears it.',
};
