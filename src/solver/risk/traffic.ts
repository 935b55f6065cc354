/**
 * Says when each vessel of a replay can berth and leave, by the tide, the bans, the closures and the
 * limits on movements. Each planned movement is booked under the limits until its time has passed,
 * so a vessel that is early or late never takes the turn of one that is on time.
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
  isBooked: boolean;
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
  private readonly tally?: MovementTally;
  /** In order of time, and how many of them have passed. */
  private readonly bookings: Movement[] = [];
  private passed = 0;

  constructor({ problem: { terminal }, stays }: SlottedPlan, grid: Grid) {
    const { berths, timeZone, movementBans = [], movementLimits = [] } = terminal;
    const channel = new Channel(terminal);
    this.depths = Float64Array.from({ length: grid.slots }, (_, at) =>
      channel.depthAt(grid.time(at)),
    );
    const passageOf = (stay: SlottedStay): Passage => {
      const { call } = stay;
      const banned = movementBans.length > 0 ? bannedBoundaries(call, terminal, grid) : undefined;
      const movement = (planned: number, draft: number | undefined): Movement => {
        return { call, planned, depth: channel.depthNeeded(draft), banned, isBooked: false };
      };
      const closures = closuresAlong(berths[stay.berth], stay.stretch);
      return {
        arrival: movement(stay.from, call.arrivalDraft),
        departure: movement(stay.departure, departureDraftOf(call)),
        closed: closures.length > 0 ? grid.touched(closures, timeZone) : undefined,
        slots: stay.ready - stay.from,
      };
    };
    this.passages = stays.map(passageOf);
    if (movementLimits.length === 0) return;
    this.tally = new MovementTally(movementLimits, grid);
    this.bookings = this.passages
      .flatMap(({ arrival, departure }) =>
        arrival.call.alongside ? departure : [arrival, departure],
      )
      .sort((one, other) => one.planned - other.planned);
  }

  /** Back to the plan's own bookings. */
  reset(): void {
    this.tally?.clear();
    this.passed = 0;
    for (const movement of this.bookings) {
      this.tally?.add(movement.call, movement.planned);
      movement.isBooked = true;
    }
  }

  /** Gives up the bookings that were missed before this boundary. */
  advanceTo(boundary: number): void {
    const { bookings } = this;
    while (this.passed < bookings.length && bookings[this.passed].planned < boundary) {
      this.giveUp(bookings[this.passed++]);
    }
  }

  /** Takes the first boundary from `from` on at which a vessel can berth and be worked as planned. */
  berth({ arrival, closed, slots }: Passage, from: number): number {
    this.giveUp(arrival);
    for (let boundary = from; ;) {
      boundary = this.firstChance(arrival, boundary);
      const closure = closed?.subarray(boundary, boundary + slots).lastIndexOf(1) ?? -1;
      if (closure < 0) return this.take(arrival, boundary);
      boundary += closure + 1;
    }
  }

  /** Takes the first boundary from `from` on at which a vessel can leave. */
  leave({ departure }: Passage, from: number): number {
    this.giveUp(departure);
    return this.take(departure, this.firstChance(departure, from));
  }

  /** The replay's end, if there is none. */
  private firstChance({ call, depth, banned }: Movement, from: number): number {
    const { depths, tally } = this;
    for (let at = from; at < depths.length; at++) {
      if (isDeepEnough(depths[at], depth) && !banned?.[at] && !tally?.fullSpan(call, at)) return at;
    }
    return depths.length;
  }

  private take({ call }: Movement, boundary: number): number {
    this.tally?.add(call, boundary);
    return boundary;
  }

  private giveUp(movement: Movement): void {
    if (movement.isBooked) this.tally?.remove(movement.call, movement.planned);
    movement.isBooked = false;
  }
}
