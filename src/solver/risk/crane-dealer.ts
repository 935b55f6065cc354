/** Deals the cranes in service to the vessels at work, slot by slot, by the recovery rule. */
import { outagesBySlot } from '../explain/crane-routes';
import { mostCranesFor } from '../explain/hand-out';
import type { Problem } from '../problem';
import { cranesAvailable } from '../rules/cranes';
import type { Grid } from '../rules/grid';
import { alongQuay } from '../slotted-plan';
import type { ReplayedCall } from './replayed-call';

type Order = (one: ReplayedCall, other: ReplayedCall) => number;

const byDeparture: Order = (one, other) => one.planned.departure - other.planned.departure;
const byPlace: Order = (one, other) => alongQuay(one.planned, other.planned);

export class CraneDealer {
  private readonly available: Int32Array;
  /** Only where cranes have a reach, since their number is enough otherwise. */
  private readonly out?: Uint8Array[];
  private readonly isFlexible: boolean;
  /** The vessels at work, in the two orders that a flexible terminal and reach ask for. */
  private readonly dueOut: ReplayedCall[] = [];
  private readonly alongQuay: ReplayedCall[] = [];
  private spare = 0;

  constructor(problem: Problem, grid: Grid) {
    const { terminal } = problem;
    this.available = cranesAvailable(terminal, grid);
    if (terminal.cranes.some(({ reach }) => reach)) this.out = outagesBySlot({ problem, grid });
    this.isFlexible = terminal.craneUse === 'flexible';
  }

  clear(): void {
    // Only a replay that was cut short leaves any.
    while (this.dueOut.length > 0) this.leave(this.dueOut[0]);
  }

  /** A vessel with nothing to handle leaves without having had cranes. */
  leave(replayed: ReplayedCall): void {
    if (!replayed.isAtWork) return;
    remove(this.dueOut, replayed);
    remove(this.alongQuay, replayed);
  }

  /** Lets each vessel work a slot with its cranes. `underway` is in order of the start of work. */
  deal(slot: number, underway: ReplayedCall[]): void {
    this.spare = this.available[slot];
    if (this.isFlexible || this.out) this.lineUp(slot, underway);
    if (!this.isFlexible) {
      this.dealPlanned(slot, underway, true);
      this.dealPlanned(slot, underway, false);
      return;
    }
    for (const each of this.dueOut) this.raise(each, each.wanted, slot);
    for (const each of this.dueOut) {
      this.raise(each, each.mostCranes ?? 0, slot);
      each.advance();
    }
  }

  private lineUp(slot: number, underway: ReplayedCall[]): void {
    for (const replayed of underway) {
      if (replayed.start > slot) break;
      replayed.count = 0;
      if (replayed.isAtWork) continue;
      replayed.isAtWork = true;
      insert(this.dueOut, replayed, byDeparture);
      insert(this.alongQuay, replayed, byPlace);
    }
  }

  /** Serves those that are overrunning, or the rest. */
  private dealPlanned(slot: number, underway: ReplayedCall[], overrunning: boolean): void {
    for (const replayed of underway) {
      if (replayed.start > slot) break;
      if (replayed.isOverrunning !== overrunning) continue;
      replayed.count = 0;
      this.raise(replayed, replayed.wanted, slot);
      replayed.advance();
    }
  }

  /** Brings a vessel's cranes up to `wanted`, or as near as it can without taking another's. */
  private raise(replayed: ReplayedCall, wanted: number, slot: number): void {
    const { alongQuay, out } = this;
    let count = Math.min(wanted, replayed.count + this.spare);
    if (out && count > replayed.count) {
      count = Math.min(count, mostCranesFor(alongQuay.indexOf(replayed), alongQuay, out[slot]));
    }
    if (count <= replayed.count) return;
    this.spare -= count - replayed.count;
    replayed.count = count;
  }
}

/** Puts a call into a sorted list, after its equals. */
export function insert(list: ReplayedCall[], replayed: ReplayedCall, order: Order): void {
  let place = list.length;
  for (; place > 0 && order(list[place - 1], replayed) > 0; place--) list[place] = list[place - 1];
  list[place] = replayed;
}

function remove(list: ReplayedCall[], replayed: ReplayedCall): void {
  for (let at = list.indexOf(replayed); at < list.length - 1; at++) list[at] = list[at + 1];
  list.pop();
}
