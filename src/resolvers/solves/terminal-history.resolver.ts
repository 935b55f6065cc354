import { Args, Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import type * as Row from '../../db/client';
import { runFilter, scheduleFilter } from '../../planning/access/carrier-view';
import { RUN_BULK, type RunSummary } from '../../planning/runs/run-state';
import { type Connection, type Page, paginate } from '../../planning/storage/paging';
import { Allow } from '../../schema/access';
import { PageArgs } from '../../schema/connection';
import { StudyConnection } from '../../schema/risk/study.type';
import { PublicationConnection } from '../../schema/schedules/publication.type';
import { ScheduleConnection } from '../../schema/schedules/schedule.type';
import { SolveRunConnection } from '../../schema/solves/solve-run.type';
import { RunListArgs, ScheduleListArgs } from '../../schema/solves/solve.input';
import { Terminal } from '../../schema/terminals/terminal.type';
import type { Context } from '../context';
import { loadMany, loadOne } from '../loaders';

interface Lists {
  runs: RunSummary;
  schedules: Row.Schedule;
  publications: Row.Publication;
  studies: Row.Study;
}

/** A page of one of a terminal's lists. The pages of many terminals come from one statement. */
function newestFirst<Name extends keyof Lists>(
  context: Context,
  terminalId: string,
  name: Name,
  args: PageArgs,
  where: object = {},
): Promise<Connection<Lists[Name]>> {
  const { terminal } = context.db;
  const find = async (ids: string[], page: Page): Promise<Lists[Name][]> => {
    const list = {
      ...page,
      where: { ...where, ...page.where },
      ...(name === 'runs' && { omit: RUN_BULK }),
    };
    const rows = await terminal.findMany({ where: { id: { in: ids } }, select: { [name]: list } });
    return (rows as unknown as Record<Name, Lists[Name][]>[]).flatMap((row) => row[name]);
  };
  const count = async (): Promise<number> => {
    const row = await loadOne(context, ['count', name, where], terminalId, (ids) =>
      terminal.findMany({
        where: { id: { in: ids } },
        select: { id: true, _count: { select: { [name]: { where } } } },
      }),
    );
    return row?._count[name] ?? 0;
  };
  const by = (name === 'publications' ? 'number' : 'createdAt') as keyof Lists[Name] & string;
  return paginate<Lists[Name]>(
    args,
    { by, direction: 'desc', unique: name === 'publications' },
    (page) =>
      loadMany(
        context,
        [name, where, page],
        terminalId,
        (ids) => find(ids, page),
        (row) => row.terminalId,
      ),
    count,
  );
}

/** By default a list leaves out the runs of studies, which would far outnumber a planner's own. */
function ofKinds({ kinds }: ScheduleListArgs): object {
  return { kind: kinds ? { in: kinds } : { not: 'STUDY' } };
}

@Resolver(() => Terminal)
export class TerminalHistoryResolver {
  @FieldResolver(() => SolveRunConnection, { description: 'Its runs, newest first.' })
  solveRuns(
    @Root() { id }: Row.Terminal,
    @Ctx() context: Context,
    @Args(() => RunListArgs) args: RunListArgs,
  ): Promise<Connection<RunSummary>> {
    const where = {
      ...ofKinds(args),
      ...runFilter(context.caller),
      ...(args.states && { state: { in: args.states } }),
    };
    return newestFirst(context, id, 'runs', args, where);
  }

  @FieldResolver(() => ScheduleConnection, { description: 'Its schedules, newest first.' })
  schedules(
    @Root() { id }: Row.Terminal,
    @Ctx() context: Context,
    @Args(() => ScheduleListArgs) args: ScheduleListArgs,
  ): Promise<Connection<Row.Schedule>> {
    const where = { ...ofKinds(args), ...scheduleFilter(context.caller) };
    return newestFirst(context, id, 'schedules', args, where);
  }

  @FieldResolver(() => PublicationConnection, {
    description: 'What it has published, newest first.',
  })
  publications(
    @Root() { id }: Row.Terminal,
    @Ctx() context: Context,
    @Args(() => PageArgs) args: PageArgs,
  ): Promise<Connection<Row.Publication>> {
    return newestFirst(context, id, 'publications', args);
  }

  @Allow('VIEWER')
  @FieldResolver(() => StudyConnection, { description: 'Its studies, newest first.' })
  studies(
    @Root() { id }: Row.Terminal,
    @Ctx() context: Context,
    @Args(() => PageArgs) args: PageArgs,
  ): Promise<Connection<Row.Study>> {
    return newestFirst(context, id, 'studies', args);
  }
}
