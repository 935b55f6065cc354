// The mutations of closures, outages and bans on movements, which differ only in names and types.
import { Arg, Args, type ClassType, Ctx, ID, Mutation, Resolver } from 'type-graphql';
import type { DowntimeRecord } from '../../planning/storage/records';
import {
  CLOSURES,
  createDowntime,
  deleteDowntime,
  type Downtime,
  MOVEMENT_BANS,
  OUTAGES,
  updateDowntime,
} from '../../planning/terminals/downtime';
import { Allow } from '../../schema/access';
import { PATCH, TargetArgs } from '../../schema/args';
import {
  Closure,
  DowntimeInput,
  DowntimePatch,
  Outage,
} from '../../schema/terminals/downtime.type';
import {
  MovementBan,
  MovementBanInput,
  MovementBanPatch,
} from '../../schema/terminals/movement.type';
import { type Context, transact } from '../context';

/** The mutations are named after `type`, as in `createClosure`. */
function downtimeResolver(
  kind: Downtime,
  [type, inputType, patchType]: ClassType[],
  descriptions: Record<'create' | 'input' | 'update' | 'delete', string>,
): ClassType {
  const { ownerKind } = kind;

  @Resolver()
  class DowntimeResolver {
    @Allow('PLANNER')
    @Mutation(() => type, { name: `create${type.name}`, description: descriptions.create })
    create(
      @Ctx() context: Context,
      @Arg(`${ownerKind}Id`, () => ID, { description: `The ${ownerKind}.` }) ownerId: string,
      @Arg('input', () => inputType, { description: descriptions.input }) input: object,
    ): Promise<DowntimeRecord> {
      return transact(context, createDowntime, kind, ownerId, input);
    }

    @Allow('PLANNER')
    @Mutation(() => type, { name: `update${type.name}`, description: descriptions.update })
    update(
      @Ctx() context: Context,
      @Args(() => TargetArgs) target: TargetArgs,
      @Arg('input', () => patchType, PATCH) input: object,
    ): Promise<DowntimeRecord> {
      return transact(context, updateDowntime, kind, target, input);
    }

    @Allow('PLANNER')
    @Mutation(() => ID, { name: `delete${type.name}`, description: descriptions.delete })
    async delete(
      @Ctx() context: Context,
      @Args(() => TargetArgs) target: TargetArgs,
    ): Promise<string> {
      await transact(context, deleteDowntime, kind, target);
      return target.id;
    }
  }
  return DowntimeResolver;
}

export const DOWNTIME_RESOLVERS = [
  downtimeResolver(CLOSURES, [Closure, DowntimeInput, DowntimePatch], {
    create: 'Closes a berth, or part of it, for a time.',
    input: 'The new closure.',
    update: 'Changes a closure.',
    delete: 'Removes a closure and gives its id.',
  }),
  downtimeResolver(OUTAGES, [Outage, DowntimeInput, DowntimePatch], {
    create: 'Takes a crane out for a time.',
    input: 'The new outage.',
    update: 'Changes an outage.',
    delete: 'Removes an outage and gives its id.',
  }),
  downtimeResolver(MOVEMENT_BANS, [MovementBan, MovementBanInput, MovementBanPatch], {
    create: 'Bans berthings and departures for a time.',
    input: 'The new ban.',
    update: 'Changes a ban on movements.',
    delete: 'Removes a ban on movements and gives its id.',
  }),
];
