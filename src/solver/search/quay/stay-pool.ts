/**
 * The stays that a better plan could use, in a model with places. A plan's objective is at least the
 * Lagrangian bound plus the reduced costs of its stays, so a stay whose reduced cost exceeds the gap is
 * in no better plan.
 */
import type { CallModel } from '../../model/call-model';
import type { SlotModel } from '../../model/slot-model';
import type { Prices } from '../../resources/prices';
import type { Budget } from '../budget';
import { NANOS_PER_PRICING_STEP, StayPricing } from './stay-pricing';
import { type Booking, bookingOf } from './working-plan';

interface Candidate {
  booking: Booking;
  reducedCost: number;
}

/**
 * Whether a program chooses positions, or only fits the vessels' lengths into each continuous berth
 * in each slot. The latter is a relaxation with far fewer stays, and often has the same optimum.
 */
export type QuayDetail = 'positions' | 'lengths';

/**
 * For each call, every stay of any plan below `cutoff`. By `lengths`, the cheapest position stands for
 * all of its berth. Undefined if there are more than `most` in all.
 */
export function listStays(
  model: SlotModel,
  calls: CallModel[],
  prices: Prices,
  cutoff: number,
  detail: QuayDetail,
  most: number,
  budget: Budget,
): Booking[][] | undefined {
  const pricing = new StayPricing(model, prices.capacity);
  pricing.setPrices(prices);
  const least = calls.map((call) => {
    let lowest = call.penalty;
    pricing.scan(call, lowest, true, (priced) => (lowest = priced));
    return lowest;
  });
  const gap = cutoff - prices.bound(least);
  let count = 0;
  const pool = calls.map((call, at) => {
    const own: Candidate[] = [];
    const limit = least[at] + gap;
    pricing.scan(
      call,
      count > most ? -Infinity : limit,
      false,
      (priced, { place, shape, from, to, departure }) => {
        const last = detail === 'lengths' ? own.at(-1)?.booking : undefined;
        // The positions of one berth and time come one after another.
        if (
          last?.place.group === place.group &&
          last.shape === shape &&
          last.from === from &&
          last.to === to &&
          last.departure === departure
        ) {
          if (last.place.cost <= place.cost) return limit;
          own.pop();
          count--;
        }
        const booking = bookingOf(call, place, shape, from, to, departure);
        // Pricing relaxes reach, so this place may have too few cranes after all.
        const hasCranes =
          shape?.cranes.every((cranes, slot) => cranes <= place.reach.inService[from + slot]) ??
          booking.slack >= 0;
        if (hasCranes) own.push({ booking, reducedCost: priced - least[at] });
        return ++count > most ? -Infinity : limit;
      },
    );
    return own.sort((a, b) => a.reducedCost - b.reducedCost);
  });
  budget.spend(pricing.steps * NANOS_PER_PRICING_STEP + count * 300);
  if (count > most) return undefined;
  if (detail === 'lengths') return pool.map((own) => own.map(({ booking }) => booking));
  const leftOut = calls.map(({ penalty }, at) => penalty - least[at]);
  return withoutHopeless(pool, leftOut, gap, budget).map((own) =>
    own.map(({ booking }) => booking),
  );
}

/**
 * Probing: a stay forces every other call onto a stay that is not in its way. It is dropped if the
 * least reduced costs of those, with its own, use up the gap. Each drop may make others hopeless.
 */
function withoutHopeless(
  pool: Candidate[][],
  leftOut: number[],
  gap: number,
  budget: Budget,
): Candidate[][] {
  const isHopeful = ({ booking, reducedCost }: Candidate, own: number): boolean => {
    let sum = reducedCost;
    for (let other = 0; other < pool.length && sum < gap; other++) {
      if (other === own) continue;
      const stays = pool[other];
      let at = 0;
      while (
        at < stays.length &&
        sum + stays[at].reducedCost < gap &&
        clash(booking, stays[at].booking)
      )
        at++;
      budget.spend(10 * at + 10);
      sum += Math.min(leftOut[other], stays.at(at)?.reducedCost ?? Infinity);
    }
    return sum < gap;
  };
  for (
    let before = Infinity, size = pool.flat().length;
    size < 0.97 * before && !budget.expired();
  ) {
    pool.forEach((stays, own) => (pool[own] = stays.filter((stay) => isHopeful(stay, own))));
    [before, size] = [size, pool.flat().length];
  }
  return pool;
}

/** Whether two stays overlap at a continuous berth. */
function clash(a: Booking, b: Booking): boolean {
  return (
    a.start < b.end &&
    b.start < a.end &&
    a.place.first < b.place.last &&
    b.place.first < a.place.last &&
    a.place.position !== undefined &&
    (a.call.berths || b.call.berths)
  );
}
