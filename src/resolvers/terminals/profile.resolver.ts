import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Resolver, Root } from 'type-graphql';
import type { Terminal as TerminalRow } from '../../db/client';
import { profileInclude, profileRecord, type ProfileRecord } from '../../planning/storage/records';
import { createProfile, deleteProfile, updateProfile } from '../../planning/terminals/profiles';
import { Allow } from '../../schema/access';
import { PATCH, TargetArgs, TerminalArgs } from '../../schema/args';
import {
  CraneProfile,
  CraneProfileInput,
  CraneProfilePatch,
} from '../../schema/terminals/profile.type';
import { Terminal } from '../../schema/terminals/terminal.type';
import { type Context, transact } from '../context';
import { loadMany } from '../loaders';

@Resolver(() => Terminal)
export class ProfileResolver {
  @FieldResolver(() => [CraneProfile], {
    description: 'Its catalogue of profiles, for calls without their own.',
  })
  async profiles(@Root() { id }: TerminalRow, @Ctx() context: Context): Promise<ProfileRecord[]> {
    const rows = await loadMany(
      context,
      'profiles',
      id,
      (ids) =>
        context.db.craneProfile.findMany({
          where: { terminalId: { in: ids }, callId: null },
          include: profileInclude,
          orderBy: { id: 'asc' },
        }),
      (row) => row.terminalId,
    );
    return rows.map(profileRecord);
  }

  @Allow('PLANNER')
  @Mutation(() => CraneProfile, { description: 'Adds a profile to a terminal’s catalogue.' })
  createCraneProfile(
    @Ctx() context: Context,
    @Args(() => TerminalArgs) { terminalId }: TerminalArgs,
    @Arg('input', () => CraneProfileInput, { description: 'The new profile.' })
    input: CraneProfileInput,
  ): Promise<ProfileRecord> {
    return transact(context, createProfile, terminalId, input);
  }

  @Allow('PLANNER')
  @Mutation(() => CraneProfile, { description: 'Changes a profile in the catalogue.' })
  updateCraneProfile(
    @Ctx() context: Context,
    @Args(() => TargetArgs) target: TargetArgs,
    @Arg('input', () => CraneProfilePatch, PATCH) input: CraneProfilePatch,
  ): Promise<ProfileRecord> {
    return transact(context, updateProfile, target, input);
  }

  @Allow('PLANNER')
  @Mutation(() => ID, { description: 'Removes a profile from the catalogue and gives its id.' })
  async deleteCraneProfile(
    @Ctx() context: Context,
    @Args(() => TargetArgs) target: TargetArgs,
  ): Promise<string> {
    await transact(context, deleteProfile, target);
    return target.id;
  }
}
