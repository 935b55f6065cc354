import { ArgsType, Field, ID, Int, ObjectType } from 'type-graphql';
import { Allow } from '../access';
import { PageArgs } from '../connection';
import { DateTime, Json } from '../scalars';
import { ChangeAction, ChangeSubject } from '../terminals/change.type';

@Allow('PLANNER')
@ObjectType({ description: 'One field, before and after a change.' })
class FieldChange {
  @Field(() => String, { description: 'The field’s name.' })
  field!: string;

  @Field(() => Json, { nullable: true, description: 'Its value before, in the field’s own unit.' })
  before?: unknown;

  @Field(() => Json, { nullable: true, description: 'Its value after, in the field’s own unit.' })
  after?: unknown;
}

@Allow('PLANNER')
@ObjectType({
  description: 'One thing that a key did. Entries never change, and outlive what they speak of.',
})
export class AuditEntry {
  @Field(() => ID, { description: 'Identifies the entry.' })
  id!: string;

  @Field(() => DateTime, { description: 'When.' })
  at!: Date;

  @Field(() => ID, { description: 'The key’s id, or `admin`, `command-line` or `service`.' })
  keyId!: string;

  @Field(() => String, { description: 'The key’s name.' })
  keyName!: string;

  @Field(() => ID, {
    nullable: true,
    description: 'The terminal concerned. Null for a change to a key.',
  })
  terminalId?: string | null;

  @Field(() => Int, {
    nullable: true,
    description: 'The terminal’s revision after it. Null when its data did not change.',
  })
  revision?: number | null;

  @Field(() => ChangeAction, { description: 'What was done.' })
  action!: ChangeAction;

  @Field(() => ChangeSubject, { description: 'What kind of thing it was done to.' })
  subject!: ChangeSubject;

  @Field(() => ID, { description: 'The id of that thing. For the tide, the terminal’s.' })
  subjectId!: string;

  @Field(() => String, { description: 'The thing’s reference or name at the time.' })
  label!: string;

  @Field(() => [FieldChange], { description: 'What changed.' })
  fields!: FieldChange[];
}

@ArgsType()
export class AuditPageArgs extends PageArgs {
  @Field(() => ID, { nullable: true, description: 'Only entries about this terminal.' })
  terminalId?: string | null;

  @Field(() => ID, { nullable: true, description: 'Only what this key did.' })
  keyId?: string | null;

  @Field(() => ID, { nullable: true, description: 'Only entries about the thing with this id.' })
  subjectId?: string | null;

  @Field(() => DateTime, { nullable: true, description: 'Only entries at or after this.' })
  from?: Date | null;

  @Field(() => DateTime, { nullable: true, description: 'Only entries before this.' })
  to?: Date | null;
}
