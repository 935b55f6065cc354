import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from 'type-graphql';
import { carrierFilter, terminalFilter } from '../../planning/access/caller';
import {
  closeCalls,
  createCall,
  deleteCall,
  recordActuals,
  updateCall,
  type WrittenCall,
} from '../../planning/calls/calls';
import type { EditedCalls } from '../../planning/calls/edit-calls';
import { upsertCalls } from '../../planning/calls/upsert-calls';
import { readWarnings } from '../../planning/quay-state/doubts';
import {
  type CallFields,
  callInclude,
  callRecord,
  type CallRecord,
} from '../../planning/storage/records';
import {
  type CallWindows,
  tideWindows,
  type WindowRequest,
  windowStretch,
} from '../../planning/tides/tide-queries';
import { Allow } from '../../schema/access';
import { PATCH, TargetArgs, TerminalArgs, WindowArgs } from '../../schema/args';
import { Pin } from '../../schema/calls/call-terms';
import {
  ActualsInput,
  CallInput,
  CallPatch,
  CallUpsertInput,
  CloseCallsInput,
} from '../../schema/calls/call.input';
import { Call, CallUpsertResult } from '../../schema/calls/call.type';
import { TideWindows } from '../../schema/terminals/tide.type';
import { type Context, transact } from '../context';
import { loadBatched, loadOne } from '../loaders';

/** These compile only while the API can show and change every field that a call can have. */
export type ServedCall = Pick<Call, keyof CallFields>;
export type WritableCall = Pick<CallPatch, keyof CallFields>;

@Resolver(() => Call)
export class CallResolver {
  @Allow('VIEWER', { carriers: true })
  @Query(() => Call, {
    nullable: true,
    description: 'One call as it is now, or null if the key has none with this id.',
  })
  async call(
    @Ctx() context: Context,
    @Arg('id', () => ID, { description: 'The call.' }) id: string,
  ): Promise<CallRecord | null> {
    const { db, caller } = context;
    const row = await loadOne(context, 'call', id, (ids) =>
      db.call.findMany({
        where: { id: { in: ids }, ...terminalFilter(caller), ...carrierFilter(caller) },
        include: callInclude,
      }),
    );
    return row && callRecord(row);
  }

  @FieldResolver(() => TideWindows, {
    description: 'When its drafts can pass the channel, by the tide as it is stored now.',
  })
  tideWindows(
    @Root() call: CallRecord,
    @Ctx() context: Context,
    @Args(() => WindowArgs) args: WindowArgs,
  ): Promise<CallWindows> {
    const request: WindowRequest = { call, ...windowStretch(call, args) };
    return loadBatched(context, 'tideWindows', request, (requests) =>
      tideWindows(context.db, requests),
    );
  }

  @FieldResolver(() => [String], {
    description:
      'What is doubtful about the call as it is stored now, such as an ETA that is years off. Ask for this with each write.',
  })
  async warnings(@Root() call: WrittenCall, @Ctx() context: Context): Promise<string[]> {
    const doubts = await loadBatched(context, 'call warnings', call, async (calls) => {
      const terminalIds = [...new Set(calls.map(({ terminalId }) => terminalId))];
      const warnings = await readWarnings(context.db, context.caller, terminalIds);
      return calls.map(({ id }) => warnings.get(id) ?? []);
    });
    return [...(call.writeWarnings ?? []), ...doubts];
  }

  @Allow('FLEET', { carriers: true })
  @Mutation(() => Call, { description: 'Adds a call.' })
  createCall(
    @Ctx() context: Context,
    @Args(() => TerminalArgs) { terminalId }: TerminalArgs,
    @Arg('input', () => CallInput, { description: 'The new call.' }) input: CallInput,
  ): Promise<CallRecord> {
    return transact(context, createCall, terminalId, input);
  }

  @Allow('FLEET', { carriers: true })
  @Mutation(() => Call, {
    description: 'Changes a call. Its pin and priority need the role `PLANNER`.',
  })
  updateCall(
    @Ctx() context: Context,
    @Args(() => TargetArgs) target: TargetArgs,
    @Arg('input', () => CallPatch, PATCH) input: CallPatch,
  ): Promise<CallRecord> {
    return transact(context, updateCall, target, input);
  }

  @Allow('PLANNER')
  @Mutation(() => ID, {
    description: 'Removes a call and gives its id. Schedules keep their copy of it.',
  })
  async deleteCall(
    @Ctx() context: Context,
    @Args(() => TargetArgs) target: TargetArgs,
  ): Promise<string> {
    await transact(context, deleteCall, target);
    return target.id;
  }

  @Allow('FLEET', { carriers: true })
  @Mutation(() => CallUpsertResult, {
    description: 'Adds and changes calls by their references: all or nothing, and safe to repeat.',
  })
  upsertCalls(
    @Ctx() context: Context,
    @Args(() => TerminalArgs) { terminalId }: TerminalArgs,
    @Arg('calls', () => [CallUpsertInput], {
      description: 'The calls. In a stored one, a field left out is kept, and null clears it.',
    })
    calls: CallUpsertInput[],
  ): Promise<EditedCalls> {
    return transact(context, upsertCalls, terminalId, calls);
  }

  @Allow('FLEET', { carriers: true })
  @Mutation(() => Call, {
    description: 'Records a call’s real berthing, work remaining or departure.',
  })
  recordActuals(
    @Ctx() context: Context,
    @Args(() => TargetArgs) target: TargetArgs,
    @Arg('input', () => ActualsInput, PATCH) input: ActualsInput,
  ): Promise<CallRecord> {
    return transact(context, recordActuals, target, input);
  }

  @Allow('PLANNER')
  @Mutation(() => CallUpsertResult, {
    description:
      'Closes many calls at once, as departed or cancelled, without actual times. It is for calls whose end nobody recorded.',
  })
  closeCalls(
    @Ctx() context: Context,
    @Arg('input', () => CloseCallsInput, { description: 'Which calls.' }) input: CloseCallsInput,
  ): Promise<EditedCalls> {
    return transact(context, closeCalls, input);
  }

  @Allow('PLANNER')
  @Mutation(() => Call, {
    description:
      'Pins a call. A pin that cannot hold is refused, with the rule and the calls in its way.',
  })
  pinCall(
    @Ctx() context: Context,
    @Args(() => TargetArgs) target: TargetArgs,
    @Arg('pin', () => Pin, { description: 'What solves must keep. It replaces any earlier pin.' })
    pin: Pin,
  ): Promise<CallRecord> {
    return transact(context, updateCall, target, { pin }, '');
  }

  @Allow('PLANNER')
  @Mutation(() => Call, { description: 'Takes a call’s pin away.' })
  unpinCall(
    @Ctx() context: Context,
    @Args(() => TargetArgs) target: TargetArgs,
  ): Promise<CallRecord> {
    return transact(context, updateCall, target, { pin: null });
  }
}
