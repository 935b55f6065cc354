/**
 * Says when each vessel of a replay can berth and leave, by the tide, the bans, the closures and the
 * limits on movements. Each takes its turn under the limits as soon as it knows when it is ready.
 * One that leaves early takes only room that no planned movement needs, or a fast day could cost
 * more than the plan.
 */
import { MovementTally } from '../explain/movement-tally';
import { TideBySlot } from '../model/tide-by-slot';
import type { Call, Terminal } from '../problem';
import type { Grid } from '../rules/grid';
import { closuresAlong } from '../rules/places';
import { departureDraftOf } from '../rules/tide';
import type { PlannedStay } from './planned-stay';

/** A berthing or a departure. */
interface Movement {
  call: Call;
  planned: number;
  /** For each boundary, the first from there on at which the tide and the bans let it move. */
  next: Int32Array;
}

/** What the rules ask of one stay. */
export interface Passage {
  arrival: Movement;
  departure: Movement;
  /** 1 for each slot in which some of its place is closed. */
  closed?: Uint8Array;
  /** Slots of planned mooring, work and lashing. */
  slots: number;
}

export class Traffic {
  private readonly tide: TideBySlot;
  /** The closed slots of each place that has been asked for. */
  private readonly closed = new Map<string, Uint8Array | undefined>();
  /** The turns taken so far; and those together with the planned times of all the others. */
  private readonly taken?: MovementTally;
  private readonly expected?: MovementTally;

  constructor(
    private readonly terminal: Terminal,
    private readonly grid: Grid,
  ) {
    this.tide = new TideBySlot(terminal, grid);
    const { movementLimits = [] } = terminal;
    if (movementLimits.length === 0) return;
    this.taken = new MovementTally(movementLimits, grid);
    this.expected = new MovementTally(movementLimits, grid);
  }

  passageOf(stay: PlannedStay): Passage {
    const { call } = stay;
    const movement = (planned: number, draft: number | undefined): Movement => {
      return { call, planned, next: this.tide.nextPassage(draft, call) };
    };
    return {
      arrival: movement(stay.from, call.arrivalDraft),
      departure: movement(stay.departure, departureDraftOf(call)),
      closed: this.closedAlong(stay),
      slots: stay.ready - stay.from,
    };
  }

  /** Before a draw is played. */
  reset(calls: { planned: PlannedStay }[]): void {
    if (!this.taken || !this.expected) return;
    this.taken.clear();
    this.expected.clear();
    for (const { planned } of calls) {
      const { call, from, departure } = planned;
      if (!call.alongside) this.expected.add(call, from);
      this.expected.add(call, departure);
    }
  }

  /** The first boundary from `from` on at which a vessel can berth and be worked as planned. */
  firstBerthing({ arrival, closed, slots }: Passage, from: number): number {
    for (let boundary = from; ;) {
      boundary = this.firstChance(arrival, boundary);
      let last = closed ? Math.min(closed.length, boundary + slots) - 1 : -1;
      while (last >= boundary && !closed?.[last]) last--;
      if (last < boundary) return boundary;
      boundary = last + 1;
    }
  }

  berth({ arrival }: Passage, boundary: number): void {
    this.expected?.remove(arrival.call, arrival.planned);
    this.take(arrival, boundary);
  }

  /** Takes the first boundary from `from` on at which a vessel can leave. */
  leave({ departure }: Passage, from: number): number {
    this.expected?.remove(departure.call, departure.planned);
    return this.take(departure, this.firstChance(departure, from));
  }

  /** The replay's end, if there is none. */
  private firstChance({ call, planned, next }: Movement, from: number): number {
    const end = this.grid.slots;
    for (let at = from; at < end; at++) {
      at = next[at];
      if (at < end && !(at < planned ? this.expected : this.taken)?.fullSpan(call, at)) return at;
    }
    return end;
  }

  private closedAlong({ berth, stretch }: PlannedStay): Uint8Array | undefined {
    const { berths, timeZone } = this.terminal;
    const all = berths[berth].closures;
    if (!all?.length) return undefined;
    const closures = closuresAlong(berths[berth], stretch);
    const key = `${berth} ${closures.map((closure) => all.indexOf(closure)).join()}`;
    if (!this.closed.has(key))
      this.closed.set(key, closures.length > 0 ? this.grid.touched(closures, timeZone) : undefined);
    return this.closed.get(key);
  }

  private take({ call }: Movement, boundary: number): number {
    this.taken?.add(call, boundary);
    this.expected?.add(call, boundary);
    return boundary;
  }
}
