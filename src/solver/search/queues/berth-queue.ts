import type { CallModel } from '../../model/call-model';
import type { Column } from '../../model/column';
import type { Shape } from '../../model/shapes';

export const NOBODY = -1;

/** The calls at one berth, in order, each berthing as early as the one before it allows. */
export class BerthQueue {
  readonly calls: number[] = [];
  /** When each call leaves the berth free, and what it costs. */
  private readonly ends: number[] = [];
  private readonly costs: number[] = [];
  /** Each call's quickest shape at this berth. */
  private readonly shapes: (Shape | undefined)[];
  /** The last stay that was timed. */
  private handling = 0;
  private end = 0;

  constructor(
    private readonly all: CallModel[],
    private readonly group: number,
    private readonly freeFrom: number,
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

  freeBefore(place: number): number {
    return place > 0 ? this.ends[place - 1] : this.freeFrom;
  }

  /**
   * What it would add to the cost to take out the call at place `out`, and to put `call` in front of
   * the one now at place `before`. Either may be `NOBODY`.
   */
  change(out: number, call: number, before: number): number {
    const { calls, ends, costs } = this;
    const first = out === NOBODY ? before : call === NOBODY ? out : Math.min(out, before);
    const last = Math.max(out, call === NOBODY ? NOBODY : before);
    let free = this.freeBefore(first);
    let added = 0;
    for (let place = first; added < Infinity; place++) {
      if (place === before && call !== NOBODY) {
        added += this.time(call, free);
        free = this.end;
      }
      if (place === calls.length) break;
      added -= costs[place];
      if (place === out) continue;
      added += this.time(calls[place], free);
      free = this.end;
      if (place >= last && free === ends[place]) break;
    }
    return added;
  }

  /** Makes the change that `change` prices. */
  apply(out: number, call: number, before: number): void {
    if (call !== NOBODY) this.calls.splice(before, 0, call);
    if (out !== NOBODY) this.calls.splice(call !== NOBODY && before <= out ? out + 1 : out, 1);
    this.retime();
  }

  /** Times every call, and returns their cost. */
  retime(): number {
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
    const { group } = this;
    const call = this.all[index];
    const worked = this.shapes[index]?.cranes.length ?? Infinity;
    for (
      let handling = Math.max(call.firstHandling, free + call.mooring);
      handling <= call.lastHandling;
      handling++
    ) {
      if (!call.mayStart(handling)) continue;
      const departure = call.departure(handling, worked);
      if (departure > call.lastDeparture) break;
      if (!call.isOpen(group, handling - call.mooring, departure)) continue;
      this.handling = handling;
      this.end = call.end(departure);
      return call.startCost(handling) + call.departureCost(departure) + call.groupCost[group];
    }
    return Infinity;
  }
}
