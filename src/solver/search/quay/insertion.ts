/**
 * Adds one call to a working plan at its cheapest stay that is still free, without changing the
 * time or place of any other. First plans are made of this step, and so is ruin and recreate.
 *
 * Finding the cranes for a stay is the slow part. So each start is first judged by the most cranes
 * that it could hope for, and they are only looked for if that hope beats the best stay so far.
 */
import { type CallModel, type FlexibleWork, leastCranes } from '../../model/call-model';
import type { Place, Plan } from '../../model/column';
import type { Shape } from '../../model/shapes';
import type { SlotModel } from '../../model/slot-model';
import type { Random } from '../../random';
import type { Budget } from '../budget';
import { dealFlexibly } from './flexible-dealing';
import { FreePlaces } from './free-places';
import { type Booking, bookingOf, WorkingPlan } from './working-plan';

/** What one of the working plan's counted steps takes. */
export const NANOS_PER_STEP = 20;

/** How an insertion departs from the plain cheapest stay, to vary a search. */
export interface Variation {
  random: Random;
  /** Up to this much is added at random to each stay's cost. */
  noise: number;
  /** Flexible cranes work this many slots longer than they must, which leaves cranes to others. */
  slower: number;
  /** They also work longer for as long as that costs nothing. */
  unhurried: boolean;
  /** A place that is tried too, if it is free, and wins a tie. */
  favourite?: Place;
  /** In place of the call's own: fewer shapes, or more flexible work than it needs. */
  shapes?: Shape[];
  work?: FlexibleWork;
}

export class Insertion {
  private readonly free: FreePlaces;
  /** For each slot, the most cranes that the call could get, and the insertion for which that is known. */
  private readonly hope: Int32Array;
  private readonly hopeKnown: Int32Array;
  private insertions = 0;
  /** For each call, its least cost of place. */
  private readonly leastPlaceCost: number[];
  /** The best stay so far, with the changes that find its cranes unless those of its shape are spare. */
  private best: { booking: Booking; cranes?: Int32Array } | undefined;
  private limit = 0;
  /** No place is free for a stay that starts before `until` and leaves at or after `departure`. */
  private readonly blocked = { until: 0, departure: 0 };
  private variation: Variation | undefined;
  private work: FlexibleWork | undefined;

  constructor(private readonly plan: WorkingPlan) {
    const { grid, calls } = plan.model;
    this.free = new FreePlaces(plan);
    this.hope = new Int32Array(grid.slots);
    this.hopeKnown = new Int32Array(grid.slots);
    this.leastPlaceCost = calls.map(({ places }) =>
      places.reduce((least, { cost }) => Math.min(least, cost), Infinity),
    );
  }

  /**
   * Books a call, if some stay among `places` costs less than `limit` and starts its handling from
   * `first` to `last`. Without a variation every place is tried, and of equal stays the earliest wins.
   */
  insert(
    call: CallModel,
    limit = Infinity,
    variation?: Variation,
    places = call.places,
    first = call.firstHandling,
    last = call.lastHandling,
  ): Booking | undefined {
    const { plan } = this;
    const placeCost = this.leastPlaceCost[call.index];
    this.insertions++;
    this.limit = limit;
    this.variation = variation;
    this.work = variation?.work ?? call.flexible;
    this.best = undefined;
    this.blocked.until = 0;
    for (let handling = first; handling <= last; handling++) {
      plan.cranes.steps++;
      if (!call.mayStart(handling)) continue;
      if (this.isBlocked(call.start(handling), call.departure(handling, call.shortest))) {
        if (!call.berths || this.blocked.until > last) break;
        handling = this.blocked.until + call.mooring - 1;
        continue;
      }
      const soonest = call.departureCost(handling + call.shortest + call.lashing);
      if (call.leastStartCostFrom(handling) + soonest + placeCost >= this.limit) break;
      if (!plan.mayBerth(call, call.start(handling))) continue;
      for (const shape of variation?.shapes ?? call.shapes) {
        if (this.couldHave(shape, handling))
          this.tryPlaces(call, places, shape, handling, shape.cranes.length);
      }
      const worked = this.work ? this.hopedLength(call, this.work, handling) : 0;
      if (worked > 0) this.tryPlaces(call, places, undefined, handling, worked);
    }
    return this.bookBest();
  }

  private isBlocked(start: number, departure: number): boolean {
    return start < this.blocked.until && departure >= this.blocked.departure;
  }

  private bookBest(): Booking | undefined {
    const { best, plan } = this;
    if (!best) return undefined;
    const { call, shape, from } = best.booking;
    plan.book(best.booking);
    if (best.cranes) plan.cranes.redo(best.cranes);
    else if (shape) plan.cranes.gainAll(call.index, from, shape.load);
    return best.booking;
  }

  private hopeAt(slot: number): number {
    if (this.hopeKnown[slot] !== this.insertions) {
      this.hopeKnown[slot] = this.insertions;
      this.hope[slot] = this.plan.cranes.mostToGain(slot);
      this.plan.cranes.steps += 3;
    }
    return this.hope[slot];
  }

  private couldHave({ load: cranes }: Shape, handling: number): boolean {
    if (handling + cranes.length > this.hope.length) return false;
    this.plan.cranes.steps += cranes.length >> 1;
    for (let at = cranes.length - 1; at >= 0; at--)
      if (cranes[at] > this.hopeAt(handling + at)) return false;
    return true;
  }

  /** No handling from this start is shorter. 0 if none is possible. */
  private hopedLength(call: CallModel, flexible: FlexibleWork, handling: number): number {
    const { inService } = call.places[0].reach;
    const isReachLimited = this.plan.model.reach.isLimited;
    const last = call.lastDeparture - call.lashing;
    let slot = handling;
    for (let done = 0; done < flexible.needed; slot++) {
      if (slot >= last) return 0;
      const hope = this.hopeAt(slot);
      // Under limited reach its minimum depends on its place, and is tested with the cranes.
      if (!isReachLimited && hope < leastCranes(flexible, inService[slot])) return 0;
      done += Math.min(hope, flexible.max);
    }
    this.plan.cranes.steps += (slot - handling) >> 1;
    return slot - handling;
  }

  /** Tries a start at each free place. Flexible cranes need at least `worked` slots. */
  private tryPlaces(
    call: CallModel,
    places: Place[],
    shape: Shape | undefined,
    handling: number,
    worked: number,
  ): void {
    const { plan, free, variation } = this;
    const start = call.start(handling);
    const departure = plan.departureWithRoom(call, start, call.departure(handling, worked));
    const cost = call.startCost(handling) + call.departureCost(departure);
    if (departure > call.lastDeparture || cost + this.leastPlaceCost[call.index] >= this.limit)
      return;
    if (this.isBlocked(start, departure)) return;
    free.find(
      call,
      places,
      start,
      departure,
      call.end(departure),
      !variation,
      variation?.favourite,
    );
    if (free.size === 0) {
      this.blocked.until = free.nextChance;
      this.blocked.departure = departure;
    }
    const { found } = free;
    // Cheapest first, so that a good place rules the others out. Equal ones come in random order.
    for (let left = free.size; left > 0; left--) {
      let chosen = 0;
      let price = Infinity;
      for (let at = 0; at < left; at++) {
        const own =
          found[at].cost +
          (variation && found[at] !== variation.favourite
            ? variation.noise * variation.random()
            : 0);
        if (own < price || (own === price && found[at].index < found[chosen].index)) {
          chosen = at;
          price = own;
        }
      }
      plan.cranes.steps += left;
      if (cost + price >= this.limit) return;
      const place = found[chosen];
      found[chosen] = found[left - 1];
      if (shape && !shape.groups.includes(place.group)) continue;
      const hasCranes = this.tryStay(call, place, shape, handling, worked, price - place.cost);
      // Without limits on reach, every place gets the same cranes.
      if (!hasCranes && !plan.model.reach.isLimited) return;
    }
  }

  /** Keeps the stay if it is the best so far. False if no place with these cranes in reach could be better. */
  private tryStay(
    call: CallModel,
    place: Place,
    shape: Shape | undefined,
    from: number,
    worked: number,
    noise: number,
  ): boolean {
    const { plan } = this;
    const { cranes } = plan;
    const { mark } = cranes;
    cranes.handlings[call.index] = {
      place,
      from,
      to: from,
      flexible: shape ? undefined : this.work,
      slack: 0,
    };
    const isSpare = shape !== undefined && cranes.hasRoom(call.index, from, shape.load);
    let to = from + worked;
    if (!shape) {
      const lengths = { least: worked, wanted: this.wantedLength(call, from, worked) };
      to = dealFlexibly(cranes, call, lengths, this.limit);
    } else if (!isSpare && !cranes.gainAll(call.index, from, shape.load)) to = -1;
    let isFinal = true;
    if (to >= 0) {
      const start = call.start(from);
      const departure = plan.departureWithRoom(call, start, call.departure(from, to - from));
      const booking = bookingOf(call, place, shape, from, to, departure);
      if (departure <= call.lastDeparture && booking.cost + noise < this.limit) {
        isFinal =
          departure <= place.openUntil[start] &&
          (to - from === worked || plan.isFree(call, place, start, booking.end));
        if (isFinal) {
          this.best = { booking, cranes: isSpare ? undefined : cranes.changesSince(mark) };
          this.limit = booking.cost + noise;
        }
      }
    }
    cranes.undo(mark);
    cranes.steps += 30;
    return !isFinal;
  }

  private wantedLength(call: CallModel, from: number, worked: number): number {
    const { variation } = this;
    if (!variation) return worked;
    let length = worked + variation.slower;
    const cost = call.departureCost(call.departure(from, length));
    while (
      variation.unhurried &&
      length < 2 * worked &&
      call.departureCost(call.departure(from, length + 1)) === cost
    )
      length++;
    return length;
  }
}

/** Counts the steps that a working plan has taken since this was last called. */
export function spendSteps({ cranes }: WorkingPlan, budget: Budget): void {
  budget.spend(cranes.steps * NANOS_PER_STEP);
  cranes.steps = 0;
}

/** Each call's cheapest stay with the terminal to itself. This is exact, since nothing is in its way. */
export function staysAlone(model: SlotModel, budget: Budget): Plan {
  const plan = new WorkingPlan(model);
  const insertion = new Insertion(plan);
  const alone = model.calls.map((call) => {
    const column = insertion.insert(call) && plan.columnOf(call);
    plan.undo();
    return column;
  });
  spendSteps(plan, budget);
  return alone;
}

/** Adds to a plan: each call of `order` not yet in it takes its cheapest free stay. */
export function insertInOrder(
  model: SlotModel,
  start: Plan,
  order: CallModel[],
  budget: Budget,
): Plan {
  const plan = new WorkingPlan(model, start);
  const insertion = new Insertion(plan);
  for (const call of order) if (!plan.bookings[call.index]) insertion.insert(call);
  spendSteps(plan, budget);
  return plan.plan;
}
