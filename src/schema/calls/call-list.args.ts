import { ArgsType, Field, ID } from 'type-graphql';
import { PageArgs } from '../connection';
import { CallOrder } from '../enums';
import { DateTime } from '../scalars';
import { CallStatus } from './call-terms';

@ArgsType()
export class CallPageArgs extends PageArgs {
  @Field(() => [CallStatus], {
    nullable: true,
    description: 'Only calls with one of these statuses.',
  })
  status?: CallStatus[] | null;

  @Field(() => DateTime, {
    nullable: true,
    description: 'Only calls with an ETA at or after this.',
  })
  from?: Date | null;

  @Field(() => DateTime, { nullable: true, description: 'Only calls with an ETA before this.' })
  to?: Date | null;

  @Field(() => String, { nullable: true, description: 'Only the call with this reference.' })
  reference?: string | null;

  @Field(() => String, { nullable: true, description: 'Only this carrier’s calls.' })
  carrier?: string | null;

  @Field(() => String, {
    nullable: true,
    description: 'Only calls of the vessel with this IMO number.',
  })
  imo?: string | null;

  @Field(() => String, {
    nullable: true,
    description:
      'Only calls with each of these words somewhere in their reference, carrier, voyage number, or vessel’s name or IMO number. Case and accents do not count.',
  })
  search?: string | null;

  @Field(() => CallOrder, { defaultValue: 'ETA', description: 'What to list them by.' })
  orderBy!: keyof typeof CallOrder;

  @Field(() => Boolean, { defaultValue: false, description: 'Whether the highest comes first.' })
  descending!: boolean;

  @Field(() => ID, {
    nullable: true,
    description: 'The schedule that the orders PLANNED_BERTH and PLANNED_BERTHING go by.',
  })
  scheduleId?: string | null;
}
