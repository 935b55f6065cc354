import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Resolver, Root } from 'type-graphql';
import type { Terminal as TerminalRow } from '../../db/client';
import { craneInclude, craneRecord, type CraneRecord } from '../../planning/storage/records';
import { createCrane, deleteCrane, updateCrane } from '../../planning/terminals/cranes';
import { Allow } from '../../schema/access';
import { PATCH, TargetArgs, TerminalArgs } from '../../schema/args';
import { Crane, CraneInput, CranePatch } from '../../schema/terminals/crane.type';
import { Terminal } from '../../schema/terminals/terminal.type';
import { type Context, transact } from '../context';
import { loadMany } from '../loaders';

@Resolver(() => Terminal)
export class CraneResolver {
  @FieldResolver(() => [Crane], { description: 'Its cranes, in order along the rail.' })
  async cranes(@Root() { id }: TerminalRow, @Ctx() context: Context): Promise<CraneRecord[]> {
    const rows = await loadMany(
      context,
      'cranes',
      id,
      (ids) =>
        context.db.crane.findMany({
          where: { terminalId: { in: ids } },
          include: craneInclude,
          orderBy: { position: 'asc' },
        }),
      (row) => row.terminalId,
    );
    return rows.map(craneRecord);
  }

  @Allow('PLANNER')
  @Mutation(() => Crane, { description: 'Adds a crane.' })
  createCrane(
    @Ctx() context: Context,
    @Args(() => TerminalArgs) { terminalId }: TerminalArgs,
    @Arg('input', () => CraneInput, { description: 'The new crane.' }) input: CraneInput,
  ): Promise<CraneRecord> {
    return transact(context, createCrane, terminalId, input);
  }

  @Allow('PLANNER')
  @Mutation(() => Crane, { description: 'Renames or moves a crane, or changes its reach.' })
  updateCrane(
    @Ctx() context: Context,
    @Args(() => TargetArgs) target: TargetArgs,
    @Arg('input', () => CranePatch, PATCH) input: CranePatch,
  ): Promise<CraneRecord> {
    return transact(context, updateCrane, target, input);
  }

  @Allow('PLANNER')
  @Mutation(() => ID, { description: 'Removes a crane and gives its id.' })
  async deleteCrane(
    @Ctx() context: Context,
    @Args(() => TargetArgs) target: TargetArgs,
  ): Promise<string> {
    await transact(context, deleteCrane, target);
    return target.id;
  }
}
