import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from 'type-graphql';
import type { Terminal as TerminalRow } from '../../db/client';
import { visible } from '../../planning/access/caller';
import {
  createVessel,
  deleteVessel,
  updateVessel,
  vesselFilter,
} from '../../planning/calls/vessels';
import { parseImo } from '../../planning/schedules/assignment-filter';
import { type Connection, paginate } from '../../planning/storage/paging';
import { vesselRecord, type VesselRecord } from '../../planning/storage/records';
import { Allow } from '../../schema/access';
import { PATCH, TargetArgs, TerminalArgs, VesselPageArgs } from '../../schema/args';
import { Vessel, VesselInput, VesselPatch } from '../../schema/calls/vessel.type';
import { connectionOf } from '../../schema/connection';
import { Terminal } from '../../schema/terminals/terminal.type';
import { type Context, transact } from '../context';
import { loadCount, loadMany } from '../loaders';

const VesselConnection = connectionOf(Vessel);

@Resolver(() => Terminal)
export class VesselResolver {
  @Allow('VIEWER', { carriers: true })
  @Query(() => Vessel, {
    nullable: true,
    description: 'One vessel, or null if the key has none with this id.',
  })
  async vessel(
    @Ctx() { db, caller }: Context,
    @Arg('id', () => ID, { description: 'The vessel.' }) id: string,
  ): Promise<VesselRecord | null> {
    const row = visible(
      caller,
      await db.vessel.findFirst({ where: { ...vesselFilter(caller), id } }),
    );
    return row && vesselRecord(row);
  }

  @FieldResolver(() => VesselConnection, { description: 'Its vessels, by name.' })
  vessels(
    @Root() { id }: TerminalRow,
    @Ctx() context: Context,
    @Args(() => VesselPageArgs) args: VesselPageArgs,
  ): Promise<Connection<Vessel>> {
    const where = { ...vesselFilter(context.caller), imo: parseImo(args.imo) };
    return paginate(
      args,
      { by: 'name', direction: 'asc' },
      (page) =>
        loadMany(
          context,
          ['vessels', where, page],
          id,
          async (ids) => {
            const terminals = await context.db.terminal.findMany({
              where: { id: { in: ids } },
              select: { vessels: { ...page, where: { ...where, ...page.where } } },
            });
            return terminals.flatMap(({ vessels }) => vessels);
          },
          (row) => row.terminalId,
        ),
      () =>
        loadCount(
          context,
          ['vessels count', where],
          id,
          (ids) =>
            context.db.vessel.groupBy({
              by: ['terminalId'],
              where: { ...where, terminalId: { in: ids } },
              _count: true,
            }),
          (row) => row.terminalId,
        ),
    );
  }

  @Allow('PLANNER')
  @Mutation(() => Vessel, {
    description: 'Adds a vessel. A call that gives its IMO number takes its length.',
  })
  createVessel(
    @Ctx() context: Context,
    @Args(() => TerminalArgs) { terminalId }: TerminalArgs,
    @Arg('input', () => VesselInput, { description: 'The new vessel.' }) input: VesselInput,
  ): Promise<VesselRecord> {
    return transact(context, createVessel, terminalId, input);
  }

  @Allow('PLANNER')
  @Mutation(() => Vessel, { description: 'Changes a vessel, for all its calls.' })
  updateVessel(
    @Ctx() context: Context,
    @Args(() => TargetArgs) target: TargetArgs,
    @Arg('input', () => VesselPatch, PATCH) input: VesselPatch,
  ): Promise<VesselRecord> {
    return transact(context, updateVessel, target, input);
  }

  @Allow('PLANNER')
  @Mutation(() => ID, { description: 'Removes a vessel that has no calls, and gives its id.' })
  async deleteVessel(
    @Ctx() context: Context,
    @Args(() => TargetArgs) target: TargetArgs,
  ): Promise<string> {
    await transact(context, deleteVessel, target);
    return target.id;
  }
}
