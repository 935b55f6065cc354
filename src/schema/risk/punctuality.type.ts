import { ArgsType, Field, Float, InputType, Int, ObjectType } from 'type-graphql';
import { Allow } from '../access';
import { DateTime } from '../scalars';

const ROW = {
  description:
    'How late ships are when their ETA lies so many days ahead. Between two rows the figures change evenly, and beyond the first or the last they stay.',
};

@Allow('VIEWER', { carriers: true })
@ObjectType(ROW)
@InputType('PunctualityRowInput', ROW)
export class PunctualityRow {
  @Field(() => Float, {
    description: 'Days of 24 hours until the ETA, from 0 to 365. It rises from row to row.',
  })
  daysAhead!: number;

  @Field(() => Float, { description: 'The chance of being on time, from 0 to 1.' })
  onTime!: number;

  @Field(() => Float, {
    description: 'The mean lateness of the ships that are not on time, in hours, up to 168.',
  })
  meanLateHours!: number;
}

const OF_CARRIER = { description: 'How late one carrier’s ships are at a terminal.' };

@Allow('VIEWER', { carriers: true })
@ObjectType(OF_CARRIER)
@InputType('CarrierPunctualityInput', OF_CARRIER)
export class CarrierPunctuality {
  @Field(() => String, { description: 'The carrier, exactly as its calls name it.' })
  carrier!: string;

  @Field(() => [PunctualityRow], { description: 'In place of the terminal’s. Up to 30 rows.' })
  punctuality!: PunctualityRow[];
}

@Allow('VIEWER', { carriers: true })
@ObjectType({ description: 'An ETA that a call has had.' })
export class EtaRevision {
  @Field(() => DateTime, { description: 'The estimated arrival.' })
  eta!: Date;

  @Field(() => DateTime, { description: 'When the terminal learnt of it.' })
  statedAt!: Date;
}

@Allow('VIEWER', { carriers: true })
@ObjectType({ description: 'A row of punctuality, as past calls show it.' })
class EstimatedPunctualityRow extends PunctualityRow {
  @Field(() => Int, { description: 'The number of calls that had an ETA so far ahead.' })
  sampleSize!: number;
}

@Allow('VIEWER', { carriers: true })
@ObjectType({
  description:
    'Punctuality, estimated from the ETAs of calls that have berthed. On time is at most 2 hours late.',
})
export class PunctualityEstimate {
  @Field(() => Int, { description: 'The number of calls that count in at least one row.' })
  sampleSize!: number;

  @Field(() => [EstimatedPunctualityRow], {
    description:
      'The rows that have a call. Without their `sampleSize`, they can be stored as a `punctuality`.',
  })
  rows!: EstimatedPunctualityRow[];
}

@ArgsType()
export class PunctualityEstimateArgs {
  @Field(() => String, {
    nullable: true,
    description: 'Only this carrier’s calls. A carrier’s key gets only its own.',
  })
  carrier?: string | null;

  @Field(() => DateTime, {
    nullable: true,
    description: 'Only calls that berthed at or after this.',
  })
  from?: Date | null;

  @Field(() => DateTime, { nullable: true, description: 'Only calls that berthed before this.' })
  to?: Date | null;
}
