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
  /** The vessels at work: in order of the start of work, or at a flexible terminal, as due out. */
  private readonly working: ReplayedCall[] = [];
  private readonly alongQuay: ReplayedCall[] = [];
  private spare = 0;

  constructor(problem: Problem, grid: Grid) {
    const { terminal } = problem;
    this.available = cranesAvailable(terminal, grid);
    if (terminal.cranes.some(({ reach }) => reach)) this.out = outagesBySlot({ problem, grid });
    this.isFlexible = terminal.craneUse === 'flexible';
  }

  clear(): void {
    this.working.length = this.alongQuay.length = 0;
  }

  /** It may already be at work. */
  join(replayed: ReplayedCall): void {
    if (replayed.isAtWork) return;
    replayed.isAtWork = true;
    if (this.isFlexible) insert(this.working, replayed, byDeparture);
    else this.working.push(replayed);
    if (this.out) insert(this.alongQuay, replayed, byPlace);
  }

  /** A vessel with nothing to handle leaves without having joined. */
  leave(replayed: ReplayedCall): void {
    if (!replayed.isAtWork) return;
    remove(this.working, replayed);
    if (this.out) remove(this.alongQuay, replayed);
  }

  /** Gives every vessel its cranes for a slot, and lets it work with them. */
  deal(slot: number): void {
    const { working } = this;
    this.spare = this.available[slot];
    for (const each of working) each.count = 0;
    if (this.isFlexible) {
      for (const each of working) this.raise(each, each.wanted, slot);
      for (const each of working) this.raise(each, each.mostCranes ?? 0, slot);
    } else {
      for (const each of working) if (each.isOverrunning) this.raise(each, each.wanted, slot);
      for (const each of working) if (!each.isOverrunning) this.raise(each, each.wanted, slot);
    }
    for (const each of working) each.advance();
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
