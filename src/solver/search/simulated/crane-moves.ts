/**
 * The moves of the search on draws that keep every berthing, and change one call's cranes or its
 * departure. In a replay these decide who gets the cranes when there are too few. Other flexible calls
 * shift theirs to make room.
 *
 * A move returns false if it came to nothing. Either way, the caller commits or undoes it.
 */
import { type CallModel, type FlexibleWork, leastCranes } from '../../model/call-model';
import type { PlacedColumn } from '../../model/column';
import { type Random, randomInteger } from '../../random';
import { craneSlotsIn, generatedProfiles } from '../../rules/profiles';
import type { WorkingPlan } from '../quay/working-plan';

/** The most slots by which one move changes the end of the handling, or the departure. */
const MOST_SLOTS = 3;

export class CraneMoves {
  /** `columnOf` gives a call's stay as it was before the move. */
  constructor(
    private readonly plan: WorkingPlan,
    private readonly columnOf: (call: CallModel) => PlacedColumn,
    private readonly random: Random,
  ) {}

  change(call: CallModel): boolean {
    const { random } = this;
    const { flexible } = call;
    if (call.limits.length > 0 && random() < (flexible ? 0.1 : 1)) return this.moveDeparture(call);
    if (!flexible) return false;
    const how = random();
    if (how < 0.25) return this.addCrane(call, flexible);
    if (how < 0.5) return this.dropCrane(call, flexible);
    if (how < 0.75) return this.changeLength(call, flexible);
    return this.steady(call, flexible);
  }

  /** Where movements are limited, a vessel may be planned to leave later than it could. */
  private moveDeparture(call: CallModel): boolean {
    const { shape, departure } = this.columnOf(call);
    return this.rebook(
      call,
      shape.cranes,
      departure + randomInteger(this.random, -MOST_SLOTS, MOST_SLOTS),
    );
  }

  private addCrane(call: CallModel, flexible: FlexibleWork): boolean {
    const [first, end] = this.someSlots(call);
    for (let slot = first; slot < end; slot++) this.gainOne(call, flexible, slot);
    return true;
  }

  /** One crane fewer for a run of slots. What that leaves undone is done after it, or else before. */
  private dropCrane(call: CallModel, flexible: FlexibleWork): boolean {
    const { cranes } = this.plan;
    const { index } = call;
    const { handling, shape } = this.columnOf(call);
    const { length } = shape.cranes;
    const [first, end] = this.someSlots(call);
    for (let slot = first; slot < end; slot++)
      if (cranes.aboveLeast(index, flexible, slot) > 0) cranes.add(index, slot, -1);
    for (
      let step = 0;
      step < length - (end - first) && cranes.totals[index] < flexible.needed;
      step++
    )
      this.gainOne(call, flexible, handling + ((end - handling + step) % length));
    return cranes.totals[index] >= flexible.needed;
  }

  /** The handling ends earlier or later, which also changes the call's turn for cranes. */
  private changeLength(call: CallModel, flexible: FlexibleWork): boolean {
    const { random } = this;
    const { place, shape, handling } = this.columnOf(call);
    const change = randomInteger(random, 1, MOST_SLOTS) * (random() < 0.5 ? -1 : 1);
    const last = random() < 0.5 ? shape.cranes.at(-1) : undefined;
    const counts = Array.from(
      { length: Math.max(1, shape.cranes.length + change) },
      (_, at) =>
        shape.cranes.at(at) ?? last ?? leastCranes(flexible, place.reach.inService[handling + at]),
    );
    let lacking = flexible.needed - craneSlotsIn(counts);
    for (let step = 0; lacking > 0 && step < 2 * counts.length; step++) {
      if (counts[step % counts.length] >= flexible.max) continue;
      counts[step % counts.length]++;
      lacking--;
    }
    return this.rebook(call, counts);
  }

  /** Spreads the call's work, or all that it has booked, evenly over the same slots. */
  private steady(call: CallModel, flexible: FlexibleWork): boolean {
    const { cranes } = this.columnOf(call).shape;
    const work = this.random() < 0.5 ? flexible.needed : craneSlotsIn(cranes);
    const spread = generatedProfiles(work, flexible, cranes.length)
      .slice(-2)
      .filter(({ length }) => length === cranes.length);
    return (
      spread.length > 0 && this.rebook(call, spread[Math.floor(this.random() ** 2 * spread.length)])
    );
  }

  private rebook(call: CallModel, counts: number[], leaving?: number): boolean {
    const { place, handling } = this.columnOf(call);
    const column = call.allowedColumnAt(place, counts, handling, leaving);
    if (!column) return false;
    this.plan.remove(call);
    return this.plan.add(column);
  }

  private gainOne({ index }: CallModel, { max }: FlexibleWork, slot: number): void {
    const { cranes } = this.plan;
    cranes.beginPaths();
    if (cranes.count(index, slot) < max) cranes.gain(index, slot, 1);
  }

  /** A run of the call's slots, mostly at one end of its handling. */
  private someSlots(call: CallModel): [number, number] {
    const { random } = this;
    const { handling, shape } = this.columnOf(call);
    const slots = randomInteger(random, 1, shape.cranes.length);
    const latest = shape.cranes.length - slots;
    const first =
      handling +
      (random() < 0.7 ? latest * Number(random() < 0.5) : randomInteger(random, 0, latest));
    return [first, first + slots];
  }
}
