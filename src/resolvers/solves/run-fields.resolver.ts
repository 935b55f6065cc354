import type { GraphQLResolveInfo } from 'graphql';
import { Arg, Ctx, FieldResolver, Float, Info, Int, Resolver, Root } from 'type-graphql';
import type * as Row from '../../db/client';
import type { RunSummary } from '../../planning/runs/run-state';
import { readSchedulesOfRuns } from '../../planning/schedules/stored-schedule';
import { objectiveSettingsOf } from '../../planning/solves/solve-settings';
import { Allow } from '../../schema/access';
import { Objective, RateDistribution, RateModel, SolveMethod } from '../../schema/enums';
import { Json } from '../../schema/scalars';
import { Schedule } from '../../schema/schedules/schedule.type';
import { OverridesInput } from '../../schema/solves/overrides.input';
import { SolveEvent, SolveRun } from '../../schema/solves/solve-run.type';
import {
  DEFAULT_CONFIDENCE,
  DEFAULT_TIME_LIMIT_SECONDS,
  type SolveOptions,
} from '../../solver/options';
import type { Context } from '../context';
import { COST } from '../field-costs';
import { asWritten } from '../input-names';
import { loadMany, loadOne } from '../loaders';

function optionsOf(run: RunSummary): SolveOptions {
  return run.options as SolveOptions;
}

@Resolver(() => SolveRun)
export class RunFieldsResolver {
  @FieldResolver(() => Schedule, {
    nullable: true,
    description: 'Its result. Null until the run has finished, and if it ended without one.',
  })
  schedule(@Root() run: RunSummary, @Ctx() context: Context): Promise<Row.Schedule | null> | null {
    if (!run.finishedAt) return null;
    return loadOne(
      context,
      'schedule of run',
      run.id,
      (ids) => readSchedulesOfRuns(context.db, ids),
      (schedule) => schedule.runId,
    );
  }

  @Allow('VIEWER')
  @FieldResolver(() => [SolveEvent], {
    complexity: COST.bulky,
    description: 'Its convergence so far, in order. Old runs lose their events to pruning.',
  })
  events(
    @Root() run: RunSummary,
    @Ctx() context: Context,
    @Arg('after', () => Int, {
      nullable: true,
      description: 'Only events with a higher `sequence`.',
    })
    after: number | null | undefined,
  ): Promise<Row.SolveEvent[]> {
    return loadMany(
      context,
      ['events', after],
      run.id,
      (ids) =>
        context.db.solveEvent.findMany({
          where: { runId: { in: ids }, sequence: { gt: after ?? 0 } },
          orderBy: { sequence: 'asc' },
        }),
      (event) => event.runId,
    );
  }

  @Allow('VIEWER')
  @FieldResolver(() => SolveEvent, { nullable: true, description: 'Where the run stands.' })
  latestEvent(@Root() run: RunSummary, @Ctx() context: Context): Promise<Row.SolveEvent | null> {
    const find = async (ids: string[]): Promise<Row.SolveEvent[]> => {
      const runs = await context.db.solveRun.findMany({
        where: { id: { in: ids } },
        select: { events: { orderBy: { sequence: 'desc' }, take: 1 } },
      });
      return runs.flatMap(({ events }) => events);
    };
    return loadOne(context, 'latest event', run.id, find, (event) => event.runId);
  }

  @Allow('VIEWER')
  @FieldResolver(() => Json, {
    nullable: true,
    description: 'What a what-if supposed, as it was asked.',
  })
  overrides(@Root() run: RunSummary, @Info() { schema }: GraphQLResolveInfo): unknown {
    return asWritten(schema, OverridesInput.name, run.overrides);
  }

  @FieldResolver(() => RateModel, { description: 'How the uncertain crane rate is treated.' })
  model(@Root() run: RunSummary): string {
    return optionsOf(run).model?.toUpperCase() ?? RateModel.DETERMINISTIC;
  }

  @FieldResolver(() => Float, {
    description: 'The chance that a call’s work fits its profile, 0.5 to 1.',
  })
  confidence(@Root() run: RunSummary): number {
    return optionsOf(run).confidence ?? DEFAULT_CONFIDENCE;
  }

  @FieldResolver(() => SolveMethod, { description: 'The search method.' })
  method(@Root() run: RunSummary): string {
    return optionsOf(run).method?.toUpperCase() ?? SolveMethod.AUTO;
  }

  @FieldResolver(() => Objective, { description: 'What it minimises.' })
  objective(@Root() run: RunSummary): Objective {
    return objectiveSettingsOf(optionsOf(run)).objective;
  }

  @FieldResolver(() => RateDistribution, {
    nullable: true,
    description: 'What its search draws crane rates from. Null under the objective PLANNED.',
  })
  distribution(@Root() run: RunSummary): RateDistribution | null {
    return objectiveSettingsOf(optionsOf(run)).distribution;
  }

  @FieldResolver(() => Float, {
    nullable: true,
    description: 'The time limit in seconds. Null when only a work limit applies.',
  })
  timeLimitSeconds(@Root() run: RunSummary): number | null {
    const { timeLimitSeconds, workLimit } = optionsOf(run);
    return timeLimitSeconds ?? (workLimit === undefined ? DEFAULT_TIME_LIMIT_SECONDS : null);
  }
}
