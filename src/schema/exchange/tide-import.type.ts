import { Field, Int, ObjectType } from 'type-graphql';
import { Allow } from '../access';
import { DateTime } from '../scalars';
import { Span } from '../span.type';
import { TideReading } from '../terminals/tide.type';
import { RowFault, TableReading } from './reading.type';

@Allow('PLANNER')
@ObjectType({ description: 'A tide table as it is read.' })
export class TideImport extends TableReading {
  @Field(() => String, {
    nullable: true,
    description: '`readings`, or `high-low` for high and low waters that were joined by a curve.',
  })
  kind?: string | null;

  @Field(() => String, {
    nullable: true,
    description: 'The file’s own unit: `m`, `cm`, `mm` or `ft`.',
  })
  unit?: string | null;

  @Field(() => Int, { description: 'How many readings it gives.' })
  count!: number;

  @Field(() => DateTime, { nullable: true, description: 'The time of the first reading.' })
  from?: Date | string | null;

  @Field(() => DateTime, { nullable: true, description: 'The time of the last reading.' })
  to?: Date | string | null;

  @Field(() => [TideReading], {
    description: 'In metres above the terminal’s datum, in order of time.',
  })
  readings!: TideReading[];

  @Field(() => [Span], { description: 'Where readings are missing.' })
  gaps!: Span[];

  @Field(() => [RowFault], {
    description: 'The rows that gave no reading. They refuse an import, unless it skips them.',
  })
  faults!: RowFault[];
}
