import { Field, Float, Int, ObjectType, registerEnumType } from 'type-graphql';
import { Allow } from '../access';
import { CallUpsertResult } from '../calls/call.type';
import { DateTime } from '../scalars';
import { RowFault, TableReading } from './reading.type';

export const RowAction = {
  CREATE: 'CREATE',
  UPDATE: 'UPDATE',
  CANCEL: 'CANCEL',
  BAD: 'BAD',
} as const;

registerEnumType(RowAction, {
  name: 'RowAction',
  description: 'What an import does with a row.',
  valuesConfig: {
    CREATE: { description: 'Adds a call.' },
    UPDATE: { description: 'Brings a stored call up to date, if it differs.' },
    CANCEL: { description: 'Cancels the call.' },
    BAD: { description: 'The row is odd or incomplete: it is skipped, or the import is refused.' },
  },
});

@Allow('FLEET', { carriers: true })
@ObjectType({
  description: 'A row’s call as it would be stored, defaults and all. What nothing states is null.',
})
export class PreviewRow {
  @Field(() => Int, { description: 'The row, as a spreadsheet numbers it.' })
  row!: number;

  @Field(() => RowAction, { description: 'What an import does with it.' })
  action!: keyof typeof RowAction;

  @Field(() => [RowFault], { description: 'What is odd in it.' })
  faults!: RowFault[];

  @Field(() => [String], { description: 'The fields that it needs and lacks.' })
  missing!: string[];

  @Field(() => String, {
    nullable: true,
    description: 'The call’s reference, made up where the list has none.',
  })
  reference?: string | null;

  @Field(() => String, { nullable: true, description: 'The vessel’s name.' })
  vesselName?: string | null;

  @Field(() => String, { nullable: true, description: 'The vessel’s IMO number.' })
  imo?: string | null;

  @Field(() => Float, { nullable: true, description: 'The vessel’s length, in metres.' })
  length?: number | null;

  @Field(() => String, { nullable: true, description: 'The carrier.' })
  carrier?: string | null;

  @Field(() => DateTime, { nullable: true, description: 'The expected arrival.' })
  eta?: Date | string | null;

  @Field(() => DateTime, { nullable: true, description: 'The expected departure.' })
  etd?: Date | string | null;

  @Field(() => Float, { nullable: true, description: 'In TEU or moves.' })
  workload?: number | null;

  @Field(() => Float, { nullable: true, description: 'In metres.' })
  arrivalDraft?: number | null;

  @Field(() => Float, { nullable: true, description: 'In metres.' })
  departureDraft?: number | null;

  @Field(() => Float, { nullable: true, description: 'For an hour, in the terminal’s currency.' })
  waitingCost?: number | null;

  @Field(() => Float, { nullable: true, description: 'For an hour, in the terminal’s currency.' })
  delayCost?: number | null;
}

@Allow('FLEET', { carriers: true })
@ObjectType({ description: 'A field that rows lack, even with the defaults.' })
class MissingField {
  @Field(() => String, { description: 'The field.' })
  field!: string;

  @Field(() => String, {
    nullable: true,
    description: 'The field of `defaults` that would fill it.',
  })
  default?: string | null;

  @Field(() => Boolean, { description: 'Whether a call cannot be stored without it.' })
  required!: boolean;

  @Field(() => [Int], { description: 'The rows that lack it.' })
  rows!: number[];
}

@Allow('FLEET', { carriers: true })
@ObjectType({ description: 'What an import of calls would do.' })
export class CallImportPreview extends TableReading {
  @Field(() => [PreviewRow], { description: 'Each call, odd and incomplete ones too.' })
  rows!: PreviewRow[];

  @Field(() => [MissingField], { description: 'What the rows lack.' })
  missing!: MissingField[];

  @Field(() => String, {
    nullable: true,
    description:
      'Why their import would be refused, a line for each fault. Null if only `doubts` can stand in its way.',
  })
  refusal?: string | null;
}

@Allow('FLEET', { carriers: true })
@ObjectType({ description: 'What an import of calls did.' })
export class CallImportResult extends CallUpsertResult {
  @Field(() => [Int], { description: 'The rows that were left out as odd or incomplete.' })
  skippedRows!: number[];

  @Field(() => [String], { description: 'What a planner should know.' })
  override warnings!: string[];
}
