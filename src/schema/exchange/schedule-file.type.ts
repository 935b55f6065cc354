import { Field, ObjectType, registerEnumType } from 'type-graphql';
import { Allow } from '../access';

export const ExportFormat = { CSV: 'csv', XLSX: 'xlsx', ICALENDAR: 'ics' } as const;

registerEnumType(ExportFormat, {
  name: 'ExportFormat',
  description: 'A kind of file to write a schedule as.',
  valuesConfig: {
    CSV: { description: 'A row for each call, in UTF-8.' },
    XLSX: { description: 'A workbook with a row for each call.' },
    ICALENDAR: { description: 'A calendar with an event for each stay.' },
  },
});

@Allow('VIEWER', { carriers: true })
@ObjectType({ description: 'A schedule as a file, in the terminal’s local time.' })
export class ScheduleFile {
  @Field(() => String, { description: 'A name to save it under.' })
  fileName!: string;

  @Field(() => String, { description: 'Its media type.' })
  contentType!: string;

  @Field(() => String, { description: 'Its bytes.' })
  base64!: string;
}
