/**
 * A plan with places, in the form that a heuristic changes thousands of times a second. It knows
 * what is free, and can take back every change since the last `commit`. It is the fast form of
 * `Capacity` and `CraneReach` together; the incumbent checks whatever comes out of it against those.
 */
import type { CallModel } from '../../model/call-model';
import type { Column, Place, Plan } from '../../model/column';
import { FLEXIBLE, flexibleShape, type Shape } from '../../model/shapes';
import type { SlotModel } from '../../model/slot-model';
import type { Capacity } from '../../resources/capacity';
import { CraneShares, type Handling } from './crane-shares';

/** A stay without its crane counts. Times are slot boundaries; it is worked in `[from, to)`. */
export interface Booking extends Handling {
  call: CallModel;
  /** Undefined if its cranes are flexible. */
  shape: Shape | undefined;
  start: number;
  departure: number;
  end: number;
  cost: number;
}

export function bookingOf(
  call: CallModel,
  place: Place,
  shape: Shape | undefined,
  from: number,
  to: number,
  departure: number,
): Booking {
  const flexible = shape ? undefined : call.flexible;
  let slack = -(flexible?.needed ?? 0);
  for (let slot = from; flexible && slot < to; slot++)
    slack += Math.min(flexible.max, place.reach.inService[slot]);
  const cost = call.startCost(from) + call.departureCost(departure) + place.cost;
  const start = call.start(from);
  const end = call.end(departure);
  return { place, from, to, flexible, slack, call, shape, start, departure, end, cost };
}

export function bookingFor(
  { calls }: SlotModel,
  { call, place, shape, handling, departure }: Column,
): Booking {
  if (!place) throw new Error('Only a column with a place can be booked.');
  const listed = shape.index === FLEXIBLE ? undefined : shape;
  return bookingOf(calls[call], place, listed, handling, handling + shape.cranes.length, departure);
}

/** One change of a call's booking, with the point that the log of cranes had reached. */
interface Change {
  call: CallModel;
  before: Booking | undefined;
  craneMark: number;
}

/** How long the logs of bookings and of cranes were at some point. */
interface Mark {
  changes: number;
  cranes: number;
}

/** Stays are indexed by blocks of 16 slots, so that each is in only a few lists. */
const BLOCK_BITS = 4;

const COMMITTED: Mark = { changes: 0, cranes: 0 };

export class WorkingPlan {
  /** By call index. */
  readonly bookings: (Booking | undefined)[];
  readonly cranes: CraneShares;
  /** The result of the last `listLying`. */
  readonly listed: Booking[] = [];
  /** For each block of slots, the stays at continuous berths that hold the quay in any of them. */
  private readonly lying: Booking[][];
  /** What is free of the discrete berths and the movements. Its other rows are not kept. */
  private readonly room: Capacity;
  private readonly changes: Change[] = [];

  constructor(
    readonly model: SlotModel,
    start: Plan = [],
  ) {
    this.bookings = model.calls.map(() => undefined);
    this.cranes = new CraneShares(model);
    this.lying = Array.from({ length: (model.grid.slots >> BLOCK_BITS) + 1 }, () => []);
    this.room = model.capacity.copy();
    this.load(start);
  }

  /** Replaces the whole plan by one that is known to fit. */
  load(plan: Plan): void {
    for (const call of this.model.calls) this.remove(call);
    for (const column of plan) if (column) this.addFitting(column);
    this.commit();
  }

  /**
   * Adds a column with exactly its cranes, if there is room or other calls can shift theirs to make
   * some. Its own are not shifted from then on. After a failure, the caller must `undo`.
   */
  addAsGiven(column: Column): boolean {
    const booking = { ...bookingFor(this.model, column), shape: column.shape, flexible: undefined };
    const { call, place, start, departure, end } = booking;
    const mayMove =
      this.mayBerth(call, start) && this.departureWithRoom(call, start, departure) === departure;
    if (!mayMove || !this.isFree(call, place, start, end)) return false;
    this.book(booking);
    return this.cranes.gainAll(call.index, column.handling, column.shape.load);
  }

  /** As `addAsGiven`, but other calls may shift its flexible cranes afterwards. */
  add(column: Column): boolean {
    if (!this.addAsGiven(column)) return false;
    this.rebook(bookingFor(this.model, column));
    return true;
  }

  /** The call's stay as a column; undefined if it has none. */
  columnOf({ index }: CallModel): Column | undefined {
    const booking = this.bookings[index];
    if (!booking) return undefined;
    const { call, place, shape, from, to, departure } = booking;
    const counts = (): number[] =>
      Array.from({ length: to - from }, (_, at) => this.cranes.count(index, from + at));
    return call.columnAt(place, shape ?? flexibleShape(counts()), from, departure);
  }

  /** By call index. */
  get plan(): Plan {
    return this.model.calls.map((call) => this.columnOf(call));
  }

  /** Books a call that has no stay. Its cranes are added after this. */
  book(booking: Booking): void {
    this.changes.push({ call: booking.call, before: undefined, craneMark: this.cranes.mark });
    this.hold(booking, 1);
  }

  /** Takes a call's stay and cranes out of the plan, if it has any. */
  remove(call: CallModel): void {
    const { cranes } = this;
    const before = this.bookings[call.index];
    if (!before) return;
    for (let slot = before.from; cranes.totals[call.index] > 0; slot++)
      cranes.add(call.index, slot, -cranes.count(call.index, slot));
    this.unbook(before);
  }

  /** Gives a call another booking, and leaves its cranes as they are. */
  rebook(booking: Booking): void {
    const before = this.bookings[booking.call.index];
    if (before) this.unbook(before);
    this.book(booking);
  }

  /** The calls whose stay or cranes have been touched since the last commit. */
  get touched(): Set<number> {
    const touched = new Set(this.changes.map(({ call }) => call.index));
    const log = this.cranes.changesSince(0);
    for (let at = 0; at < log.length; at += 3) touched.add(log[at]);
    return touched;
  }

  commit(): void {
    this.changes.length = 0;
    this.cranes.commit();
  }

  /** Where `undo` can return to. */
  get mark(): Mark {
    return { changes: this.changes.length, cranes: this.cranes.mark };
  }

  /** Takes back the changes since a mark, or since the last commit. */
  undo({ changes, cranes }: Mark = COMMITTED): void {
    for (let at = this.changes.length - 1; at >= changes; at--) {
      const { call, before, craneMark } = this.changes[at];
      this.cranes.undo(craneMark);
      const booking = before ?? this.bookings[call.index];
      if (booking) this.hold(booking, before ? 1 : -1);
    }
    this.changes.length = changes;
    this.cranes.undo(cranes);
  }

  /** Whether no other stay is in the way of a call at a place during `[start, end)`. */
  isFree(call: CallModel, place: Place, start: number, end: number): boolean {
    if (place.position === undefined)
      return this.room.hasBerths(place.group, place.units, start, end);
    for (let at = this.listLying(call, start, end) - 1; at >= 0; at--) {
      const other = this.listed[at].place;
      if (other.first < place.last && place.first < other.last) return false;
    }
    return true;
  }

  /**
   * Puts into `listed` the stays at continuous berths that a call must keep clear of during
   * `[start, end)`, in order along the quay. Returns how many there are.
   */
  listLying(call: CallModel, start: number, end: number): number {
    const { listed } = this;
    const first = start >> BLOCK_BITS;
    let count = 0;
    for (let block = first; start < end && block <= (end - 1) >> BLOCK_BITS; block++) {
      const lying = this.lying[block];
      this.cranes.steps += 1 + (lying.length >> 1);
      for (let each = 0; each < lying.length; each++) {
        const other = lying[each];
        const isListed = block > first && other.start >> BLOCK_BITS < block;
        if (isListed || other.start >= end || other.end <= start) continue;
        // Two vessels alongside are facts, even if they overlap.
        if (!call.berths && !other.call.berths) continue;
        let at = count++;
        for (; at > 0 && listed[at - 1].place.first > other.place.first; at--)
          listed[at] = listed[at - 1];
        listed[at] = other;
      }
    }
    return count;
  }

  /** Whether the limits on movements have room for a call's berthing. */
  mayBerth(call: CallModel, start: number): boolean {
    return !call.berths || this.hasMoves(call, start, -Infinity);
  }

  /** The first boundary from `first` on at which a call that berths at `start` can leave. */
  departureWithRoom(call: CallModel, start: number, first: number): number {
    let departure = first;
    while (
      departure <= call.lastDeparture &&
      !this.hasMoves(call, departure, call.berths ? start : -Infinity)
    ) {
      departure = call.departureFrom(departure + 1);
    }
    return departure;
  }

  /** `berthing` is the call's own earlier movement, which is not booked yet. */
  private hasMoves({ limits }: CallModel, boundary: number, berthing: number): boolean {
    for (const { resource, boundaries, end } of limits) {
      for (let slot = Math.min(end, boundary + boundaries) - 1; slot >= boundary; slot--) {
        if (this.room.freeAt(resource, slot) < (slot < berthing + boundaries ? 2 : 1)) return false;
      }
    }
    return true;
  }

  private unbook(before: Booking): void {
    this.changes.push({ call: before.call, before, craneMark: this.cranes.mark });
    this.hold(before, -1);
  }

  private addFitting(column: Column): void {
    this.book(bookingFor(this.model, column));
    column.shape.load.forEach((count, at) =>
      this.cranes.add(column.call, column.handling + at, count),
    );
  }

  /** Takes what a booking holds apart from cranes, or with a sign of -1 gives it back. */
  private hold(booking: Booking, sign: 1 | -1): void {
    const { call, place, start, departure, end } = booking;
    this.bookings[call.index] = sign > 0 ? booking : undefined;
    this.cranes.handlings[call.index] = booking;
    if (place.position === undefined) this.take(place.first, start, end, sign * place.units);
    const holdsQuay = place.position !== undefined && start < end;
    for (let block = start >> BLOCK_BITS; holdsQuay && block <= (end - 1) >> BLOCK_BITS; block++) {
      const lying = this.lying[block];
      if (sign > 0) lying.push(booking);
      else {
        let at = lying.length - 1;
        while (lying[at] !== booking) at--;
        lying[at] = lying[lying.length - 1];
        lying.pop();
      }
    }
    for (const { resource, boundaries, end: last } of call.limits) {
      if (call.berths) this.take(resource, start, Math.min(last, start + boundaries), sign);
      this.take(resource, departure, Math.min(last, departure + boundaries), sign);
    }
    this.cranes.steps += 5;
  }

  private take(resource: number, from: number, to: number, units: number): void {
    const { room } = this;
    for (let row = room.row(resource, from), last = row + to - from; row < last; row++)
      room.free[row] -= units;
  }
}
