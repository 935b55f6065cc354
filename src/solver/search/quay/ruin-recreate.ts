/**
 * Ruin and recreate (Schrimpf et al., 2000), under simulated annealing. Each move takes a few
 * neighbouring calls out of the plan and inserts them again, in another order and with some noise.
 * It works under every rule, and it is what brings in calls that are left out.
 *
 * In a re-plan, calls first try their published place and time, and among plans of one cost the one
 * that moves the fewest is better.
 */
import type { CallModel } from '../../model/call-model';
import type { Plan } from '../../model/column';
import type { Place } from '../../model/places';
import { placeOf } from '../../model/stays';
import { type Random, randomInteger } from '../../random';
import type { Budget } from '../budget';
import type { Search } from '../search';
import { Insertion, spendSteps, type Variation } from './insertion';
import { slide, slideToCheaper } from './sliding';
import { type Booking, WorkingPlan } from './working-plan';

const E = (name: string, value: number): number => Number(process.env[name] ?? value);
const MOST_REMOVED = E('K', 8);
/** How often a move slides the calls around it out of the way, and adds noise to each stay's cost. */
const CHANCE = {
  slide: E('SL', 0.4),
  noise: E('NO', 0.4),
  slower: E('SLOW', 0.15),
  unhurried: 0.3,
  asPublished: 0.6,
};
/** What moving a call from its published place or time counts for. It is less than any real cost. */
export const MOVE_PRICE = 1e-5;
const MOVES_BETWEEN_CHECKS = 16;

/** The temperatures at the start and the end of a run, in the terminal's currency. */
export interface Cooling {
  from: number;
  to: number;
}

export class RuinAndRecreate {
  private readonly plan: WorkingPlan;
  private readonly insertion: Insertion;
  private readonly variation: Variation;
  /** By call index: its cost with the terminal to itself. */
  private readonly leastCost: number[];
  /** By call index: its published place and start of handling, where it can still have them. */
  private readonly promises: ({ place: Place; from: number } | undefined)[];
  moves = 0;

  /** `slotCost` is about what one slot's wait costs a call. */
  constructor(
    { model, alone }: Search,
    private readonly slotCost: number,
    random: Random,
  ) {
    this.plan = new WorkingPlan(model);
    this.insertion = new Insertion(this.plan);
    this.variation = { random, noise: 0, slower: 0, unhurried: false };
    this.leastCost = alone.map((column) => column?.cost ?? 0);
    this.promises = model.calls.map((call) => {
      const place = call.berths && call.published && placeOf(model, call, call.published);
      const from = model.grid.ceil(Date.parse(call.published?.berthing ?? '')) + call.mooring;
      return place && from >= call.firstHandling && from <= call.lastHandling
        ? { place, from }
        : undefined;
    });
  }

  /** How many calls a plan moves from their published place or time, of those that could stay. */
  movedIn(plan: Plan): number {
    return this.promises.filter(
      (promise, call) =>
        promise && (plan[call]?.place !== promise.place || plan[call].handling !== promise.from),
    ).length;
  }

  /**
   * The best plan that it meets from `start`, moving only `calls`. Others may get other cranes.
   * `onBest` hears of each plan that is the best so far, with what it saves.
   */
  anneal(
    start: Plan,
    calls: CallModel[],
    cooling: Cooling,
    budget: Budget,
    onBest?: (plan: Plan, saving: number) => void,
  ): Plan {
    const { plan } = this;
    const { random } = this.variation;
    const effort = budget.left;
    plan.load(start);
    const first = this.objectiveOf(calls);
    const unbeatable = calls.reduce(
      (sum, { index }) => sum + this.leastCost[index],
      MOVE_PRICE / 2,
    );
    let [present, lowest, best] = [first, first, start];
    while (!budget.expired() && lowest > unbeatable) {
      const temperature =
        cooling.to * (cooling.from / cooling.to) ** Math.min(1, budget.left / effort);
      for (let move = 0; move < MOVES_BETWEEN_CHECKS; move++) {
        const allowed = present - temperature * Math.log(1 - random());
        const objective = this.move(calls, allowed);
        this.moves++;
        if (objective > allowed) {
          plan.undo();
          continue;
        }
        plan.commit();
        present = objective;
        if (present >= lowest - MOVE_PRICE / 2) continue;
        [lowest, best] = [present, plan.plan];
        onBest?.(best, first - lowest);
      }
      spendSteps(plan, budget);
    }
    return best;
  }

  private objectiveOf(calls: CallModel[]): number {
    let sum = 0;
    for (const { index, penalty } of calls) {
      const booking = this.plan.bookings[index];
      const promise = this.promises[index];
      sum += booking?.cost ?? penalty;
      if (promise && (booking?.place !== promise.place || booking.from !== promise.from))
        sum += MOVE_PRICE;
    }
    return sum;
  }

  /** Returns the new objective of `calls`. It gives up, half done, once that must exceed `allowed`. */
  private move(calls: CallModel[], allowed: number): number {
    const { plan, variation, leastCost } = this;
    const { random } = variation;
    const neighbours = this.neighbours(calls);
    const removed = this.inNewOrder(
      neighbours.splice(0, randomInteger(random, 1, MOST_REMOVED) + 1),
    );
    const gap = plan.bookings[removed[0].index];
    for (const call of removed) plan.remove(call);
    const slid =
      gap?.place.position !== undefined && random() < CHANCE.slide
        ? this.slideAway(gap, neighbours)
        : [];
    // The least that the objective can become, if the stays that were slid get back to no cost.
    let least = 0;
    for (const { index, penalty } of calls) {
      least +=
        plan.bookings[index]?.cost ??
        (removed.some((call) => call.index === index) ? leastCost[index] : penalty);
    }
    for (const { index } of slid) least -= plan.bookings[index]?.place.cost ?? 0;
    plan.cranes.steps += 12 * calls.length;
    const noise =
      random() < CHANCE.noise ? this.slotCost * 3 * random() ** 2 : this.slotCost * 1e-6;
    if (this.promises[removed[0].index] && random() < CHANCE.asPublished) {
      for (const call of removed) least += this.insertAsPublished(call);
    }
    for (const call of removed) {
      if (plan.bookings[call.index]) continue;
      variation.noise = noise;
      variation.slower =
        random() < CHANCE.slower ? 1 + Math.floor(random() ** 2 * 0.6 * call.shortest) : 0;
      variation.unhurried = random() < CHANCE.unhurried;
      least -= leastCost[call.index];
      const booking = this.insertion.insert(
        call,
        Math.min(call.penalty, allowed - least) + noise,
        variation,
      );
      least += booking?.cost ?? call.penalty;
      if (least > allowed) return Infinity;
    }
    for (const { index } of slid.length > 0 ? [...removed, ...slid.toReversed(), ...removed] : []) {
      const booking = plan.bookings[index];
      if (booking?.place.position !== undefined) slideToCheaper(plan, booking);
    }
    return this.objectiveOf(calls);
  }

  /** Mostly books a call at its published place and time, if it fits. Returns what that costs beyond its least. */
  private insertAsPublished(call: CallModel): number {
    const promise = this.promises[call.index];
    if (!promise || this.variation.random() < 1 / MOST_REMOVED) return 0;
    const booking = this.insertion.insert(
      call,
      Infinity,
      undefined,
      [promise.place],
      promise.from,
      promise.from,
    );
    return booking ? booking.cost - this.leastCost[call.index] : 0;
  }

  /** A call at random, and then the others, roughly nearest first to a time at which it waits or lies. */
  private neighbours(calls: CallModel[]): CallModel[] {
    const { bookings } = this.plan;
    const { random } = this.variation;
    const pick = (): CallModel => calls[Math.floor(random() * calls.length)];
    let seed = pick();
    // Calls that cost no more than they must are less likely to be near a gain.
    if (bookings[seed.index]?.cost === this.leastCost[seed.index]) seed = pick();
    const own = bookings[seed.index];
    const earliest = seed.start(seed.firstHandling);
    const time = earliest + random() * ((own?.end ?? seed.lastDeparture) - earliest);
    const [blur, keepsToPlace] = [seed.shortest * 2 * random(), random() < 0.3];
    const distances = calls.map((call) => {
      const booking = bookings[call.index];
      const from = booking?.start ?? call.start(call.firstHandling);
      const to = booking?.end ?? call.lastDeparture;
      const isElsewhere =
        keepsToPlace &&
        own &&
        booking &&
        (booking.place.first >= own.place.last || own.place.first >= booking.place.last);
      const away = Math.max(0, from - time, time - to) + (isElsewhere ? 2 * seed.shortest : 0);
      return { call, distance: call === seed ? -1 : away + (1 + blur) * random() };
    });
    return distances.sort((a, b) => a.distance - b.distance).map(({ call }) => call);
  }

  /** By chance, by arrival, by size, or nearly as they berth now. */
  private inNewOrder(calls: CallModel[]): CallModel[] {
    const { bookings } = this.plan;
    const { random } = this.variation;
    const rule = random();
    const blur = calls[0].shortest * 2 * random();
    const keyOf = (call: CallModel): number => {
      const booking = bookings[call.index];
      if (rule < 0.3) return random();
      if (rule < 0.45) return call.firstHandling + blur * random();
      if (rule < 0.6) return -(call.call.vessel.length ?? 1) * call.shortest * (1 + random());
      if (call === calls[0] && rule < 0.8) return -1;
      return (booking?.from ?? call.firstHandling) + blur * random();
    };
    return calls
      .map((call) => ({ call, key: keyOf(call) }))
      .sort((a, b) => a.key - b.key)
      .map(({ call }) => call);
  }

  /** Slides the nearest calls away from a point of the berth at which `gap` lay. Returns those calls. */
  private slideAway(gap: Booking, neighbours: CallModel[]): CallModel[] {
    const { plan } = this;
    const { random } = this.variation;
    const { places } = gap.call;
    const point = random() < 0.5 ? gap.place : places[Math.floor(random() * places.length)];
    const offset = ({ place }: Booking): number =>
      place.first + place.last - point.first - point.last;
    const near = neighbours
      .slice(0, randomInteger(random, 2, 12))
      .flatMap(({ index }) => plan.bookings[index] ?? [])
      .filter(({ place }) => place.group === point.group && place.position !== undefined)
      .sort((a, b) => Math.abs(offset(b)) - Math.abs(offset(a)));
    const extra = this.slotCost * 2 * random();
    for (const booking of near)
      slide(plan, booking, offset(booking) < 0 ? -1 : 1, booking.place.cost + extra);
    return near.map(({ call }) => call);
  }
}
