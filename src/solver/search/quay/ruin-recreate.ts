/**
 * Ruin and recreate (Schrimpf et al., 2000), under simulated annealing. Each move takes a few
 * neighbouring calls out of the plan and inserts them again, in another order and with some noise.
 * It works under every rule, and it is what brings in calls that are left out.
 *
 * In a re-plan, calls first try their published place and time, and among plans of one cost the one
 * that moves the fewest is better.
 */
import type { CallModel } from '../../model/call-model';
import type { Place, Plan } from '../../model/column';
import { placeOf } from '../../model/stays';
import { type Random, randomInteger, randomItem } from '../../random';
import type { Budget } from '../budget';
import type { Search } from '../search';
import { Insertion, spendSteps, type Variation } from './insertion';
import { RuinChooser, sortedBy } from './ruin';
import { slide, slideToCheaper } from './sliding';
import { type Booking, WorkingPlan } from './working-plan';

/** How often a move, or one call of it, is varied in each way. */
const CHANCE = {
  slide: 0.6,
  noise: 0.4,
  slower: 0.15,
  unhurried: 0.3,
  keepsPlaces: 0.3,
  asPublished: 0.6,
  givesUpPromise: 0.12,
};
const MOST_SLID = 12;
/** The effort of choosing and judging a move, and more for each call that could have been in it. */
const STEPS = { perMove: 150, perCall: 10 };
/** What moving a call from its published place or time counts for. It is less than any real cost. */
export const MOVE_PRICE = 1e-5;
const MOVES_BETWEEN_CHECKS = 16;

/** The temperatures at the start and the end of a run, in the terminal's currency. */
export interface Cooling {
  from: number;
  to: number;
}

export class RuinAndRecreate {
  readonly plan: WorkingPlan;
  private readonly insertion: Insertion;
  private readonly variation: Variation;
  /** By call index: its cost with the terminal to itself. */
  private readonly leastCost: number[];
  /** By call index: its published place and start of handling, where it can still have them. */
  private readonly promises: ({ place: Place; from: number } | undefined)[];
  readonly ruins: RuinChooser;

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
    this.ruins = new RuinChooser(this.plan, this.leastCost, random);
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
   * `onBest` hears of each plan that is the best so far, with the objective of `calls`.
   */
  anneal(
    start: Plan,
    calls: CallModel[],
    cooling: Cooling,
    budget: Budget,
    onBest?: (plan: Plan, objective: number) => void,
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
        if (objective > allowed) {
          plan.undo();
          continue;
        }
        plan.commit();
        present = objective;
        if (present >= lowest - MOVE_PRICE / 2) continue;
        [lowest, best] = [present, plan.plan];
        onBest?.(best, lowest);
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
  move(calls: CallModel[], allowed: number): number {
    const { plan, leastCost } = this;
    const { order, removed, neighbours } = this.ruins.choose(calls);
    const vacated = plan.bookings[removed[0].index];
    for (const call of removed) plan.remove(call);
    const slides = vacated?.place.position !== undefined && this.variation.random() < CHANCE.slide;
    const slid = slides ? this.slideAway(vacated, neighbours) : [];
    const oldPlaces = order.map(({ index }) => plan.bookings[index]?.place);
    for (const call of order) plan.remove(call);

    // The least that the objective can become, if the stays that were slid get back to no cost of place.
    let least = 0;
    for (const call of calls) {
      least +=
        plan.bookings[call.index]?.cost ??
        (order.includes(call) ? leastCost[call.index] : call.penalty);
    }
    for (const { index } of slid) least -= plan.bookings[index]?.place.cost ?? 0;
    plan.cranes.steps += STEPS.perMove + STEPS.perCall * calls.length;
    if (!this.recreate(order, oldPlaces, allowed - least)) return Infinity;

    for (const { index } of slid.length > 0 ? [...order, ...slid.toReversed(), ...order] : []) {
      const booking = plan.bookings[index];
      if (booking?.place.position !== undefined) slideToCheaper(plan, booking);
    }
    return this.objectiveOf(calls);
  }

  /**
   * Inserts the calls in order. One with an old place only follows the others, and tries to keep it.
   * False once they cost more than `spare` beyond their least.
   */
  private recreate(order: CallModel[], oldPlaces: (Place | undefined)[], spare: number): boolean {
    const { plan, variation, leastCost } = this;
    const { random } = variation;
    const tieBreak = this.slotCost * 1e-6;
    const noise = random() < CHANCE.noise ? this.slotCost * 3 * random() ** 2 : tieBreak;
    if (this.promises[order[0].index] && random() < CHANCE.asPublished) {
      for (const call of order) spare -= this.insertAsPublished(call);
    }
    const keepsPlaces = random() < CHANCE.keepsPlaces;
    for (let at = 0; at < order.length && spare >= 0; at++) {
      const call = order[at];
      const place = oldPlaces[at];
      if (plan.bookings[call.index]) continue;
      variation.favourite = place;
      variation.noise = place ? tieBreak : noise;
      variation.slower =
        !place && random() < CHANCE.slower
          ? 1 + Math.floor(random() ** 2 * 0.6 * call.shortest)
          : 0;
      variation.unhurried = random() < CHANCE.unhurried;
      const limit = Math.min(call.penalty, spare + leastCost[call.index]) + noise;
      const booking = this.insertion.insert(
        call,
        limit,
        variation,
        place && keepsPlaces ? [place] : call.places,
      );
      spare -= (booking?.cost ?? call.penalty) - leastCost[call.index];
    }
    return spare >= 0;
  }

  /** Mostly books a call at its published place and time, if it fits. Returns what that costs beyond its least. */
  private insertAsPublished(call: CallModel): number {
    const promise = this.promises[call.index];
    if (!promise || this.variation.random() < CHANCE.givesUpPromise) return 0;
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

  /** Slides the nearest calls away from a place that the call of `vacated` could have. Returns those calls. */
  private slideAway(vacated: Booking, neighbours: CallModel[]): CallModel[] {
    const { plan } = this;
    const { random } = this.variation;
    const { places } = vacated.call;
    const point = random() < 0.5 ? vacated.place : randomItem(random, places);
    if (point.position === undefined) return [];
    const offset = ({ place }: Booking): number =>
      place.first + place.last - point.first - point.last;
    const near: Booking[] = [];
    for (const { index } of neighbours.slice(0, randomInteger(random, 2, MOST_SLID))) {
      const booking = plan.bookings[index];
      if (booking?.place.group === point.group) near.push(booking);
    }
    const extra = this.slotCost * 2 * random();
    return sortedBy(near, (booking) => -Math.abs(offset(booking))).map((booking) => {
      slide(plan, booking, offset(booking) < 0 ? -1 : 1, booking.place.cost + extra);
      return booking.call;
    });
  }
}
