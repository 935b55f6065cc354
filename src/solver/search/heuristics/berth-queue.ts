/**
 * The calls at one berth, in order, each berthing as early as the one before it allows. Annealing
 * asks it what a change of order would cost. It works that out from the first changed place, and
 * stops as soon as a later call keeps its old times.
 */
import type { CallModel } from '../../model/call-model';
import type { Column } from '../../model/column';
import type { Shape } from '../../model/shapes';
import type { Prices } from '../../resources/prices';

export class BerthQueue {
  readonly calls: number[] = [];
  /** The share of the berth's price that each stay pays on top of its cost. */
  private priceShare = 0;
  /** When each call leaves the berth free, and what it costs. */
  private readonly ends: number[] = [];
  private readonly costs: number[] = [];
  /** Each call's quickest shape at this berth. */
  private readonly shapes: (Shape | undefined)[];
  /** When the stay that `time` last found starts its work, and frees the berth. */
  private handling = 0;
  private end = 0;

  constructor(
    private readonly all: CallModel[],
    private readonly group: number,
    private readonly freeFrom: number,
    private readonly prices?: Prices,
  ) {
    this.shapes = all.map(({ shapes }) => shapes.find(({ groups }) => groups.includes(group)));
  }

  takes(call: number): boolean {
    return this.shapes[call] !== undefined;
  }

  /** The place of the first call that holds the berth beyond a slot. */
  placeAt(slot: number): number {
    let [low, high] = [0, this.ends.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.ends[middle] <= slot) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** When the berth is free for the call at a place. */
  freeBefore(place: number): number {
    return place > 0 ? this.ends[place - 1] : this.freeFrom;
  }

  /** How many calls in a row, from a place on, another queue would take. */
  runFor(other: BerthQueue, place: number): number {
    let end = place;
    while (end < this.calls.length && other.takes(this.calls[end])) end++;
    return end - place;
  }

  /**
   * What it would add to the cost to take out `count` calls from place `out` on, and to put `entering`
   * in front of the call now at place `before`.
   */
  change(out: number, count: number, entering: number[], before: number): number {
    const { calls, ends, costs } = this;
    const first = Math.min(out, before);
    const last = Math.max(out + count, before);
    let free = this.freeBefore(first);
    let added = 0;
    for (let place = first; added < Infinity; place++) {
      for (let at = 0; place === before && at < entering.length; at++) {
        added += this.time(entering[at], free);
        free = this.end;
      }
      if (place === calls.length) break;
      added -= costs[place];
      if (place >= out && place < out + count) continue;
      added += this.time(calls[place], free);
      free = this.end;
      if (place >= last && free === ends[place]) break;
    }
    return added;
  }

  /** Makes the change that `change` prices. */
  apply(out: number, count: number, entering: number[], before: number): void {
    this.calls.splice(out, count);
    this.calls.splice(before <= out ? before : Math.max(out, before - count), 0, ...entering);
    this.retime();
  }

  /** Times every call, and returns their cost, with the share of the berth's price that they pay. */
  retime(priceShare = this.priceShare): number {
    this.priceShare = priceShare;
    const { calls, ends, costs } = this;
    ends.length = costs.length = calls.length;
    let total = 0;
    for (let place = 0; place < calls.length; place++) {
      total += costs[place] = this.time(calls[place], this.freeBefore(place));
      ends[place] = this.end;
    }
    return total;
  }

  columns(): Column[] {
    return this.calls.flatMap((call, place) => {
      const shape = this.shapes[call];
      this.time(call, this.freeBefore(place));
      return shape ? [this.all[call].column(shape, this.group, this.handling)] : [];
    });
  }

  /** Finds a call's earliest stay from a boundary on, and returns its cost; endless if there is none. */
  private time(index: number, free: number): number {
    const { group, prices, priceShare } = this;
    const call = this.all[index];
    const worked = this.shapes[index]?.cranes.length ?? Infinity;
    for (
      let handling = Math.max(call.firstHandling, free + call.mooring);
      handling <= call.lastHandling;
      handling++
    ) {
      if (!call.mayStart(handling)) continue;
      const start = handling - call.mooring;
      const departure = call.departure(handling, worked);
      if (departure > call.lastDeparture) break;
      if (!call.isOpen(group, start, departure)) continue;
      this.handling = handling;
      this.end = call.end(departure);
      const cost = call.startCost(handling) + call.departureCost(departure) + call.groupCost[group];
      if (priceShare === 0 || !prices) return cost;
      return cost + priceShare * call.units(group) * prices.ofBerth(group, start, this.end);
    }
    return Infinity;
  }
}
