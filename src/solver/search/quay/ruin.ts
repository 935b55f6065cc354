/**
 * Chooses the calls that one move of ruin and recreate takes out of a plan, and the order in which they
 * go back in. There are two kinds of move.
 *
 * - Most take out a few neighbours in time, and leave all others where they are.
 * - In a queue that is not enough: one call an hour later makes all behind it an hour later. So a
 *   shift also takes out the calls that follow, and puts them back in their old order.
 */
import type { CallModel } from '../../model/call-model';
import { type Random, randomInteger, randomItem } from '../../random';
import type { Booking, WorkingPlan } from './working-plan';

const MOST_REMOVED = { alone: 9, inShift: 3, followers: 30 };
const CHANCE = { shift: 0.3, goesBehind: 0.4, keepsToPlace: 0.3, followsGuide: 0.2 };

export interface Ruin {
  /** All that are taken out, in the order in which they go back. */
  order: CallModel[];
  /** Those of them that are to find a new stay, with the call that the move is about first. */
  removed: CallModel[];
  /** The calls that are not among `removed`, roughly nearest first. */
  neighbours: CallModel[];
}

export class RuinChooser {
  /** By call index: when the relaxation would have its handling start. */
  guide: number[] | undefined;

  /** `leastCost` has each call's cost with the terminal to itself. */
  constructor(
    private readonly plan: WorkingPlan,
    private readonly leastCost: number[],
    private readonly random: Random,
  ) {}

  choose(calls: CallModel[]): Ruin {
    const { random } = this;
    const neighbours = this.byNearness(calls);
    const shifts = random() < CHANCE.shift;
    const removed = neighbours.splice(
      0,
      randomInteger(random, 1, shifts ? MOST_REMOVED.inShift : MOST_REMOVED.alone),
    );
    const order = this.inNewOrder(removed);
    if (!shifts) return { order, removed, neighbours };
    const followers = this.followersOf(removed, neighbours);
    const ahead = random() < CHANCE.goesBehind ? randomInteger(random, 0, followers.length) : 0;
    order.splice(-1, 0, ...followers.splice(0, ahead));
    return { order: [...order, ...followers], removed, neighbours };
  }

  /** A call at random, and then the others, roughly nearest first to a time at which it waits or lies. */
  private byNearness(calls: CallModel[]): CallModel[] {
    const { plan, random } = this;
    const pick = (): CallModel => randomItem(random, calls);
    let seed = pick();
    // Calls that cost no more than they must are less likely to be near a gain.
    if (plan.bookings[seed.index]?.cost === this.leastCost[seed.index]) seed = pick();
    const own = plan.bookings[seed.index];
    const earliest = seed.start(seed.firstHandling);
    const time = earliest + random() * ((own?.end ?? seed.lastDeparture) - earliest);
    const blur = 1 + seed.shortest * 2 * random();
    const place = random() < CHANCE.keepsToPlace ? own?.place : undefined;
    return sortedBy(calls, (call) => {
      if (call === seed) return -1;
      const booking = plan.bookings[call.index];
      const from = booking?.start ?? call.start(call.firstHandling);
      const to = booking?.end ?? call.lastDeparture;
      const isElsewhere =
        place &&
        booking &&
        (booking.place.first >= place.last || place.first >= booking.place.last);
      return (
        Math.max(0, from - time, time - to) +
        (isElsewhere ? 2 * seed.shortest : 0) +
        blur * random()
      );
    });
  }

  /** As the guide has them, by chance, by arrival, by size, or nearly as they berth now. */
  private inNewOrder(calls: CallModel[]): CallModel[] {
    const { plan, random } = this;
    const guide = random() < CHANCE.followsGuide ? this.guide : undefined;
    const rule = random();
    const blur = calls[0].shortest * 2 * random();
    return sortedBy(calls, (call) => {
      if (guide) return guide[call.index] + blur * random();
      if (rule < 0.3) return random();
      if (rule < 0.45) return call.firstHandling + blur * random();
      if (rule < 0.6) return -(call.call.vessel.length ?? 1) * call.shortest * (1 + random());
      if (call === calls[0] && rule < 0.8) return -1;
      return (plan.bookings[call.index]?.from ?? call.firstHandling) + blur * random();
    });
  }

  /** The calls that berth after the first of the removed ones, in that order, until the quay has cleared. */
  private followersOf(removed: CallModel[], others: CallModel[]): CallModel[] {
    const { bookings } = this.plan;
    let from = Infinity;
    let busyUntil = 0;
    for (const call of removed) {
      from = Math.min(from, bookings[call.index]?.start ?? call.start(call.firstHandling));
      busyUntil = Math.max(busyUntil, bookings[call.index]?.end ?? 0);
    }
    const later: Booking[] = [];
    for (const { index } of others) {
      const booking = bookings[index];
      if (booking && booking.start >= from) later.push(booking);
    }
    const followers: CallModel[] = [];
    const most = randomInteger(this.random, 4, MOST_REMOVED.followers);
    for (const { call, start, end } of sortedBy(later, (booking) => booking.start)) {
      if (start > busyUntil + call.shortest / 2 || followers.length === most) break;
      followers.push(call);
      busyUntil = Math.max(busyUntil, end);
    }
    return followers;
  }
}

/** An insertion sort that asks for each key once. On lists this short it is far quicker than `sort`. */
export function sortedBy<T>(items: T[], keyOf: (item: T) => number): T[] {
  const sorted: T[] = [];
  const keys: number[] = [];
  for (const item of items) {
    const key = keyOf(item);
    let at = sorted.length;
    for (; at > 0 && keys[at - 1] > key; at--) {
      keys[at] = keys[at - 1];
      sorted[at] = sorted[at - 1];
    }
    keys[at] = key;
    sorted[at] = item;
  }
  return sorted;
}
