import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Resolver, Root } from 'type-graphql';
import type { Terminal as TerminalRow } from '../../db/client';
import { berthInclude, berthRecord, type BerthRecord } from '../../planning/storage/records';
import { createBerth, deleteBerth, updateBerth } from '../../planning/terminals/berths';
import { Allow } from '../../schema/access';
import { PATCH, TargetArgs, TerminalArgs } from '../../schema/args';
import { Berth, BerthInput, BerthPatch } from '../../schema/terminals/berth.type';
import { Terminal } from '../../schema/terminals/terminal.type';
import { type Context, transact } from '../context';
import { loadMany } from '../loaders';

@Resolver(() => Berth)
export class BerthFieldsResolver {
  @FieldResolver()
  shallows(@Root() { shallows = [] }: BerthRecord): Berth['shallows'] {
    return shallows;
  }
}

@Resolver(() => Terminal)
export class BerthResolver {
  @FieldResolver(() => [Berth], { description: 'Its berths, in order along the quay.' })
  async berths(@Root() { id }: TerminalRow, @Ctx() context: Context): Promise<BerthRecord[]> {
    const rows = await loadMany(
      context,
      'berths',
      id,
      (ids) =>
        context.db.berth.findMany({
          where: { terminalId: { in: ids } },
          include: berthInclude,
          orderBy: { position: 'asc' },
        }),
      (row) => row.terminalId,
    );
    return rows.map(berthRecord);
  }

  @Allow('PLANNER')
  @Mutation(() => Berth, { description: 'Adds a berth.' })
  createBerth(
    @Ctx() context: Context,
    @Args(() => TerminalArgs) { terminalId }: TerminalArgs,
    @Arg('input', () => BerthInput, { description: 'The new berth.' }) input: BerthInput,
  ): Promise<BerthRecord> {
    return transact(context, createBerth, terminalId, input);
  }

  @Allow('PLANNER')
  @Mutation(() => Berth, {
    description:
      'Changes or moves a berth. Calls, profiles and cranes follow a new name. Refused if a closure, a reach or a pinned position would no longer lie on it.',
  })
  updateBerth(
    @Ctx() context: Context,
    @Args(() => TargetArgs) target: TargetArgs,
    @Arg('input', () => BerthPatch, PATCH) input: BerthPatch,
  ): Promise<BerthRecord> {
    return transact(context, updateBerth, target, input);
  }

  @Allow('PLANNER')
  @Mutation(() => ID, {
    description:
      'Removes a berth and gives its id. Refused while an open call, a profile or a crane has no other, or an open call prefers it.',
  })
  async deleteBerth(
    @Ctx() context: Context,
    @Args(() => TargetArgs) target: TargetArgs,
  ): Promise<string> {
    await transact(context, deleteBerth, target);
    return target.id;
  }
}
