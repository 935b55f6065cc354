/**
 * Pricing in a model with places: a call's cheapest stays under given prices. Neither its positions
 * nor its flexible profiles are ever listed as columns.
 *
 * - A stay holds a rectangle of resources and slots. Running totals in both directions make its price
 *   four look-ups.
 * - For a start and a length of handling, the cheapest flexible profile has the call's minimum in
 *   each slot, and the rest of its work in the cheapest slots, up to its maximum.
 *
 * Reach is relaxed: in each slot a call may have as few and as many cranes as any position of its
 * berth allows. So a price here is never above the true one, and the bounds made of them hold.
 */
import { type CallModel, type FlexibleWork, leastCranes } from '../../model/call-model';
import type { Place } from '../../model/column';
import type { Shape } from '../../model/shapes';
import type { SlotModel } from '../../model/slot-model';
import type { Capacity } from '../../resources/capacity';
import type { Prices } from '../../resources/prices';
import { CRANES } from '../../resources/resource';

/** What one of the pricing's counted steps takes. */
export const NANOS_PER_PRICING_STEP = 14;

/** A stay without the counts of flexible cranes. It is worked in the slots `[from, to)`. */
export interface StayChoice {
  place: Place;
  shape: Shape | undefined;
  from: number;
  to: number;
  departure: number;
}

/** Takes a stay that is priced below the limit, and returns the limit from then on. */
export type StayVisitor = (priced: number, choice: StayChoice) => number;

/** Places of one call that are priced with the same cranes. */
interface PlaceSet {
  places: Place[];
  /** For each slot, the fewest and the most cranes in service and within reach of any of them. */
  fewest: Int32Array;
  most: Int32Array;
  /** No place costs less, with the price of what it holds, at the start that is being priced. */
  floor: number;
  leastCost: number;
}

export class StayPricing {
  /** Counts the steps taken, as a measure of effort. */
  steps = 0;
  private readonly sets = new Map<CallModel, PlaceSet[]>();
  private readonly cranePrices: Float64Array;
  /** For each boundary and resource, the price of all rows before both. */
  private readonly totals: Float64Array;
  private readonly width: number;
  /** The slots of a flexible handling so far, cheapest first. */
  private readonly byPrice: Int32Array;
  private limit = 0;

  /** It takes prices on `priced`, which may be a slice of the horizon. All other slots are free of charge. */
  constructor(
    private readonly model: SlotModel,
    private readonly priced: Capacity,
  ) {
    this.width = priced.resources.length + 1;
    this.totals = new Float64Array((priced.span + 1) * this.width);
    this.cranePrices = new Float64Array(model.capacity.to);
    this.byPrice = new Int32Array(model.grid.slots);
  }

  setPrices({ value }: Prices): void {
    const { totals, width, priced } = this;
    const { span } = priced;
    for (let slot = 0; slot < span; slot++) {
      const at = (slot + 1) * width;
      for (let resource = 1, across = 0; resource < width; resource++) {
        across += value[(resource - 1) * span + slot];
        totals[at + resource] = totals[at - width + resource] + across;
      }
    }
    this.cranePrices.set(
      value.subarray(priced.row(CRANES, priced.from), priced.row(CRANES, priced.to)),
      priced.from,
    );
  }

  /**
   * Visits the call's stays that are priced below `limit`, earliest first. With `onlyGains`, it skips
   * those that cannot be cheaper than one before.
   */
  scan(call: CallModel, limit: number, onlyGains: boolean, visit: StayVisitor): void {
    const sets = this.setsOf(call);
    const leastCost = sets.reduce((least, set) => Math.min(least, set.leastCost), Infinity);
    this.limit = limit;
    for (let from = call.firstHandling; from <= call.lastHandling; from++) {
      if (!call.mayStart(from)) continue;
      const soonest = call.departureCost(from + call.shortest + call.lashing);
      if (call.leastStartCostFrom(from) + soonest + leastCost >= this.limit) break;
      const base =
        call.startCost(from) + (call.berths ? this.ofMovement(call, call.start(from)) : 0);
      this.steps += 4;
      for (const set of sets) {
        set.floor = set.leastCost;
        for (const shape of call.shapes) {
          const to = from + shape.cranes.length;
          if (to > call.lastDeparture) break;
          this.scanDepartures(
            call,
            set,
            shape,
            from,
            to,
            base + this.ofShape(shape, set, from),
            visit,
          );
        }
        set.floor = set.leastCost;
        if (call.flexible) this.scanLengths(call, call.flexible, set, from, base, onlyGains, visit);
      }
    }
  }

  /** The counts that a stay was priced with. */
  countsOf(call: CallModel, { place, shape, from, to }: StayChoice): number[] {
    const { flexible } = call;
    if (shape || !flexible) return Array.from(shape?.load ?? []);
    const sets = this.setsOf(call);
    const { fewest, most } = sets.find(({ places }) => places[0].group === place.group) ?? sets[0];
    const counts: number[] = [];
    let rest = flexible.needed;
    for (let slot = from; slot < to; slot++) {
      counts.push(leastCranes(flexible, fewest[slot]));
      rest -= counts[slot - from];
      this.rank(slot, slot - from);
    }
    for (let at = 0; at < to - from && rest > 0; at++) {
      const slot = this.byPrice[at];
      const more = Math.min(rest, Math.min(flexible.max, most[slot]) - counts[slot - from]);
      counts[slot - from] += more;
      rest -= more;
    }
    return counts;
  }

  /** The priced cost of a stay with these counts. */
  priceOf(call: CallModel, { place, from, departure }: StayChoice, counts: number[]): number {
    const start = call.start(from);
    let price =
      call.startCost(from) +
      call.departureCost(departure) +
      place.cost +
      this.ofMovement(call, departure);
    if (call.berths) price += this.ofMovement(call, start);
    for (let at = 0; at < counts.length; at++) price += counts[at] * this.cranePrices[from + at];
    return price + place.units * this.over(place.first, place.last, start, call.end(departure));
  }

  private scanLengths(
    call: CallModel,
    flexible: FlexibleWork,
    set: PlaceSet,
    from: number,
    base: number,
    onlyGains: boolean,
    visit: StayVisitor,
  ): void {
    const { cranePrices, byPrice } = this;
    const { needed, max } = flexible;
    const { fewest, most } = set;
    let atLeast = 0;
    let atMost = 0;
    let ofLeast = 0;
    let cheapest = Infinity;
    // Once the minimum alone does the work, a longer handling only holds more.
    for (let to = from + 1; to + call.lashing <= call.lastDeparture && atLeast < needed; to++) {
      const least = leastCranes(flexible, fewest[to - 1]);
      atLeast += least;
      atMost += Math.min(max, most[to - 1]);
      ofLeast += least * cranePrices[to - 1];
      this.rank(to - 1, to - 1 - from);
      if (atMost < needed) continue;
      if (base + ofLeast + set.floor + call.departureCost(to + call.lashing) >= this.limit) return;
      let price = ofLeast;
      for (let at = 0, rest = needed - atLeast; rest > 0; at++) {
        const slot = byPrice[at];
        const more = Math.min(
          rest,
          Math.min(max, most[slot]) - leastCranes(flexible, fewest[slot]),
        );
        price += more * cranePrices[slot];
        rest -= more;
      }
      this.steps += to - from;
      if (onlyGains && price >= cheapest) continue;
      cheapest = price;
      this.scanDepartures(call, set, undefined, from, to, base + price, visit);
    }
  }

  /** Puts a slot into `byPrice`, which has `ranked` slots so far. */
  private rank(slot: number, ranked: number): void {
    const { byPrice, cranePrices } = this;
    let at = ranked;
    for (; at > 0 && cranePrices[byPrice[at - 1]] > cranePrices[slot]; at--)
      byPrice[at] = byPrice[at - 1];
    byPrice[at] = slot;
    this.steps += 2 + ((ranked - at) >> 1);
  }

  /** `before` is the stay's priced cost without its departure and place. */
  private scanDepartures(
    call: CallModel,
    set: PlaceSet,
    shape: Shape | undefined,
    from: number,
    to: number,
    before: number,
    visit: StayVisitor,
  ): void {
    const { totals } = this;
    const start = call.start(from);
    const early = this.totalsAt(start);
    let { floor } = set;
    let departure = call.departure(from, to - from);
    for (
      let isFirst = true;
      departure <= call.lastDeparture;
      departure = call.departureFrom(departure + 1)
    ) {
      let priced = before + call.departureCost(departure);
      if (priced + floor >= this.limit) return;
      const ofMovement = this.ofMovement(call, departure);
      priced += ofMovement;
      if (priced + floor < this.limit) {
        const late = this.totalsAt(call.end(departure));
        floor = Infinity;
        for (const place of set.places) {
          const { first, last } = place;
          const held =
            totals[late + last] -
            totals[late + first] -
            totals[early + last] +
            totals[early + first];
          const own = place.cost + place.units * held;
          if (own >= floor && priced + own >= this.limit) continue;
          if (place.openUntil[start] < departure) continue;
          if (own < floor) floor = own;
          if (priced + own >= this.limit || (shape && !shape.groups.includes(place.group)))
            continue;
          this.limit = visit(priced + own, { place, shape, from, to, departure });
        }
        this.steps += set.places.length >> 1;
        // Longer handlings from this start hold their place at least as long as this one's first departure.
        if (isFirst) set.floor = floor;
      }
      isFirst = false;
      if (call.limits.length === 0) return;
    }
  }

  /** Endless if the cranes are not there. */
  private ofShape({ load: cranes }: Shape, { most }: PlaceSet, from: number): number {
    let price = 0;
    this.steps += cranes.length >> 1;
    for (let at = 0; at < cranes.length; at++) {
      if (cranes[at] > most[from + at]) return Infinity;
      price += cranes[at] * this.cranePrices[from + at];
    }
    return price;
  }

  private ofMovement({ limits }: CallModel, boundary: number): number {
    let price = 0;
    for (const { resource, boundaries } of limits)
      price += this.over(resource, resource + 1, boundary, boundary + boundaries);
    return price;
  }

  private over(first: number, last: number, from: number, to: number): number {
    const { totals } = this;
    const early = this.totalsAt(from);
    const late = this.totalsAt(to);
    return (
      totals[late + last] - totals[late + first] - totals[early + last] + totals[early + first]
    );
  }

  private totalsAt(boundary: number): number {
    const { from, span } = this.priced;
    return Math.min(span, Math.max(0, boundary - from)) * this.width;
  }

  private setsOf(call: CallModel): PlaceSet[] {
    let sets = this.sets.get(call);
    if (!sets) {
      const groups = [...new Set(call.places.map(({ group }) => group))];
      const lists = this.model.reach.isLimited
        ? groups.map((group) => call.places.filter((place) => place.group === group))
        : [call.places];
      this.sets.set(call, (sets = lists.map(placeSetOf)));
    }
    return sets;
  }
}

function placeSetOf(places: Place[]): PlaceSet {
  const [first, ...others] = [...new Set(places.map(({ reach }) => reach.inService))];
  const extreme = (of: (a: number, b: number) => number): Int32Array =>
    others.reduce((so, next) => so.map((count, slot) => of(count, next[slot])), first);
  const leastCost = places.reduce((least, { cost }) => Math.min(least, cost), Infinity);
  return {
    places,
    fewest: extreme(Math.min),
    most: extreme(Math.max),
    floor: leastCost,
    leastCost,
  };
}
