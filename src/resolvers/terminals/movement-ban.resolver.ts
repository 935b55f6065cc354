import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Resolver, Root } from 'type-graphql';
import type { Terminal as TerminalRow } from '../../db/client';
import {
  downtimeRecord,
  type DowntimeRecord,
  inOrderOfEntry,
} from '../../planning/storage/records';
import {
  createDowntime,
  deleteDowntime,
  MOVEMENT_BANS,
  updateDowntime,
} from '../../planning/terminals/downtime';
import { Allow } from '../../schema/access';
import { PATCH, TargetArgs, TerminalArgs } from '../../schema/args';
import {
  MovementBan,
  MovementBanInput,
  MovementBanPatch,
} from '../../schema/terminals/movement.type';
import { Terminal } from '../../schema/terminals/terminal.type';
import { type Context, transact } from '../context';
import { loadMany } from '../loaders';

@Resolver(() => Terminal)
export class MovementBanResolver {
  @FieldResolver(() => [MovementBan], {
    description: 'When vessels may not berth or leave, in order of entry.',
  })
  async movementBans(
    @Root() { id }: TerminalRow,
    @Ctx() context: Context,
  ): Promise<DowntimeRecord[]> {
    const rows = await loadMany(
      context,
      'movement bans',
      id,
      (ids) =>
        context.db.movementBan.findMany({ where: { terminalId: { in: ids } }, ...inOrderOfEntry }),
      (row) => row.terminalId,
    );
    return rows.map(downtimeRecord);
  }

  @Allow('PLANNER')
  @Mutation(() => MovementBan, { description: 'Bans berthings and departures for a time.' })
  createMovementBan(
    @Ctx() context: Context,
    @Args(() => TerminalArgs) { terminalId }: TerminalArgs,
    @Arg('input', () => MovementBanInput, { description: 'The new ban.' }) input: MovementBanInput,
  ): Promise<DowntimeRecord> {
    return transact(context, createDowntime, MOVEMENT_BANS, terminalId, input);
  }

  @Allow('PLANNER')
  @Mutation(() => MovementBan, { description: 'Changes a ban on movements.' })
  updateMovementBan(
    @Ctx() context: Context,
    @Args(() => TargetArgs) target: TargetArgs,
    @Arg('input', () => MovementBanPatch, PATCH) input: MovementBanPatch,
  ): Promise<DowntimeRecord> {
    return transact(context, updateDowntime, MOVEMENT_BANS, target, input);
  }

  @Allow('PLANNER')
  @Mutation(() => ID, { description: 'Removes a ban on movements and gives its id.' })
  async deleteMovementBan(
    @Ctx() context: Context,
    @Args(() => TargetArgs) target: TargetArgs,
  ): Promise<string> {
    await transact(context, deleteDowntime, MOVEMENT_BANS, target);
    return target.id;
  }
}
