/**
 * The moves of the search on draws that change places, times and the order of berthing. Each takes a
 * few calls out of a working plan and books them again, so every rule holds in what it makes. They
 * know nothing of the draws, and only propose.
 *
 * A move returns false if it came to nothing. Either way, the caller commits or undoes it.
 */
import type { CallModel } from '../../model/call-model';
import type { PlacedColumn, Place } from '../../model/column';
import { type Random, randomInteger, randomItem } from '../../random';
import { craneSlotsIn } from '../../rules/profiles';
import { Insertion, type Variation } from '../quay/insertion';
import { sortedBy } from '../quay/ruin';
import type { RuinAndRecreate } from '../quay/ruin-recreate';
import type { WorkingPlan } from '../quay/working-plan';

/** How often a call that is booked again keeps each thing that it had, or is varied in each way. */
const CHANCE = {
  keepsStay: 0.5,
  keepsPosition: 0.5,
  keepsShape: { following: 0.7, chosen: 0.3 },
  keepsExtraWork: 0.8,
  noise: 0.5,
  otherCranes: 0.2,
  extraWork: 0.7,
  slower: 0.3,
};
/** The most crane-hours that a move books beyond a call's need, as a share of it. */
const MOST_EXTRA_WORK = 0.35;
const MOST = { slotsLater: 3, followers: 14, swapped: 12 };
/** By about how many slots' wait ruin and recreate may raise the planned cost. */
const DEARER_SLOTS = 12;
const TIE_BREAK = 1e-6;

export class StayMoves {
  private readonly plan: WorkingPlan;
  private readonly insertion: Insertion;

  /** `columnOf` gives a call's stay as it was before the move. */
  constructor(
    private readonly annealer: RuinAndRecreate,
    private readonly columnOf: (call: CallModel) => PlacedColumn,
    private readonly slotCost: number,
    private readonly random: Random,
  ) {
    this.plan = annealer.plan;
    this.insertion = new Insertion(this.plan);
  }

  /** A move of the search on planned cost. It packs a continuous berth well, but forgets extra work. */
  recreate(calls: CallModel[]): boolean {
    const dearer = -DEARER_SLOTS * this.slotCost * Math.log(1 - this.random());
    const allowed = calls.reduce((sum, call) => sum + this.columnOf(call).cost, dearer);
    return this.annealer.move(calls, allowed) <= allowed;
  }

  /** A few neighbours choose again, in another order. Those behind them may follow. */
  reorder(calls: CallModel[]): boolean {
    const { order, removed } = this.annealer.ruins.choose(calls);
    for (const call of order) this.plan.remove(call);
    return order.every((call) => (removed.includes(call) ? this.choose(call) : this.follow(call)));
  }

  /** One call gets other cranes, a later start, another place or an earlier turn. The next few follow. */
  rebook(calls: CallModel[]): boolean {
    const { random } = this;
    const call = randomItem(random, calls);
    const own = this.columnOf(call);
    const variation = this.asBefore(call, 1);
    let [place, first] = [own.place, call.firstHandling];
    const how = random();
    if (how < 0.5) this.varyCranes(call, variation);
    else if (how < 0.7) first = own.handling + randomInteger(random, 1, MOST.slotsLater);
    else if (how < 0.9) place = randomItem(random, call.places);
    const followers = this.berthingFrom(
      own.start - (random() < 0.5 ? 0 : random() * call.shortest),
      calls,
    )
      .filter((other) => other !== call)
      .slice(0, Math.floor(random() ** 2 * MOST.followers));
    for (const each of [call, ...followers]) this.plan.remove(each);
    if (!this.insertion.insert(call, Infinity, variation, [place], first)) return false;
    return followers.every(
      (each) => (random() < CHANCE.keepsStay && this.keep(each)) || this.follow(each),
    );
  }

  /**
   * The next few calls at two berths, or at two stretches of quay, change places. That often leaves the
   * planned cost as it is, and changes who waits for whom.
   */
  swapPlaces(calls: CallModel[]): boolean {
    const { random } = this;
    const call = randomItem(random, calls);
    const { place: own, start } = this.columnOf(call);
    const other = randomItem(random, call.places);
    if (overlap(own, other)) return false;
    const moved = this.berthingFrom(start - random() * call.shortest, calls)
      .filter((each) => [own, other].some((place) => overlap(this.columnOf(each).place, place)))
      .slice(0, randomInteger(random, 1, MOST.swapped));
    for (const each of moved) this.plan.remove(each);
    return moved.every((each) => {
      const { place } = this.columnOf(each);
      const wanted = place.first + (overlap(place, own) ? 1 : -1) * (other.first - own.first);
      const distance = ({ first }: Place): number => Math.abs(first - wanted);
      return this.follow(
        each,
        each.places.reduce((a, b) => (distance(b) < distance(a) ? b : a)),
      );
    });
  }

  /** Books a call at about its cheapest stay, at any place. */
  private choose(call: CallModel): boolean {
    const { random } = this;
    const variation = this.asBefore(call, CHANCE.keepsShape.chosen);
    if (random() < CHANCE.noise) variation.noise = 3 * this.slotCost * random() ** 2;
    if (random() < CHANCE.otherCranes) this.varyCranes(call, variation);
    return this.insertion.insert(call, Infinity, variation) !== undefined;
  }

  /** Books a call at a place, or at one near it along a continuous berth, as soon as it can be. */
  private follow(call: CallModel, place = this.columnOf(call).place): boolean {
    const variation = { ...this.asBefore(call, CHANCE.keepsShape.following), favourite: place };
    const isKept = place.position === undefined || this.random() < CHANCE.keepsPosition;
    return (
      this.insertion.insert(call, Infinity, variation, isKept ? [place] : call.places) !== undefined
    );
  }

  /** Gives a call the very stay that it had, if that is still free. */
  private keep(call: CallModel): boolean {
    const { plan } = this;
    const { mark } = plan;
    if (plan.add(this.columnOf(call))) return true;
    plan.undo(mark);
    return false;
  }

  /** An insertion that mostly books the cranes that the call had, since earlier moves chose them. */
  private asBefore(call: CallModel, keepsShape: number): Variation {
    const { random } = this;
    const { shape } = this.columnOf(call);
    const { flexible } = call;
    const keeps = random() < (flexible ? CHANCE.keepsExtraWork : keepsShape);
    return {
      random,
      noise: this.slotCost * TIE_BREAK,
      slower: 0,
      unhurried: false,
      shapes: keeps && !flexible ? [shape] : undefined,
      work: keeps && flexible ? { ...flexible, needed: craneSlotsIn(shape.cranes) } : undefined,
    };
  }

  private varyCranes({ flexible, shapes, shortest }: CallModel, variation: Variation): void {
    const { random } = this;
    if (!flexible) {
      // The quicker shapes come first, and are the likelier.
      variation.shapes = [shapes[Math.floor(random() ** 1.5 * shapes.length)]];
      return;
    }
    const extra = random() < CHANCE.extraWork ? MOST_EXTRA_WORK * random() ** 2 : 0;
    variation.work = { ...flexible, needed: Math.ceil((1 + extra) * flexible.needed) };
    if (random() < CHANCE.slower) variation.slower = 1 + Math.floor(random() ** 2 * 0.6 * shortest);
  }

  /** In order of berthing. */
  private berthingFrom(start: number, calls: CallModel[]): CallModel[] {
    const startOf = (call: CallModel): number => this.columnOf(call).start;
    return sortedBy(
      calls.filter((call) => startOf(call) >= start),
      startOf,
    );
  }
}

function overlap(one: Place, other: Place): boolean {
  return one.first < other.last && other.first < one.last;
}
