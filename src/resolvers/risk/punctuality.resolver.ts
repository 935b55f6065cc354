import { Args, Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import type * as Row from '../../db/client';
import { requireCarrier } from '../../planning/access/caller';
import { ownPunctuality } from '../../planning/access/carrier-view';
import { readArrivals, readEtaHistories } from '../../planning/calls/eta-history';
import { assertRange } from '../../planning/schedules/assignment-filter';
import type { CallRecord } from '../../planning/storage/records';
import { terminalFigures } from '../../planning/storage/to-problem';
import { Call } from '../../schema/calls/call.type';
import {
  type CarrierPunctuality,
  EtaRevision,
  PunctualityEstimate,
  PunctualityEstimateArgs,
} from '../../schema/risk/punctuality.type';
import { Terminal } from '../../schema/terminals/terminal.type';
import { estimatePunctuality } from '../../solver/risk/estimate-punctuality';
import type { Context } from '../context';
import { COST } from '../field-costs';
import { loadMany } from '../loaders';

@Resolver(() => Terminal)
export class PunctualityResolver {
  @FieldResolver()
  carrierPunctuality(@Root() row: Row.Terminal, @Ctx() { caller }: Context): CarrierPunctuality[] {
    return ownPunctuality(caller, terminalFigures(row).carrierPunctuality);
  }

  @FieldResolver(() => PunctualityEstimate, {
    complexity: COST.bulky,
    description: 'How late its ships are, as their ETAs show it. It changes nothing.',
  })
  async punctualityEstimate(
    @Root() { id }: Row.Terminal,
    @Ctx() context: Context,
    @Args(() => PunctualityEstimateArgs) args: PunctualityEstimateArgs,
  ): Promise<PunctualityEstimate> {
    assertRange(args);
    const filter = {
      from: args.from,
      to: args.to,
      carrier: args.carrier ?? context.caller.carrier,
    };
    requireCarrier(context.caller, filter.carrier, 'carrier');
    const arrivals = await loadMany(
      context,
      ['arrivals', filter],
      id,
      (ids) => readArrivals(context.db, ids, filter),
      (call) => call.terminalId,
    );
    return estimatePunctuality(arrivals);
  }
}

@Resolver(() => Call)
export class EtaHistoryResolver {
  @FieldResolver(() => [EtaRevision], {
    description:
      'Each ETA that the stored call has had, oldest first, up to today’s. Empty once it is removed.',
  })
  etaHistory(@Root() { id }: CallRecord, @Ctx() context: Context): Promise<EtaRevision[]> {
    const find = (ids: string[]): Promise<Row.EtaRevision[]> =>
      readEtaHistories(context.db, context.caller, ids);
    return loadMany(context, 'ETA history', id, find, (revision) => revision.callId);
  }
}
