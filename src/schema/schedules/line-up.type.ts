import { ArgsType, Field, Float, ID, Int, ObjectType, registerEnumType } from 'type-graphql';
import { Allow } from '../access';
import { TerminalNowArgs } from '../args';
import { CallStatus } from '../calls/call-terms';
import { DateTime } from '../scalars';

export const LineUpChange = {
  NEW: 'NEW',
  MOVED: 'MOVED',
  CRANES_CHANGED: 'CRANES_CHANGED',
  DROPPED: 'DROPPED',
} as const;

registerEnumType(LineUpChange, {
  name: 'LineUpChange',
  description: 'How a call differs from the publication that a line-up is compared with.',
  valuesConfig: {
    NEW: { description: 'It had no stay there.' },
    MOVED: { description: 'It has another place, berthing or departure.' },
    CRANES_CHANGED: { description: 'Only its numbers of cranes differ.' },
    DROPPED: {
      description: 'It has lost its stay or was cancelled. A call that has sailed is not dropped.',
    },
  },
});

export const LineUpFormat = { XLSX: 'XLSX', CSV: 'CSV', SHIFTS_CSV: 'SHIFTS_CSV' } as const;
export type LineUpFormat = keyof typeof LineUpFormat;

registerEnumType(LineUpFormat, {
  name: 'LineUpFormat',
  description: 'A kind of file to write a line-up as.',
  valuesConfig: {
    XLSX: { description: 'A workbook with a sheet of calls and one of cranes by shift.' },
    CSV: { description: 'A row for each call, in UTF-8.' },
    SHIFTS_CSV: { description: 'A row for each gang in each shift, in UTF-8.' },
  },
});

@ArgsType()
export class LineUpArgs extends TerminalNowArgs {
  @Field(() => ID, {
    nullable: true,
    description: 'Default: the published schedule or, if there is none, the latest draft.',
  })
  scheduleId?: string | null;

  @Field(() => String, {
    nullable: true,
    description: 'Only this carrier’s calls. A carrier’s key gets only its own.',
  })
  carrier?: string | null;

  @Field(() => String, {
    nullable: true,
    description:
      'A day at the terminal, such as `2026-03-02`. Default: today, without the shifts that are over. A schedule that lies further ahead, or was made of the past, starts on its own first day.',
  })
  firstDay?: string | null;

  @Field(() => Int, { nullable: true, description: 'How many days, from 1 to 31. Default 3.' })
  days?: number | null;
}

@ObjectType()
abstract class Timed {
  @Field(() => DateTime, { description: 'The start, included.' })
  from!: string;

  @Field(() => DateTime, { description: 'The end, not included.' })
  to!: string;
}

@Allow('VIEWER', { carriers: true })
@ObjectType({ description: 'Where and when a vessel of a line-up lies.' })
export class LineUpStay {
  @Field(() => String, { description: 'The name of the berth.' })
  berth!: string;

  @Field(() => Float, {
    nullable: true,
    description: 'Its lower mark at a continuous berth, in metres.',
  })
  fromMetre?: number;

  @Field(() => Float, {
    nullable: true,
    description: 'Its higher mark at a continuous berth, in metres.',
  })
  toMetre?: number;

  @Field(() => DateTime, { description: 'When it berths.' })
  berthing!: string;

  @Field(() => DateTime, { description: 'When it leaves.' })
  departure!: string;

  @Field(() => Int, { description: 'The most cranes that are planned to work it at once.' })
  cranes!: number;
}

@Allow('VIEWER', { carriers: true })
@ObjectType({
  description:
    'A row of a line-up. For the published plan or a draft, the call is as it is now recorded; otherwise as it was solved.',
})
export class LineUpCall {
  @Field(() => ID, { description: 'The call.' })
  callId!: string;

  @Field(() => String, { description: 'The call’s reference.' })
  reference!: string;

  @Field(() => String, { description: 'The vessel’s name.' })
  vessel!: string;

  @Field(() => String, { nullable: true, description: 'The vessel’s IMO number.' })
  imo?: string;

  @Field(() => Float, { nullable: true, description: 'The vessel’s length, in metres.' })
  length?: number;

  @Field(() => String, { nullable: true, description: 'The line that operates the call.' })
  carrier?: string;

  @Field(() => String, {
    nullable: true,
    description: 'The call’s `voyageNumber`, or else the numbers in its DCSA messages.',
  })
  voyage?: string;

  @Field(() => CallStatus, {
    description: 'How far the call has come. One that was removed is cancelled.',
  })
  status!: CallStatus;

  @Field(() => DateTime, { description: 'The ETA.' })
  arrival!: string;

  @Field(() => Float, {
    description: 'The whole call’s work, in TEU or moves: see `workloadHeading`.',
  })
  workload!: number;

  @Field(() => LineUpStay, {
    nullable: true,
    description:
      'Its planned stay, with any actual place and times instead. Null if it has none, or is cancelled.',
  })
  stay?: LineUpStay;

  @Field(() => Boolean, { description: 'Whether the stay’s berthing is a recorded one.' })
  isBerthingActual!: boolean;

  @Field(() => Boolean, { description: 'Whether the stay’s departure is a recorded one.' })
  isDepartureActual!: boolean;

  @Field(() => LineUpChange, { nullable: true, description: 'Null if it is unchanged.' })
  change?: keyof typeof LineUpChange;

  @Field(() => LineUpStay, { nullable: true, description: 'The stay that was changed or dropped.' })
  previous?: LineUpStay;

  @Field(() => String, { nullable: true, description: 'Why it has no stay, or cannot keep it.' })
  remark?: string;
}

@Allow('VIEWER', { carriers: true })
@ObjectType({ description: 'Cranes that work a vessel from one time to another without a break.' })
export class Gang extends Timed {
  @Field(() => [String], { description: 'Their names, in order along the rail.' })
  cranes!: string[];
}

@Allow('VIEWER', { carriers: true })
@ObjectType({ description: 'The planned work on one vessel in one shift.' })
export class ShiftWork extends Timed {
  @Field(() => LineUpCall, { description: 'The call that is worked.' })
  call!: LineUpCall;

  @Field(() => Int, { description: 'The most cranes at work at once.' })
  mostCranes!: number;

  @Field(() => Float, { description: 'The hours that its cranes work in this shift, added up.' })
  craneHours!: number;

  @Field(() => [Gang], {
    description: 'Which cranes work when. Empty if the schedule could not name them.',
  })
  gangs!: Gang[];
}

@Allow('VIEWER', { carriers: true })
@ObjectType({ description: 'One turn of a shift. Across a clock change it is longer or shorter.' })
export class LineUpShift extends Timed {
  @Field(() => String, { description: 'What the terminal calls the shift.' })
  name!: string;

  @Field(() => [ShiftWork], { description: 'The vessels that are worked, in order of berthing.' })
  work!: ShiftWork[];
}

@Allow('VIEWER', { carriers: true })
@ObjectType({
  description:
    'The table of a few days’ calls for agents, pilots and gangs, with the cranes of each shift.',
})
export class LineUp extends Timed {
  @Field(() => ID, { description: 'The schedule that it shows.' })
  scheduleId!: string;

  @Field(() => String, { description: 'What planners call the terminal.' })
  terminalName!: string;

  @Field(() => String, { description: 'The terminal’s IANA time zone.' })
  timeZone!: string;

  @Field(() => DateTime, { description: 'When it was made.' })
  asOf!: string;

  @Field(() => String, { description: 'The day at the terminal that starts at `from`.' })
  firstDay!: string;

  @Field(() => Int, { description: 'How many days it covers.' })
  days!: number;

  @Field(() => String, { nullable: true, description: 'The carrier that it is limited to.' })
  carrier?: string;

  @Field(() => [String], { description: 'The carriers that it could be limited to.' })
  carriers!: string[];

  @Field(() => Int, {
    nullable: true,
    description:
      'The number of the publication that changes are marked against: the one before the schedule’s own or, if it has none, the one in force.',
  })
  comparedWith?: number;

  @Field(() => String, {
    description: '`Moves` or `TEU` by the terminal’s `workloadUnit`, or else `Moves or TEU`.',
  })
  workloadHeading!: string;

  @Field(() => [LineUpCall], {
    description: 'The calls that are in port on these days, or were to be, in order of berthing.',
  })
  calls!: LineUpCall[];

  @Field(() => [LineUpShift], { description: 'The shifts of these days that the schedule plans.' })
  shifts!: LineUpShift[];

  @Field(() => Boolean, { description: 'Whether the terminal has set no `shifts`.' })
  shiftsAssumed!: boolean;

  @Field(() => [String], { description: 'What a reader of `calls` must know, in sentences.' })
  notes!: string[];

  @Field(() => [String], { description: 'The same for `shifts`, such as what was assumed.' })
  shiftNotes!: string[];
}
