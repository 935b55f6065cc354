import { Args, Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import type { Terminal as TerminalRow } from '../../db/client';
import { type CallOrder, countCalls, findCalls, placeRules } from '../../planning/calls/call-list';
import { notFound } from '../../planning/refusal';
import { parseImo } from '../../planning/schedules/assignment-filter';
import { type Connection, paginateByPlace } from '../../planning/storage/paging';
import type { CallRecord } from '../../planning/storage/records';
import { CallPageArgs } from '../../schema/calls/call-list.args';
import { Call } from '../../schema/calls/call.type';
import { connectionOf } from '../../schema/connection';
import { Terminal } from '../../schema/terminals/terminal.type';
import { InputError } from '../../solver/input-error';
import type { Context } from '../context';
import { loadCount, loadMany } from '../loaders';
import { loadVisibleSchedule } from '../schedules/loads';

const CallConnection = connectionOf(Call);

/** An order tells of the schedule that it goes by, so the key must be allowed to see that. */
async function orderOf(
  context: Context,
  terminalId: string,
  { orderBy: by, descending, scheduleId }: CallPageArgs,
): Promise<CallOrder> {
  if (!by.startsWith('PLANNED_')) return { by, descending };
  if (!scheduleId) {
    throw new InputError([{ path: 'scheduleId', message: `is needed for the order ${by}` }]);
  }
  const schedule = await loadVisibleSchedule(context, scheduleId);
  if (schedule?.terminalId !== terminalId) throw notFound('schedule', scheduleId, 'scheduleId');
  return { by, descending, scheduleId };
}

@Resolver(() => Terminal)
export class TerminalCallsResolver {
  @FieldResolver(() => CallConnection, { description: 'Its calls, by default in order of ETA.' })
  async calls(
    @Root() { id }: TerminalRow,
    @Ctx() context: Context,
    @Args(() => CallPageArgs) args: CallPageArgs,
  ): Promise<Connection<CallRecord>> {
    const { db, caller } = context;
    const { status, from, to, reference, search } = args;
    const carriers = [args.carrier, caller.carrier];
    const filter = { status, from, to, reference, carriers, imo: parseImo(args.imo), search };
    const order = await orderOf(context, id, args);
    return paginateByPlace(
      args,
      placeRules(order),
      (after, take) =>
        loadMany(
          context,
          ['calls', filter, order, after, take],
          id,
          (ids) => findCalls(db, ids, filter, order, { after, take }),
          ({ node }) => node.terminalId,
        ),
      () =>
        loadCount(
          context,
          ['calls count', filter],
          id,
          (ids) => countCalls(db, ids, filter),
          (row) => row.terminalId,
        ),
    );
  }
}
