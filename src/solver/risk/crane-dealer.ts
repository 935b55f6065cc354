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
  /** The vessels at work: due out first at a flexible terminal, and else in order of their start. */
  private readonly atWork: ReplayedCall[] = [];
  /** The same, where cranes have a reach. */
  private readonly alongQuay: ReplayedCall[] = [];

  constructor(problem: Problem, grid: Grid) {
    const { terminal } = problem;
    this.available = cranesAvailable(terminal, grid);
    if (terminal.cranes.some(({ reach }) => reach)) this.out = outagesBySlot({ problem, grid });
    this.isFlexible = terminal.craneUse === 'flexible';
  }

  clear(): void {
    // Only a replay that was cut short leaves any.
    while (this.atWork.length > 0) this.leave(this.atWork[0]);
  }

  join(replayed: ReplayedCall): void {
    replayed.isAtWork = true;
    if (this.isFlexible) insert(this.atWork, replayed, byDeparture);
    else this.atWork.push(replayed);
    if (this.out) insert(this.alongQuay, replayed, byPlace);
  }

  /** A vessel with nothing to handle leaves without having had cranes. */
  leave(replayed: ReplayedCall): void {
    if (!replayed.isAtWork) return;
    remove(this.atWork, replayed);
    if (this.out) remove(this.alongQuay, replayed);
  }

  /** Works slot after slot, until a vessel has finished or `until` has come. Returns that boundary. */
  work(from: number, until: number): number {
    const { atWork, isFlexible } = this;
    const { length } = atWork;
    if (length === 0) return until;
    for (let slot = from; slot < until; slot++) {
      let spare = this.available[slot];
      let hasFinished = false;
      if (this.out) for (let at = 0; at < length; at++) atWork[at].count = 0;
      // First come all planned cranes at a flexible terminal, and elsewhere those of overruns.
      for (let at = 0; at < length; at++) {
        const each = atWork[at];
        const wanted = isFlexible || each.isOverrunning ? each.wanted : 0;
        spare -= each.count = this.withinReach(each, Math.min(wanted, spare), slot);
      }
      // Then come idle cranes, or the planned cranes of those that do not overrun.
      for (let at = 0; at < length; at++) {
        const each = atWork[at];
        const had = each.count;
        const wanted = Math.min(isFlexible ? each.mostCranes : each.wanted, had + spare);
        if (wanted > had) each.count = Math.max(had, this.withinReach(each, wanted, slot));
        spare -= each.count - had;
        each.advance();
        if (each.work <= 0) hasFinished = true;
      }
      if (hasFinished) return slot + 1;
    }
    return until;
  }

  /** As many of the cranes wanted as a vessel can have without taking another's. */
  private withinReach(replayed: ReplayedCall, wanted: number, slot: number): number {
    const { alongQuay, out } = this;
    if (!out || wanted === 0) return wanted;
    return Math.min(wanted, mostCranesFor(alongQuay.indexOf(replayed), alongQuay, out[slot]));
  }
}

/** Puts a call into a sorted list, after its equals. */
export function insert(list: ReplayedCall[], replayed: ReplayedCall, order: Order): void {
  let place = list.length;
  for (; place > 0 && order(list[place - 1], replayed) > 0; place--) list[place] = list[place - 1];
  list[place] = replayed;
}

export function remove(list: ReplayedCall[], replayed: ReplayedCall): void {
  let at = 0;
  while (list[at] !== replayed) at++;
  for (; at < list.length - 1; at++) list[at] = list[at + 1];
  list.pop();
}
