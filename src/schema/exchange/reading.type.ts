import { Field, Int, ObjectType } from 'type-graphql';
import { Allow } from '../access';

@Allow('FLEET', { carriers: true })
@ObjectType({ description: 'What a file leaves open. It must be settled before the file is read.' })
class Doubt {
  @Field(() => String, { description: 'The field of `options` that settles it.' })
  option!: string;

  @Field(() => String, {
    nullable: true,
    description: 'With the option `columns`, the field that needs a column.',
  })
  field?: string | null;

  @Field(() => String, { description: 'The cause, in a planner’s words.' })
  message!: string;

  @Field(() => [String], {
    description: 'Likely values of the option. Empty where anything may be.',
  })
  choices!: string[];
}

@Allow('FLEET', { carriers: true })
@ObjectType({ description: 'The column that a field is read from.' })
class ColumnUse {
  @Field(() => String, { description: 'The field, as `ColumnInput` names it.' })
  field!: string;

  @Field(() => String, { description: 'One of the table’s `headers`.' })
  column!: string;
}

@Allow('FLEET', { carriers: true })
@ObjectType({ description: 'A field that a column can be chosen for.' })
class TableField {
  @Field(() => String, { description: 'As `ColumnInput` names it.' })
  field!: string;

  @Field(() => String, { description: 'What a person calls it.' })
  label!: string;
}

@Allow('FLEET', { carriers: true })
@ObjectType({ description: 'What is odd in one row.' })
export class RowFault {
  @Field(() => Int, { description: 'The row, as a spreadsheet numbers it.' })
  row!: number;

  @Field(() => String, { nullable: true, description: 'The column’s heading.' })
  column?: string | null;

  @Field(() => String, { nullable: true, description: 'What the cell holds.' })
  value?: string | null;

  @Field(() => String, { description: 'Reads on from the place, like `is not a number`.' })
  message!: string;
}

@ObjectType()
export abstract class TableReading {
  @Field(() => String, {
    nullable: true,
    description: 'The sheet, table or list that was read, where a file can have several.',
  })
  sheet?: string | null;

  @Field(() => [String], { description: 'The name of each column, from the left.' })
  headers!: string[];

  @Field(() => [TableField], { description: 'Every field that a column of such a table can hold.' })
  fields!: readonly TableField[];

  @Field(() => [ColumnUse], { description: 'The columns that are read.' })
  columns!: ColumnUse[];

  @Field(() => [String], {
    description:
      'The options and `defaults.` that were taken from the last import. A warning gives their values.',
  })
  remembered!: string[];

  @Field(() => [Doubt], {
    description: 'While there are any, nothing is read and an import is refused.',
  })
  doubts!: Doubt[];

  @Field(() => [String], { description: 'What a planner should know of how the file was read.' })
  warnings!: string[];
}
