/** Whether the cranes that the other stays leave could work a vessel at another time or place. */
import { craneRangeOf, isFlexible } from '../../rules/cranes';
import { craneSlotsIn } from '../../rules/profiles';
import {
  alongQuay,
  cranesOf,
  type QuayPlace,
  type SlottedPlan,
  type SlottedStay,
  workersBySlot,
} from '../../slotted-plan';
import { outagesBySlot } from '../crane-routes';
import { countServing, cranesReaching, mostCranesFor, type ReachedBy } from '../hand-out';
import type { Obstacle } from './obstacle';

export class CraneObstacles {
  private readonly workers: SlottedStay[][];
  private readonly out: Uint8Array[];
  private readonly reach = new WeakMap<QuayPlace, ReachedBy>();

  constructor(private readonly plan: SlottedPlan) {
    this.workers = workersBySlot(plan);
    this.out = outagesBySlot(plan);
  }

  /** Of neighbouring free places, one for each set of cranes that reaches them. */
  distinctIn(run: QuayPlace[]): QuayPlace[] {
    if (!this.reachedBy(run[0])) return [run[0]];
    return run.filter((place, at) => {
      const before = at > 0 ? this.reachedBy(run[at - 1]) : undefined;
      return this.reachedBy(place)?.some((reaches, crane) => reaches !== before?.[crane]);
    });
  }

  /**
   * What stops its work from starting in this slot and taking no longer than planned. A flexible
   * call may have any counts that add up to as much, and any other needs its planned ones.
   */
  toWork(stay: SlottedStay, place: QuayPlace, start: number): Obstacle | undefined {
    const { terminal } = this.plan.problem;
    const { cranes } = stay.stay;
    const spare = (at: number): number => this.spare(stay, place, start + at);
    const short = cranes.findIndex((count, at) => count > 0 && count > spare(at));
    if (!isFlexible(stay.call, terminal)) {
      return short < 0 ? undefined : this.heldIn(start + short, stay, place);
    }

    const { min, max } = craneRangeOf(stay.call, terminal);
    let toDo = craneSlotsIn(cranes);
    for (let at = 0; at < cranes.length && toDo > 0; at++) {
      const count = Math.min(max, spare(at));
      if (count < min && this.atHand(place, start + at) >= min) {
        return this.heldIn(start + at, stay, place);
      }
      toDo -= count;
    }
    return toDo > 0 && short >= 0 ? this.heldIn(start + short, stay, place) : undefined;
  }

  /** Why a flexible call has no crane in a slot of its handling, if too few are to be had. */
  pause(stay: SlottedStay, slot: number): Obstacle | undefined {
    const { terminal } = this.plan.problem;
    if (cranesOf(stay, slot) > 0 || !isFlexible(stay.call, terminal)) return undefined;
    const isShort = this.spare(stay, stay, slot) < craneRangeOf(stay.call, terminal).min;
    return isShort ? this.heldIn(slot, stay, stay) : undefined;
  }

  private reachedBy(place: QuayPlace): ReachedBy {
    if (!this.reach.has(place)) {
      this.reach.set(place, cranesReaching(this.plan.problem.terminal, place));
    }
    return this.reach.get(place);
  }

  /** In service and within reach, whoever works them. */
  private atHand(place: QuayPlace, slot: number): number {
    return this.out[slot] ? countServing(this.out[slot], this.reachedBy(place)) : 0;
  }

  private spare(stay: SlottedStay, place: QuayPlace, slot: number): number {
    if (!this.out[slot]) return 0;
    const others = this.workers[slot].filter((other) => other !== stay).sort(alongQuay);
    const gangs = others.map((other) => ({
      count: cranesOf(other, slot),
      reachedBy: this.reachedBy(other),
    }));
    const own = others.filter((other) => alongQuay(other, place) <= 0).length;
    gangs.splice(own, 0, { count: 0, reachedBy: this.reachedBy(place) });
    return mostCranesFor(own, gangs, this.out[slot]);
  }

  /** Names the others at work that a crane in service could reach as well as this place. */
  private heldIn(slot: number, stay: SlottedStay, place: QuayPlace): Obstacle {
    const own = this.reachedBy(place);
    const competes = (other: SlottedStay): boolean =>
      this.reachedBy(other)?.some((it, crane) => it && own?.[crane] && !this.out[slot][crane]) ??
      true;
    const others = (this.workers[slot] ?? []).filter((other) => other !== stay && competes(other));
    return { cause: 'CRANES', heldBy: others.map(({ call }) => call.reference) };
  }
}
