/**
 * Says when each vessel of a replay can berth and leave, by the tide, the bans, the closures and the
 * limits on movements. Each takes its turn under the limits as soon as it knows when it is ready.
 * One that leaves early takes only room that no planned movement needs, or a fast day could cost
 * more than the plan.
 */
import { MovementTally } from '../explain/movement-tally';
import type { Call } from '../problem';
import type { Grid } from '../rules/grid';
import { bannedBoundaries } from '../rules/movements';
import { closuresAlong } from '../rules/places';
import { Channel, departureDraftOf, isDeepEnough } from '../rules/tide';
import type { SlottedPlan, SlottedStay } from '../slotted-plan';

/** A berthing or a departure. */
interface Movement {
  call: Call;
  planned: number;
  depth: number;
  banned?: Uint8Array;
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
  /** For each of the plan's stays. */
  readonly passages: Passage[];
  private readonly depths: Float64Array;
  /** The turns taken so far; and those together with the planned times of all the others. */
  private readonly taken?: MovementTally;
  private readonly expected?: MovementTally;

  constructor(
    private readonly plan: SlottedPlan,
    grid: Grid,
  ) {
    const { terminal } = plan.problem;
    const { berths, timeZone, movementBans = [], movementLimits = [] } = terminal;
    const channel = new Channel(terminal);
    this.depths = Float64Array.from({ length: grid.slots }, (_, at) =>
      channel.depthAt(grid.time(at)),
    );
    const passageOf = (stay: SlottedStay): Passage => {
      const { call } = stay;
      const banned = movementBans.length > 0 ? bannedBoundaries(call, terminal, grid) : undefined;
      const movement = (planned: number, draft: number | undefined): Movement => {
        return { call, planned, depth: channel.depthNeeded(draft), banned };
      };
      const closures = closuresAlong(berths[stay.berth], stay.stretch);
      return {
        arrival: movement(stay.from, call.arrivalDraft),
        departure: movement(stay.departure, departureDraftOf(call)),
        closed: closures.length > 0 ? grid.touched(closures, timeZone) : undefined,
        slots: stay.ready - stay.from,
      };
    };
    this.passages = plan.stays.map(passageOf);
    if (movementLimits.length === 0) return;
    this.taken = new MovementTally(movementLimits, grid);
    this.expected = new MovementTally(movementLimits, grid);
  }

  /** Before a draw is played. */
  reset(): void {
    if (!this.taken || !this.expected) return;
    this.taken.clear();
    this.expected.clear();
    for (const { call, from, departure } of this.plan.stays) {
      if (!call.alongside) this.expected.add(call, from);
      this.expected.add(call, departure);
    }
  }

  /** Takes the first boundary from `from` on at which a vessel can berth and be worked as planned. */
  berth({ arrival, closed, slots }: Passage, from: number): number {
    this.expected?.remove(arrival.call, arrival.planned);
    for (let boundary = from; ;) {
      boundary = this.firstChance(arrival, boundary);
      const closure = closed?.subarray(boundary, boundary + slots).lastIndexOf(1) ?? -1;
      if (closure < 0) return this.take(arrival, boundary);
      boundary += closure + 1;
    }
  }

  /** Takes the first boundary from `from` on at which a vessel can leave. */
  leave({ departure }: Passage, from: number): number {
    this.expected?.remove(departure.call, departure.planned);
    return this.take(departure, this.firstChance(departure, from));
  }

  /** The replay's end, if there is none. */
  private firstChance({ call, planned, depth, banned }: Movement, from: number): number {
    const { depths } = this;
    for (let at = from; at < depths.length; at++) {
      if (!isDeepEnough(depths[at], depth) || banned?.[at]) continue;
      if (!(at < planned ? this.expected : this.taken)?.fullSpan(call, at)) return at;
    }
    return depths.length;
  }

  private take({ call }: Movement, boundary: number): number {
    this.taken?.add(call, boundary);
    this.expected?.add(call, boundary);
    return boundary;
  }
}
