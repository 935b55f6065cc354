import { Field, ID, Int, ObjectType, registerEnumType } from 'type-graphql';
import { Allow } from '../access';
import { DateTime } from '../scalars';

export const ChangeAction = {
  CREATED: 'CREATED',
  UPDATED: 'UPDATED',
  DELETED: 'DELETED',
  STARTED: 'STARTED',
  CANCELLED: 'CANCELLED',
  PUBLISHED: 'PUBLISHED',
  REVOKED: 'REVOKED',
} as const;
export type ChangeAction = keyof typeof ChangeAction;

registerEnumType(ChangeAction, {
  name: 'ChangeAction',
  description: 'What was done to a thing.',
  valuesConfig: {
    CREATED: { description: 'It was added.' },
    UPDATED: { description: 'It was changed.' },
    DELETED: { description: 'It was removed.' },
    STARTED: { description: 'A run or a study was started.' },
    CANCELLED: { description: 'A run or a study was cancelled.' },
    PUBLISHED: { description: 'A schedule was published.' },
    REVOKED: { description: 'A key was revoked.' },
  },
});

export const ChangeSubject = {
  TERMINAL: 'TERMINAL',
  BERTH: 'BERTH',
  CLOSURE: 'CLOSURE',
  CRANE: 'CRANE',
  OUTAGE: 'OUTAGE',
  MOVEMENT_BAN: 'MOVEMENT_BAN',
  PROFILE: 'PROFILE',
  TIDE: 'TIDE',
  VESSEL: 'VESSEL',
  CALL: 'CALL',
  RUN: 'RUN',
  STUDY: 'STUDY',
  SCHEDULE: 'SCHEDULE',
  KEY: 'KEY',
  WEBHOOK: 'WEBHOOK',
  PORT_CALL_EVENT: 'PORT_CALL_EVENT',
} as const;
export type ChangeSubject = keyof typeof ChangeSubject;

registerEnumType(ChangeSubject, {
  name: 'ChangeSubject',
  description: 'The kinds of thing that can change.',
  valuesConfig: {
    TERMINAL: { description: 'A terminal’s settings.' },
    BERTH: { description: 'A berth.' },
    CLOSURE: { description: 'A berth’s closure.' },
    CRANE: { description: 'A crane.' },
    OUTAGE: { description: 'A crane’s outage.' },
    MOVEMENT_BAN: { description: 'A ban on movements.' },
    PROFILE: { description: 'A profile in the catalogue.' },
    TIDE: { description: 'Tide readings.' },
    VESSEL: { description: 'A vessel.' },
    CALL: { description: 'A call.' },
    RUN: { description: 'A solve run.' },
    STUDY: { description: 'A study.' },
    SCHEDULE: { description: 'A schedule.' },
    KEY: { description: 'An API key.' },
    WEBHOOK: { description: 'A webhook.' },
    PORT_CALL_EVENT: { description: 'A DCSA Port Call event.' },
  },
});

@Allow('VIEWER', { carriers: true })
@ObjectType({ description: 'A change to one thing in a terminal’s data.' })
class DataChange {
  @Field(() => ChangeAction, { description: 'What was done.' })
  action!: ChangeAction;

  @Field(() => ChangeSubject, { description: 'What kind of thing it was done to.' })
  subject!: ChangeSubject;

  @Field(() => ID, { description: 'The id of that thing. For the tide, the terminal’s.' })
  subjectId!: string;

  @Field(() => String, { description: 'The thing’s reference or name at the time.' })
  label!: string;

  @Field(() => [String], { description: 'The names of the fields that an update changed.' })
  fields!: string[];
}

@Allow('VIEWER', { carriers: true })
@ObjectType({ description: 'The changes that one request made to a terminal’s data.' })
export class DataRevision {
  @Field(() => ID, { description: 'The terminal.' })
  terminalId!: string;

  @Field(() => Int, {
    description: 'The terminal’s revision after them. Pass it as `after` to go on from here.',
  })
  revision!: number;

  @Field(() => DateTime, { description: 'When they were made.' })
  at!: Date;

  @Field(() => [DataChange], { description: 'The changes.' })
  changes!: DataChange[];
}
