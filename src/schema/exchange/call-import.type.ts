import { Field, Float, Int, ObjectType, registerEnumType } from 'type-graphql';
import { Allow } from '../access';
import { CallStatus, PreferredPlace } from '../calls/call-terms';
import { CallUpsertResult } from '../calls/call.type';
import { MetresField } from '../metres-field';
import { DateTime, Json } from '../scalars';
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
@ObjectType({ description: 'A field of a stored call that an import would change.' })
class PreviewChange {
  @Field(() => String, {
    description:
      'As `Call` names it, or `vesselName`, `imo` or `length` for its vessel. The parts of `preferred` are `preferredBerth`, `preferredPosition`, `costPerMetre` and `otherBerthCost`.',
  })
  field!: string;

  @Field(() => Json, { nullable: true, description: 'What is stored. A time is in UTC.' })
  before?: unknown;

  @Field(() => Json, { nullable: true, description: 'What would be stored.' })
  after?: unknown;
}

@Allow('FLEET', { carriers: true })
@ObjectType({ description: 'An open call that a file does not have.' })
export class AbsentCall {
  @Field(() => String, { description: 'Its reference, as `cancelAbsent` takes it.' })
  reference!: string;

  @Field(() => String, { description: 'The vessel’s name.' })
  vesselName!: string;

  @Field(() => String, { nullable: true, description: 'The carrier.' })
  carrier?: string | null;

  @Field(() => DateTime, { description: 'The expected arrival.' })
  eta!: Date | string;

  @Field(() => CallStatus, { description: 'Only one that is expected can be cancelled.' })
  status!: CallStatus;
}

@Allow('FLEET', { carriers: true })
@ObjectType({ description: 'A column of a call list that holds something and was not read.' })
class UnusedColumn {
  @Field(() => String, { description: 'One of the table’s `headers`.' })
  column!: string;

  @Field(() => String, {
    nullable: true,
    description: '`draft`, `length`, `workload`, `time` or `status`, by its heading or its values.',
  })
  looksLike?: string | null;
}

@Allow('FLEET', { carriers: true })
@ObjectType({ description: 'A status of a call list that is not known.' })
class UnknownStatus {
  @Field(() => String, { description: 'As the list writes it.' })
  word!: string;

  @Field(() => Int, { description: 'How many rows have it.' })
  count!: number;
}

@Allow('FLEET', { carriers: true })
@ObjectType({
  description: 'A row’s call as it would be stored, defaults and all. What nothing states is null.',
})
export class PreviewRow {
  @Field(() => Int, { description: 'The row, as a spreadsheet numbers it.' })
  row!: number;

  @Field(() => RowAction, { description: 'What an import does with it.' })
  action!: keyof typeof RowAction;

  @Field(() => [PreviewChange], {
    description: 'What it would change in its stored call. Empty for a new or unchanged one.',
  })
  changes!: PreviewChange[];

  @Field(() => CallStatus, { description: 'The call’s status after the import.' })
  status!: CallStatus;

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

  @Field(() => PreferredPlace, { nullable: true, description: 'Where it would best lie.' })
  preferred?: PreferredPlace | null;

  @MetresField('Where the row says that a berthed vessel lies, in metres along a continuous berth.')
  actualPosition?: number | null;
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

  @Field(() => [AbsentCall], {
    description:
      'The expected and berthed calls that the key may see and no row is about, by ETA. An import leaves them as they are, but for those in its `cancelAbsent`.',
  })
  absentCalls!: AbsentCall[];

  @Field(() => [UnusedColumn], { description: 'The columns that were not read.' })
  unusedColumns!: UnusedColumn[];

  @Field(() => [UnknownStatus], {
    description: 'Their calls count as still to come, until `options.statuses` says otherwise.',
  })
  unknownStatuses!: UnknownStatus[];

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
