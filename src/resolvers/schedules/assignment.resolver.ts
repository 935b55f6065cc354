import { Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import { stayOf, type StoredAssignment } from '../../planning/schedules/stored-schedule';
import { WorkLeft } from '../../schema/calls/quay-state.type';
import { Assignment, CostBreakdown } from '../../schema/schedules/assignment.type';
import { TideWindow } from '../../schema/terminals/tide.type';
import { splitCost } from '../../solver/explain/cost-split';
import type { Terminal } from '../../solver/problem';
import { Channel, departureDraftOf } from '../../solver/rules/tide';
import type { Context } from '../context';
import { loadSolved } from './loads';
import { breakdownView } from './views';

/** A schedule's assignments share its terminal, and need not each read the tide again. */
const channels = new WeakMap<Terminal, Channel>();

async function solvedWindows(
  context: Context,
  { scheduleId }: StoredAssignment,
  draft: number | undefined,
): Promise<TideWindow[]> {
  const { terminal, horizon } = (await loadSolved(context, scheduleId)).problem;
  const channel = channels.get(terminal) ?? new Channel(terminal);
  channels.set(terminal, channel);
  return channel
    .windows(draft, Date.parse(horizon.start), Date.parse(horizon.end))
    .map(({ from, to }) => ({ from: new Date(from), to: new Date(to) }));
}

@Resolver(() => Assignment)
export class AssignmentResolver {
  @FieldResolver()
  placeCost(@Root() { placeCost }: StoredAssignment): number {
    return placeCost ?? 0;
  }

  @FieldResolver(() => CostBreakdown, {
    description: 'Its waiting, delay and cost, split by cause.',
  })
  breakdown(@Root() stay: StoredAssignment): CostBreakdown {
    return breakdownView(splitCost(stay.call, stayOf(stay)));
  }

  @FieldResolver(() => WorkLeft, {
    nullable: true,
    description:
      'For a vessel alongside in a re-plan, the work that was taken to be left. Its cranes and departure rest on this.',
  })
  async workLeft(
    @Root() stay: StoredAssignment,
    @Ctx() context: Context,
  ): Promise<WorkLeft | null> {
    const { assumptions } = (await loadSolved(context, stay.scheduleId)).records;
    return assumptions?.workLeft[stay.callId] ?? null;
  }

  @FieldResolver(() => [TideWindow], {
    description:
      'When its arrival draft passes the channel within the horizon, by the tide as solved.',
  })
  arrivalWindows(@Root() stay: StoredAssignment, @Ctx() context: Context): Promise<TideWindow[]> {
    return solvedWindows(context, stay, stay.call.arrivalDraft);
  }

  @FieldResolver(() => [TideWindow], {
    description:
      'When its departure draft passes the channel within the horizon, by the tide as solved.',
  })
  departureWindows(@Root() stay: StoredAssignment, @Ctx() context: Context): Promise<TideWindow[]> {
    return solvedWindows(context, stay, departureDraftOf(stay.call));
  }
}
