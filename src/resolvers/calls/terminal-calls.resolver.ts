import { Args, Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import type { Terminal as TerminalRow } from '../../db/client';
import { parseImo } from '../../planning/schedules/assignment-filter';
import { type Connection, paginate } from '../../planning/storage/paging';
import { callInclude, callRecord, type CallRecord } from '../../planning/storage/records';
import { CallPageArgs } from '../../schema/args';
import { Call } from '../../schema/calls/call.type';
import { connectionOf } from '../../schema/connection';
import { Terminal } from '../../schema/terminals/terminal.type';
import type { Context } from '../context';
import { loadCount, loadMany } from '../loaders';

const CallConnection = connectionOf(Call);

@Resolver(() => Terminal)
export class TerminalCallsResolver {
  @FieldResolver(() => CallConnection, { description: 'Its calls, in order of ETA.' })
  calls(
    @Root() { id }: TerminalRow,
    @Ctx() context: Context,
    @Args(() => CallPageArgs) args: CallPageArgs,
  ): Promise<Connection<CallRecord>> {
    const where = {
      status: { in: args.status ?? undefined },
      eta: { gte: args.from ?? undefined, lt: args.to ?? undefined },
      reference: args.reference ?? undefined,
      carrier: {
        equals: args.carrier ?? undefined,
        in: context.caller.carrier === null ? undefined : [context.caller.carrier],
      },
      vessel: { imo: parseImo(args.imo) },
    };
    return paginate(
      args,
      { by: 'eta', direction: 'asc' },
      (page) =>
        loadMany(
          context,
          ['calls', where, page],
          id,
          async (ids) => {
            const terminals = await context.db.terminal.findMany({
              where: { id: { in: ids } },
              select: {
                calls: { ...page, where: { ...where, ...page.where }, include: callInclude },
              },
            });
            return terminals.flatMap(({ calls }) => calls.map(callRecord));
          },
          (row) => row.terminalId,
        ),
      () =>
        loadCount(
          context,
          ['calls count', where],
          id,
          (ids) =>
            context.db.call.groupBy({
              by: ['terminalId'],
              where: { ...where, terminalId: { in: ids } },
              _count: true,
            }),
          (row) => row.terminalId,
        ),
    );
  }
}
