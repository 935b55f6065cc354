import { Arg, Args, Ctx, Mutation, Query, Resolver } from 'type-graphql';
import type { Terminal as TerminalRow } from '../../db/client';
import { exportProblem } from '../../planning/exchange/export-problem';
import { importProblem } from '../../planning/exchange/import-problem';
import { Allow } from '../../schema/access';
import { TerminalArgs } from '../../schema/args';
import { Json } from '../../schema/scalars';
import { Terminal } from '../../schema/terminals/terminal.type';
import type { Problem } from '../../solver/problem';
import { type Context, transact } from '../context';

@Resolver()
export class ProblemResolver {
  @Allow('PLANNER')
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

  @Allow('VIEWER')
  @Query(() => Json, {
    description: 'A terminal and its open calls, as the problem file that `importProblem` takes.',
  })
  exportProblem(
    @Ctx() context: Context,
    @Args(() => TerminalArgs) { terminalId }: TerminalArgs,
  ): Promise<Problem> {
    return transact(context, exportProblem, terminalId);
  }
}
