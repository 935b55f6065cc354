import { Arg, Args, Ctx, FieldResolver, Mutation, Resolver, Root } from 'type-graphql';
import type * as Row from '../../db/client';
import { assertRange } from '../../planning/schedules/assignment-filter';
import { type DraftSettings, draftSettingsOf, setAutoDraft } from '../../planning/solves/drafts';
import { Allow } from '../../schema/access';
import { TerminalArgs } from '../../schema/args';
import { RateEstimate, RateEstimateArgs } from '../../schema/risk/rate-estimate.type';
import { Publication } from '../../schema/schedules/publication.type';
import { Schedule } from '../../schema/schedules/schedule.type';
import { AutoDraft } from '../../schema/solves/auto-draft.type';
import { AutoDraftInput } from '../../schema/solves/solve.input';
import { Terminal } from '../../schema/terminals/terminal.type';
import { estimateCraneRate } from '../../solver/risk/estimate-rate';
import { type Context, transact } from '../context';
import { rethrowUnderInput } from '../errors';
import { loadMany, loadOne } from '../loaders';
import { loadPublished } from './loads';

@Resolver(() => Terminal)
export class TerminalPlanResolver {
  @FieldResolver(() => Publication, {
    nullable: true,
    description: 'Its publication in force, if any.',
  })
  publishedPlan(
    @Root() { id }: Row.Terminal,
    @Ctx() context: Context,
  ): Promise<Row.Publication | null> {
    return loadPublished(context, id);
  }

  @FieldResolver(() => Schedule, {
    nullable: true,
    description: 'The schedule of `publishedPlan`.',
  })
  async publishedSchedule(
    @Root() { id }: Row.Terminal,
    @Ctx() context: Context,
  ): Promise<Row.Schedule | null> {
    return (await loadPublished(context, id))?.schedule ?? null;
  }

  @Allow('VIEWER')
  @FieldResolver(() => AutoDraft, {
    nullable: true,
    description: 'How it drafts a new plan when its data changes. Null: it does not.',
  })
  async autoDraft(
    @Root() { id }: Row.Terminal,
    @Ctx() context: Context,
  ): Promise<DraftSettings | null> {
    const find = (ids: string[]): Promise<Row.AutoDraft[]> =>
      context.db.autoDraft.findMany({ where: { terminalId: { in: ids } } });
    const wish = await loadOne(context, 'auto draft', id, find, (row) => row.terminalId);
    return wish && draftSettingsOf(wish);
  }

  @Allow('PLANNER')
  @Mutation(() => AutoDraft, {
    nullable: true,
    description:
      'Has a terminal draft a new plan whenever its data changes. A draft is never published by itself.',
  })
  setAutoDraft(
    @Ctx() context: Context,
    @Args(() => TerminalArgs) { terminalId }: TerminalArgs,
    @Arg('input', () => AutoDraftInput, {
      nullable: true,
      description: 'How to draft. Null turns it off.',
    })
    input: AutoDraftInput | null | undefined,
  ): Promise<DraftSettings | null> {
    return transact(context, setAutoDraft, context.limits, terminalId, input ?? null).catch(
      rethrowUnderInput,
    );
  }

  @Allow('VIEWER')
  @FieldResolver(() => RateEstimate, {
    description: 'Its crane rate, as its recorded calls show it.',
  })
  async rateEstimate(
    @Root() { id }: Row.Terminal,
    @Ctx() context: Context,
    @Args(() => RateEstimateArgs) range: RateEstimateArgs,
  ): Promise<object> {
    assertRange(range);
    const actualDeparture = { gte: range.from ?? undefined, lt: range.to ?? undefined };
    const calls = await loadMany(
      context,
      ['recorded work', actualDeparture],
      id,
      (ids) =>
        context.db.call.findMany({
          where: {
            terminalId: { in: ids },
            status: 'DEPARTED',
            actualCraneHours: { gt: 0 },
            actualDeparture,
          },
          select: { terminalId: true, workload: true, actualCraneHours: true },
        }),
      (call) => call.terminalId,
    );
    return estimateCraneRate(
      calls.map(({ workload, actualCraneHours }) => ({
        workload,
        craneHours: actualCraneHours ?? 0,
      })),
    );
  }
}
