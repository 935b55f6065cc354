import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from 'type-graphql';
import type { Terminal as TerminalRow, ImportDefaults as DefaultsRow } from '../../db/client';
import { seesTerminal, terminalFilter } from '../../planning/access/caller';
import { type Connection, paginate } from '../../planning/storage/paging';
import { craneRateRecord } from '../../planning/storage/records';
import { createTerminal, deleteTerminal, updateTerminal } from '../../planning/terminals/terminals';
import { Allow } from '../../schema/access';
import { PATCH, TargetArgs } from '../../schema/args';
import { connectionOf, PageArgs } from '../../schema/connection';
import type { CraneMode } from '../../schema/enums';
import { OnThread } from '../../schema/on-thread';
import { CraneRate, ImportDefaults } from '../../schema/terminals/terminal-terms';
import { TerminalInput, TerminalPatch } from '../../schema/terminals/terminal.input';
import { Terminal } from '../../schema/terminals/terminal.type';
import { type Context, transact } from '../context';
import { loadOne } from '../loaders';
import { loadTerminal } from '../schedules/loads';

const TerminalConnection = connectionOf(Terminal);

@Resolver(() => Terminal)
export class TerminalResolver {
  @Allow('VIEWER', { carriers: true })
  @Query(() => Terminal, {
    nullable: true,
    description: 'One terminal, or null if the key has none with this id.',
  })
  async terminal(
    @Ctx() context: Context,
    @Arg('id', () => ID, { description: 'The terminal.' }) id: string,
  ): Promise<TerminalRow | null> {
    if (!seesTerminal(context.caller, id)) return null;
    return loadTerminal(context, id);
  }

  @Allow('VIEWER', { carriers: true })
  @Query(() => TerminalConnection, { description: 'The key’s terminals, newest first.' })
  terminals(
    @Ctx() { db, caller }: Context,
    @Args(() => PageArgs) args: PageArgs,
  ): Promise<Connection<TerminalRow>> {
    const where = { id: terminalFilter(caller).terminalId };
    return paginate(
      args,
      { by: 'createdAt', direction: 'desc' },
      (page) => db.terminal.findMany({ ...page, where: { ...where, ...page.where } }),
      () => db.terminal.count({ where }),
    );
  }

  @FieldResolver()
  craneRate(@Root() row: TerminalRow): CraneRate {
    return craneRateRecord(row.craneRateMean, row.craneRateStdDev);
  }

  @FieldResolver()
  craneUse(@Root() { craneUse }: TerminalRow): CraneMode {
    return craneUse ?? 'profiles';
  }

  @Allow('VIEWER')
  @FieldResolver(() => ImportDefaults, {
    nullable: true,
    description: 'What an import fills in where a list of calls is silent.',
  })
  importDefaults(
    @Root() { id }: TerminalRow,
    @Ctx() context: Context,
  ): Promise<DefaultsRow | null> {
    return loadOne(
      context,
      'importDefaults',
      id,
      (ids) => context.db.importDefaults.findMany({ where: { terminalId: { in: ids } } }),
      (row) => row.terminalId,
    );
  }

  @Allow('PLANNER')
  @Mutation(() => Terminal, { description: 'Adds an empty terminal.' })
  createTerminal(
    @Ctx() context: Context,
    @Arg('input', () => TerminalInput, { description: 'The new terminal.' }) input: TerminalInput,
  ): Promise<TerminalRow> {
    return transact(context, createTerminal, input);
  }

  @Allow('PLANNER')
  @Mutation(() => Terminal, { description: 'Changes a terminal’s settings.' })
  updateTerminal(
    @Ctx() context: Context,
    @Args(() => TargetArgs) target: TargetArgs,
    @Arg('input', () => TerminalPatch, PATCH) input: TerminalPatch,
  ): Promise<TerminalRow> {
    return transact(context, updateTerminal, target, input);
  }

  @Allow('ADMIN')
  @OnThread()
  @Mutation(() => ID, {
    description:
      'Removes a terminal with all its data and schedules, and gives its id. Refused while it has unfinished runs.',
  })
  async deleteTerminal(
    @Ctx() context: Context,
    @Args(() => TargetArgs) target: TargetArgs,
  ): Promise<string> {
    await transact(context, deleteTerminal, target);
    return target.id;
  }
}
