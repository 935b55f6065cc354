import { Arg, Args, Ctx, FieldResolver, Int, Mutation, Resolver, Root } from 'type-graphql';
import type { Terminal as TerminalRow, TideCycle as CycleRow } from '../../db/client';
import { type Connection, paginate } from '../../planning/storage/paging';
import { deleteTide, storeCheckedTide, storeTide } from '../../planning/tides/tide';
import { assertReadable, coverage, type Stretch } from '../../planning/tides/tide-queries';
import { Allow } from '../../schema/access';
import { CyclePageArgs, SpanArgs, TerminalArgs } from '../../schema/args';
import { connectionOf } from '../../schema/connection';
import { Span } from '../../schema/span.type';
import { Terminal } from '../../schema/terminals/terminal.type';
import { StoredTide, TideCycle, TideReading } from '../../schema/terminals/tide.type';
import { type Context, transact } from '../context';
import { loadCount, loadMany } from '../loaders';

const TideCycleConnection = connectionOf(TideCycle);

const READINGS = {
  description: 'In any order. The tide is linear between two that are up to three hours apart.',
};

@Resolver(() => Terminal)
export class TideResolver {
  @FieldResolver(() => [TideReading], {
    description: 'Its tide readings in a span of up to 366 days, in order of time.',
  })
  tideReadings(
    @Root() { id }: TerminalRow,
    @Ctx() context: Context,
    @Args(() => SpanArgs) { from, to }: SpanArgs,
  ): Promise<TideReading[]> {
    assertReadable({ from, to });
    return loadMany(
      context,
      ['tideReadings', from, to],
      id,
      (ids) =>
        context.db.tideReading.findMany({
          where: { terminalId: { in: ids }, time: { gte: from, lt: to } },
          orderBy: { time: 'asc' },
        }),
      (row) => row.terminalId,
    );
  }

  @FieldResolver(() => TideCycleConnection, {
    description: 'Its tide cycles, in order of time.',
  })
  tideCycles(
    @Root() { id }: TerminalRow,
    @Ctx() context: Context,
    @Args(() => CyclePageArgs) args: CyclePageArgs,
  ): Promise<Connection<CycleRow>> {
    const where = { to: { gt: args.from ?? undefined }, from: { lt: args.to ?? undefined } };
    return paginate(
      args,
      { by: 'from', direction: 'asc', unique: true },
      (page) =>
        loadMany(
          context,
          ['tideCycles', where, page],
          id,
          async (ids) => {
            const terminals = await context.db.terminal.findMany({
              where: { id: { in: ids } },
              select: { tideCycles: { ...page, where: { ...where, ...page.where } } },
            });
            return terminals.flatMap(({ tideCycles }) => tideCycles);
          },
          (row) => row.terminalId,
        ),
      () =>
        loadCount(
          context,
          ['tideCycles count', where],
          id,
          (ids) =>
            context.db.tideCycle.groupBy({
              by: ['terminalId'],
              where: { ...where, terminalId: { in: ids } },
              _count: true,
            }),
          (row) => row.terminalId,
        ),
    );
  }

  @FieldResolver(() => [Span], {
    description: 'The spans that its readings cover, without a gap of over three hours.',
  })
  async tideCoverage(@Root() { id }: TerminalRow, @Ctx() context: Context): Promise<Stretch[]> {
    const cycles = await loadMany(
      context,
      'tideCoverage',
      id,
      (ids) =>
        context.db.tideCycle.findMany({
          where: { terminalId: { in: ids } },
          orderBy: { from: 'asc' },
        }),
      (row) => row.terminalId,
    );
    return coverage(cycles);
  }

  @Allow('PLANNER')
  @Mutation(() => StoredTide, {
    description:
      'Replaces the tide from the first of these readings to the last, and warns if they are not like a tide.',
  })
  storeTideReadings(
    @Ctx() context: Context,
    @Args(() => TerminalArgs) { terminalId }: TerminalArgs,
    @Arg('readings', () => [TideReading], READINGS) readings: TideReading[],
  ): Promise<StoredTide> {
    return transact(context, storeCheckedTide, terminalId, readings);
  }

  @Allow('PLANNER')
  @Mutation(() => Int, {
    description: 'As `storeTideReadings`, but it gives only their number.',
  })
  setTideReadings(
    @Ctx() context: Context,
    @Args(() => TerminalArgs) { terminalId }: TerminalArgs,
    @Arg('readings', () => [TideReading], READINGS) readings: TideReading[],
  ): Promise<number> {
    return transact(context, storeTide, terminalId, readings);
  }

  @Allow('PLANNER')
  @Mutation(() => Int, {
    description: 'Removes the tide readings in a span, and gives their number.',
  })
  deleteTideReadings(
    @Ctx() context: Context,
    @Args(() => TerminalArgs) { terminalId }: TerminalArgs,
    @Args(() => SpanArgs) span: SpanArgs,
  ): Promise<number> {
    return transact(context, deleteTide, terminalId, span);
  }
}
