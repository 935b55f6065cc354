import { ArgsType, Field, ID, registerEnumType } from 'type-graphql';
import { PageArgs } from '../connection';
import { DateTime } from '../scalars';
import { CallStatus } from './call-terms';

const ORDERS = {
  ETA: 'By ETA.',
  ETD: 'By ETD.',
  VESSEL: 'By the vessel’s name.',
  REFERENCE: 'By reference.',
  CARRIER: 'By carrier.',
  STATUS: 'Expected, berthed, departed, and then cancelled.',
  WORKLOAD: 'By workload.',
  LENGTH: 'By the vessel’s length.',
  ARRIVAL_DRAFT: 'By arrival draft.',
  PLANNED_BERTH: 'By its berth in `scheduleId`, along the quay, and then by its berthing there.',
  PLANNED_BERTHING: 'By its berthing in `scheduleId`.',
};

type CallOrder = keyof typeof ORDERS;
const CallOrder = Object.fromEntries(Object.keys(ORDERS).map((name) => [name, name]));

registerEnumType(CallOrder, {
  name: 'CallOrder',
  description:
    'What calls are listed by. Calls that lack the value come last in either direction, and equal ones go by ETA.',
  valuesConfig: Object.fromEntries(
    Object.entries(ORDERS).map(([name, description]) => [name, { description }]),
  ),
});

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
      'Only calls with each of these words somewhere in their reference, carrier, or vessel’s name or IMO number. Case and accents do not count.',
  })
  search?: string | null;

  @Field(() => CallOrder, { defaultValue: 'ETA', description: 'What to list them by.' })
  orderBy!: CallOrder;

  @Field(() => Boolean, { defaultValue: false, description: 'Whether the highest comes first.' })
  descending!: boolean;

  @Field(() => ID, {
    nullable: true,
    description: 'The schedule that the orders PLANNED_BERTH and PLANNED_BERTHING go by.',
  })
  scheduleId?: string | null;
}
