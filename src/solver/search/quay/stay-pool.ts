/**
 * The stays that a better plan could use, in a model with places. A plan's objective is at least the
 * Lagrangian bound plus the reduced costs of its stays, so a stay whose reduced cost exceeds the gap is
 * in no better plan.
 */
import type { CallModel } from '../../model/call-model';
import type { Place } from '../../model/column';
import type { SlotModel } from '../../model/slot-model';
import type { Prices } from '../../resources/prices';
import type { Budget } from '../budget';
import { NANOS_PER_PRICING_STEP, type StayChoice, StayPricing } from './stay-pricing';
import { type Booking, bookingOf } from './working-plan';

interface Candidate {
  booking: PooledStay;
  reducedCost: number;
}

/**
 * How an integer program treats the positions at a continuous berth.
 *
 * - `positions`: each is a stay of its own. The LP is strong, but the stays are many.
 * - `lengths`: the vessels' lengths need only fit into the berth in each slot. This is a relaxation with
 *   far fewer stays, and where positions cost nothing it often has the same optimum.
 * - `order`: `lengths`, with a variable for each vessel's position and for the order of each pair.
 */
export type QuayDetail = 'positions' | 'lengths' | 'order';

/** A stay that stands for the same stay at each place of a run. Its own place is the cheapest of them. */
export interface PooledStay extends Booking {
  run?: { first: Place; last: Place };
}

/**
 * For each call, every stay of any plan below `cutoff`. Unless by `positions`, neighbouring ones
 * are merged into runs. Undefined if there are more than `most` in all.
 */
export function listStays(
  model: SlotModel,
  calls: CallModel[],
  prices: Prices,
  cutoff: number,
  detail: QuayDetail,
  most: number,
  budget: Budget,
): PooledStay[][] | undefined {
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
        const before = detail === 'positions' ? undefined : own.at(-1)?.booking;
        // The positions of one berth and time come one after another.
        if (before && continuesRun(before, { place, shape, from, to, departure })) {
          before.run = { first: before.run?.first ?? before.place, last: place };
          if (place.cost < before.place.cost)
            Object.assign(before, bookingOf(call, place, shape, from, to, departure));
          return limit;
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
  if (detail !== 'positions') return pool.map((own) => own.map(({ booking }) => booking));
  const leftOut = calls.map(({ penalty }, at) => penalty - least[at]);
  return withoutHopeless(pool, leftOut, gap, budget).map((own) =>
    own.map(({ booking }) => booking),
  );
}

/** Whether a stay is the same as a pooled one, with the same cranes in reach, one bollard past its run. */
function continuesRun(stay: PooledStay, next: StayChoice): boolean {
  const last = stay.run?.last ?? stay.place;
  const { place } = next;
  const isSameTime =
    stay.shape === next.shape &&
    stay.from === next.from &&
    stay.to === next.to &&
    stay.departure === next.departure;
  return (
    isSameTime &&
    place.group === last.group &&
    place.reach === last.reach &&
    place.bollard === last.bollard + 1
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
