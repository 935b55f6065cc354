import { Arg, Args, Ctx, Mutation, Query, Resolver } from 'type-graphql';
import type { Terminal as TerminalRow } from '../../db/client';
import { EXAMPLES } from '../../planning/examples/examples';
import { exportProblem } from '../../planning/exchange/export-problem';
import { importProblem } from '../../planning/exchange/import-problem';
import { Allow } from '../../schema/access';
import { TerminalArgs } from '../../schema/args';
import { OnThread } from '../../schema/on-thread';
import { Json } from '../../schema/scalars';
import { Example } from '../../schema/terminals/example.type';
import { Terminal } from '../../schema/terminals/terminal.type';
import type { Problem } from '../../solver/problem';
import { type Context, transact } from '../context';
import { COST } from '../field-costs';

@Resolver()
export class ProblemResolver {
  @Allow('PLANNER')
  @OnThread()
  @Mutation(() => Terminal, {
    description:
      'Adds a terminal with all that a problem file holds. A file with any fault is refused whole.',
  })
  importProblem(
    @Ctx() context: Context,
    @Arg('problem', () => Json, { description: 'The content of a problem file.' }) problem: unknown,
  ): Promise<TerminalRow> {
    return transact(context, importProblem, problem);
  }

  @Allow('PLANNER')
  @OnThread()
  @Mutation(() => Terminal, {
    complexity: COST.computed,
    description: 'Adds a fresh copy of an example, as a new terminal.',
  })
  loadExample(
    @Ctx() context: Context,
    @Arg('example', () => Example, { defaultValue: Example.UNDER_WAY, description: 'Which one.' })
    example: Example,
  ): Promise<TerminalRow> {
    return transact(context, (tx, caller) => EXAMPLES[example](tx, caller, context.limits));
  }

  @Allow('VIEWER')
  @OnThread()
  @Query(() => Json, {
    description: 'A terminal and its open calls, as the problem file that `importProblem` takes.',
  })
  exportProblem(
    @Ctx() { db, caller }: Context,
    @Args(() => TerminalArgs) { terminalId }: TerminalArgs,
  ): Promise<Problem> {
    return exportProblem(db, caller, terminalId);
  }
}
