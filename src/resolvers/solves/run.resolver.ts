import { Arg, Args, Ctx, ID, Mutation, Query, Resolver, Root, Subscription } from 'type-graphql';
import { z } from 'zod';
import type * as Row from '../../db/client';
import { parseInput } from '../../formats/problem';
import { followRuns } from '../../jobs/events/follow-runs';
import { followRun } from '../../jobs/events/run-events';
import { mustSee } from '../../planning/access/caller';
import type { RunSummary } from '../../planning/runs/run-state';
import { cancelSolve, startSolve } from '../../planning/solves/start-solve';
import { Allow } from '../../schema/access';
import { TerminalArgs } from '../../schema/args';
import { SolveEvent, SolveRun } from '../../schema/solves/solve-run.type';
import { ProgressArgs, StartSolveInput } from '../../schema/solves/solve.input';
import type { Context } from '../context';
import { rethrowUnderInput } from '../errors';
import { assertTerminal, loadRun, loadVisibleRun } from '../schedules/loads';

/** type-graphql validates nothing before a custom `subscribe`, so this does. */
async function followProgress(
  context: Context,
  { runId, after }: ProgressArgs,
): Promise<AsyncIterableIterator<Row.SolveEvent>> {
  parseInput(z.int().min(0).nullish(), after, 'after');
  mustSee(context.caller, await loadRun(context, runId), 'run', runId);
  return followRun(context, runId, after);
}

async function followTerminalRuns(
  context: Context,
  { terminalId }: TerminalArgs,
): Promise<AsyncIterableIterator<RunSummary>> {
  const since = new Date();
  await assertTerminal(context, terminalId);
  return followRuns(context, context.caller, terminalId, since);
}

@Resolver()
export class RunResolver {
  @Allow('VIEWER', { carriers: true })
  @Query(() => SolveRun, {
    nullable: true,
    description: 'One run, or null if the key has none with this id.',
  })
  solveRun(
    @Ctx() context: Context,
    @Arg('id', () => ID, { description: 'The run.' }) id: string,
  ): Promise<RunSummary | null> {
    return loadVisibleRun(context, id);
  }

  @Allow('PLANNER')
  @Mutation(() => SolveRun, {
    description: 'Takes a snapshot of a terminal and queues its solve. It returns at once.',
  })
  startSolve(
    @Ctx() { db, limits, caller }: Context,
    @Arg('input', () => StartSolveInput, { description: 'What to solve, and how.' })
    input: StartSolveInput,
  ): Promise<RunSummary> {
    return db.$transaction((tx) => startSolve(tx, limits, caller, input)).catch(rethrowUnderInput);
  }

  @Allow('PLANNER')
  @Mutation(() => SolveRun, {
    description: 'Stops a run, and keeps its best schedule so far. A finished run stays as it is.',
  })
  cancelSolve(
    @Ctx() { db, caller }: Context,
    @Arg('id', () => ID, { description: 'The run.' }) id: string,
  ): Promise<RunSummary> {
    return cancelSolve(db, caller, id);
  }

  @Allow('VIEWER')
  @Subscription(() => SolveEvent, {
    description: 'Each event of a run, once and in order. The one with a final state is the last.',
    subscribe: ({ context, args }) => followProgress(context as Context, args as ProgressArgs),
  })
  solveProgress(
    @Args(() => ProgressArgs) _args: ProgressArgs,
    @Root() event: Row.SolveEvent,
  ): Row.SolveEvent {
    return event;
  }

  @Allow('VIEWER', { carriers: true })
  @Subscription(() => SolveRun, {
    description:
      'A terminal’s unfinished runs, then any run whose state changes. A brief state may be skipped, but never the final one. Ends when the terminal is removed.',
    subscribe: ({ context, args }) => followTerminalRuns(context as Context, args as TerminalArgs),
  })
  runChanged(@Args(() => TerminalArgs) _args: TerminalArgs, @Root() run: RunSummary): RunSummary {
    return run;
  }
}
