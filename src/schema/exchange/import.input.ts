import { Field, Float, ID, InputType, Int } from 'type-graphql';
import { Json } from '../scalars';
import { ImportDefaults } from '../terminals/terminal-terms';

@InputType({ description: 'Which column of a table holds a field.' })
class ColumnInput {
  @Field(() => String, {
    description:
      'One of a preview’s `fields`, such as `eta`, `workload` or `arrivalDraft`. For a tide: `date`, `time` or `height`.',
  })
  field!: string;

  @Field(() => String, {
    description:
      'Its heading, its letter, or the path of a nested field, like `times.eta`. Empty: read no column for this field.',
  })
  column!: string;
}

@InputType({ description: 'Keeps the rows with one of some values in a column.' })
class RowFilterInput {
  @Field(() => String, { description: 'Its heading or its letter.' })
  column!: string;

  @Field(() => [String], { description: 'Case and punctuation play no part.' })
  values!: string[];
}

@InputType({ description: 'What a word in a call list’s status column means.' })
class StatusWordInput {
  @Field(() => String, { description: 'Case and punctuation play no part.' })
  word!: string;

  @Field(() => String, { description: '`expected`, `berthed`, `departed` or `cancelled`.' })
  meaning!: string;
}

const SKIP_BAD_ROWS = {
  nullable: true,
  description: 'Leave out odd and incomplete rows, in place of refusing the whole. Default false.',
};

const DEFAULTS = {
  nullable: true,
  description:
    'For what neither the source nor a stored call states. They outrank the terminal’s `importDefaults`.',
};

const CANCEL_ABSENT = {
  nullable: true,
  description:
    'The references of those of the preview’s `absentCalls` that are to be cancelled. No other call is cancelled for being absent.',
};

@InputType()
abstract class ReadOptionsInput {
  @Field(() => String, {
    nullable: true,
    description: 'Of times that state none: a name like `Europe/Madrid`, or `UTC+8`.',
  })
  timeZone?: string | null;

  @Field(() => String, {
    nullable: true,
    description: '`dmy`, `mdy` or `ymd`, for dates like 02/03/26.',
  })
  dateOrder?: string | null;

  @Field(() => Int, { nullable: true, description: 'Of the first date, where dates state none.' })
  year?: number | null;

  @Field(() => String, {
    nullable: true,
    description: '`m`, `cm`, `mm` or `ft`, for lengths, drafts or heights that state none.',
  })
  unit?: string | null;

  @Field(() => String, {
    nullable: true,
    description: '`point` or `comma`, for numbers like 1,234.',
  })
  decimalMark?: string | null;

  @Field(() => String, {
    nullable: true,
    description: 'Of text that is not Unicode, like `windows-1251`.',
  })
  encoding?: string | null;

  @Field(() => String, {
    nullable: true,
    description: '`decimal` or `minutes`, for times of day like 6.25.',
  })
  hourFractions?: string | null;

  @Field(() => String, {
    nullable: true,
    description:
      'The name of a workbook’s sheet or a page’s table, or the path of a list in JSON or XML.',
  })
  sheet?: string | null;

  @Field(() => Boolean, {
    nullable: true,
    description: 'Also read rows that are hidden, filtered away or struck out. Default false.',
  })
  includeHiddenRows?: boolean | null;

  @Field(() => [ColumnInput], {
    nullable: true,
    description: 'In place of the columns that are found by themselves.',
  })
  columns?: ColumnInput[] | null;
}

@InputType({ description: 'How to read a call list. A doubt names one of these.' })
class CallListOptionsInput extends ReadOptionsInput {
  @Field(() => [RowFilterInput], { nullable: true, description: 'A row must pass them all.' })
  filters?: RowFilterInput[] | null;

  @Field(() => [StatusWordInput], {
    nullable: true,
    description: 'Beside the usual words for a status, or in place of their meaning.',
  })
  statuses?: StatusWordInput[] | null;

  @Field(() => Float, {
    nullable: true,
    description:
      'Metres between the bollards or sections that the list numbers. Default: the berth’s step.',
  })
  bollardSpacing?: number | null;

  @Field(() => Int, {
    nullable: true,
    description: 'The number of the bollard at the start of a berth. Default 1.',
  })
  firstBollard?: number | null;
}

@InputType({ description: 'How to read a tide table. A doubt names one of these.' })
class TideTableOptionsInput extends ReadOptionsInput {
  @Field(() => Float, {
    nullable: true,
    description:
      'Metres added to every height: how far the table’s datum lies above the terminal’s.',
  })
  datumOffset?: number | null;

  @Field(() => String, {
    nullable: true,
    description:
      '`readings`, `high-low` for high and low waters, or `diurnal` for those of a tide that comes once a day.',
  })
  kind?: string | null;
}

@InputType()
abstract class UploadInput {
  @Field(() => ID, { description: 'The terminal.' })
  terminalId!: string;

  @Field(() => String, { description: 'The file’s bytes. Its kind is told by its content.' })
  base64!: string;

  @Field(() => Boolean, SKIP_BAD_ROWS)
  skipBadRows?: boolean | null;

  @Field(() => Boolean, {
    nullable: true,
    description:
      'Whether the options and defaults of the last import fill in for those not given, if the file has much the same headings. Default true.',
  })
  useLastImport?: boolean | null;
}

@InputType({ description: 'A list of calls, as CSV, XLSX, JSON, XML, HTML or text.' })
export class CallListInput extends UploadInput {
  @Field(() => CallListOptionsInput, {
    nullable: true,
    description: 'What settles the file’s doubts.',
  })
  options?: CallListOptionsInput | null;

  @Field(() => ImportDefaults, DEFAULTS)
  defaults?: ImportDefaults | null;

  @Field(() => [String], CANCEL_ABSENT)
  cancelAbsent?: string[] | null;
}

@InputType({ description: 'A tide table, as CSV, XLSX, JSON, XML, HTML or text.' })
export class TideTableInput extends UploadInput {
  @Field(() => TideTableOptionsInput, {
    nullable: true,
    description: 'What settles the file’s doubts.',
  })
  options?: TideTableOptionsInput | null;
}

@InputType({ description: 'A carrier’s DCSA Operational Vessel Schedules 3.0.' })
export class VesselSchedulesInput {
  @Field(() => ID, { description: 'The terminal. It needs a `unLocode`.' })
  terminalId!: string;

  @Field(() => Json, {
    description: 'The list of service schedules, as `/v3/service-schedules` answers.',
  })
  schedules!: unknown;

  @Field(() => ImportDefaults, DEFAULTS)
  defaults?: ImportDefaults | null;

  @Field(() => [String], CANCEL_ABSENT)
  cancelAbsent?: string[] | null;

  @Field(() => Boolean, SKIP_BAD_ROWS)
  skipBadRows?: boolean | null;
}
