/**
 * One call as the search sees it: when it may start, when it then leaves, and what that costs, all
 * in slots. Every rule that concerns one call alone is applied here. Its columns are too many to
 * list, so a column is made on demand from three choices: a shape, a berth group, and the boundary
 * at which handling starts. In a model with places, a place stands in for the group, and the
 * departure can be a fourth choice.
 */
import type { Call, Placement, Problem } from '../problem';
import { type MoveLimit, movementHolds } from '../resources/resource';
import { lashingMinutesOf, mooringMinutesOf } from '../rules/berths';
import { CallCost } from '../rules/cost';
import type { CraneRange } from '../rules/cranes';
import { type Grid, MINUTE } from '../rules/grid';
import { concerns } from '../rules/movements';
import { departureDraftOf } from '../rules/tide';
import type { BerthGroup } from './berth-groups';
import type { Column, Place } from './column';
import type { PlaceMaker } from './places';
import { flexibleShape, type Shape, shapeFor } from './shapes';
import type { TideBySlot } from './tide-by-slot';

/** The terminal in slots: what the models of all calls share. */
export interface TerminalModel {
  problem: Problem;
  grid: Grid;
  tide: TideBySlot;
  groups: BerthGroup[];
  /** The first boundary at which anything may be planned. */
  opening: number;
  /** One for each of the terminal's limits on movements. */
  limits: MoveLimit[];
}

/** The work of a call with flexible cranes. */
export interface FlexibleWork extends CraneRange {
  /** In crane-slots; above zero. */
  needed: number;
}

/** What a call has only in a model with places. */
export interface QuayChoices {
  maker: PlaceMaker;
  /** The berth groups that it may use. */
  groups: number[];
  flexible?: FlexibleWork;
}

/** The fewest cranes that a flexible call may have in a slot, with so many in service and in reach. */
export function leastCranes({ min }: FlexibleWork, inService: number): number {
  return inService < min ? 0 : min;
}

export class CallModel {
  /** Handling may start from the first to the last, where `mayStart` allows. */
  readonly firstHandling: number;
  readonly lastHandling: number;
  readonly lastDeparture: number;
  readonly mooring: number;
  readonly lashing: number;
  /** No handling takes fewer slots. */
  readonly shortest: number;
  /** Empty in a model without places. */
  readonly places: Place[];
  /** Set if it may have any count of cranes within its range, beside its shapes. */
  readonly flexible: FlexibleWork | undefined;
  /** The limits on movements that count it. */
  readonly limits: MoveLimit[];
  /** The price of lying in each berth group. At a continuous berth, its position may add to it. */
  readonly groupCost: Float64Array;
  readonly costs: CallCost;
  /** Added to the objective when the call is left out; endless for one that must be served. */
  penalty = Infinity;

  private readonly grid: Grid;
  private readonly groups: BerthGroup[];
  private readonly opening: number;
  private readonly buffer: number;
  /** For each boundary, the first from there on at which tide and bans let the vessel in, and out. */
  private readonly arrivals: Int32Array;
  private readonly departures: Int32Array;
  /** The actual berthing of a vessel alongside, in epoch milliseconds. */
  private readonly since: number | undefined;
  /** The published berthing, in epoch milliseconds. */
  private readonly promised: number;

  constructor(
    readonly index: number,
    readonly call: Call,
    readonly shapes: Shape[],
    { problem, grid, tide, groups, opening, limits }: TerminalModel,
    readonly published?: Placement,
    quay?: QuayChoices,
  ) {
    const { terminal } = problem;
    const { alongside, latestDeparture, pin } = call;
    this.grid = grid;
    this.groups = groups;
    this.opening = opening;
    this.since = alongside && Date.parse(alongside.since);
    this.promised = published ? Date.parse(published.berthing) : -Infinity;
    this.buffer = grid.slotsFor(terminal.bufferMinutes ?? 0);
    this.mooring = grid.slotsFor(mooringMinutesOf(call, terminal));
    this.lashing = grid.slotsFor(lashingMinutesOf(call, terminal));
    this.arrivals = tide.nextPassage(call.arrivalDraft, call);
    this.departures = tide.nextPassage(departureDraftOf(call), call);
    this.costs = new CallCost(call, problem.replan, published);
    const costAt = (berth: string, position?: number): number =>
      this.costs.berthChange(berth) + this.costs.place(berth, position);
    this.groupCost = Float64Array.from(groups, ({ berths }) =>
      costAt(alongside?.berth ?? terminal.berths[berths[0]].name),
    );
    this.places = quay?.maker.placesOf(call, quay.groups, costAt) ?? [];
    this.flexible = quay?.flexible;
    this.limits = limits.filter((_, at) => concerns(terminal.movementLimits?.[at] ?? {}, call));
    this.shortest = Math.min(
      shapes.at(0)?.cranes.length ?? Infinity,
      this.flexible ? Math.ceil(this.flexible.needed / this.flexible.max) : Infinity,
      grid.slots + 1,
    );
    const deadline =
      latestDeparture && !alongside ? grid.floor(Date.parse(latestDeparture)) : Infinity;
    this.lastDeparture = Math.min(grid.slots, deadline);
    let last = this.lastDeparture - this.lashing - this.shortest;
    let first: number;
    if (this.since !== undefined) {
      first = Math.max(opening, grid.ceil(this.since + mooringMinutesOf(call, terminal) * MINUTE));
      if (shapes.at(0)?.cranes.length === 0) last = Math.min(last, first);
    } else {
      first = Math.max(opening, grid.ceil(Date.parse(call.eta))) + this.mooring;
      if (pin?.berthing) {
        first = Math.max(first, grid.ceil(Date.parse(pin.berthing)) + this.mooring);
        last = Math.min(last, grid.floor(Date.parse(pin.berthing)) + this.mooring);
      }
    }
    // Clamped, so that instants far outside the horizon still give small whole numbers.
    this.firstHandling = Math.min(first, grid.slots + 1) | 0;
    this.lastHandling = Math.max(last, -1) | 0;
  }

  /** From when the berth is held. */
  start(handling: number): number {
    return this.since === undefined ? handling - this.mooring : this.opening;
  }

  /** The berthing, in epoch milliseconds. */
  berthing(handling: number): number {
    return this.since ?? this.grid.time(handling - this.mooring);
  }

  /** Whether tide and bans let the vessel berth in time to start handling then. */
  mayStart(handling: number): boolean {
    const start = handling - this.mooring;
    return this.since !== undefined || this.arrivals[start] === start;
  }

  /**
   * The first boundary at which it is ready and tide and bans let it go. Beyond `lastDeparture` if too
   * late.
   */
  departure(handling: number, slotsWorked: number): number {
    let ready = handling + slotsWorked + this.lashing;
    if (ready === handling - this.mooring && this.since === undefined) ready++;
    return this.departureFrom(ready);
  }

  /** The first boundary from this one on at which tide and bans let it go. */
  departureFrom(boundary: number): number {
    return boundary < this.departures.length ? this.departures[boundary] : boundary;
  }

  /** Whether its berthing is still to come, and so counts as a movement. */
  get berths(): boolean {
    return this.since === undefined;
  }

  /** When the berth is free again. */
  end(departure: number): number {
    return Math.min(departure + this.buffer, this.grid.slots);
  }

  /** Whether the stay avoids all closures of the group. */
  isOpen(group: number, start: number, departure: number): boolean {
    return this.since !== undefined || this.groups[group].openUntil[start] >= departure;
  }

  /** How many units of the group the stay holds. */
  units(group: number): number {
    return this.since === undefined ? this.groups[group].unitsPerBerth : 1;
  }

  startCost(handling: number): number {
    const berthing = this.berthing(handling);
    return this.costs.waiting(berthing) + this.costs.timeChange(berthing);
  }

  /** No start from this one on has a lower `startCost`. */
  leastStartCostFrom(handling: number): number {
    const berthing = this.berthing(handling);
    return this.costs.waiting(berthing) + this.costs.timeChange(Math.max(berthing, this.promised));
  }

  departureCost(departure: number): number {
    return this.costs.delay(this.grid.time(departure));
  }

  /** The column with these choices. The caller must know that the rules allow it. */
  column(shape: Shape, group: number, handling: number): Column {
    const departure = this.departure(handling, shape.cranes.length);
    return {
      call: this.index,
      shape,
      group,
      units: this.units(group),
      start: this.start(handling),
      handling,
      departure,
      end: this.end(departure),
      cost: this.startCost(handling) + this.departureCost(departure) + this.groupCost[group],
    };
  }

  /** The column with these choices, if the rules allow it. Whether there is room is not checked. */
  allowedColumn(shape: Shape, group: number, handling: number): Column | undefined {
    const inRange = handling >= this.firstHandling && handling <= this.lastHandling;
    if (!inRange || !this.mayStart(handling) || !shape.groups.includes(group)) return undefined;
    const column = this.column(shape, group, handling);
    const { start, departure } = column;
    return departure <= this.lastDeparture && this.isOpen(group, start, departure)
      ? column
      : undefined;
  }

  /** The column at a place. The caller must know that the rules allow it. */
  columnAt(place: Place, shape: Shape, handling: number, departure: number): Column {
    const start = this.start(handling);
    const berthing = this.berths ? start : undefined;
    return {
      call: this.index,
      shape,
      group: place.group,
      units: place.units,
      start,
      handling,
      departure,
      end: this.end(departure),
      cost: this.startCost(handling) + this.departureCost(departure) + place.cost,
      place,
      movements: this.limits.flatMap((limit) => movementHolds(limit, berthing, departure)),
    };
  }

  /**
   * The column at a place with these cranes, or a shape as good, if the rules allow it. It leaves
   * as soon as it can, or where it may choose, not before `leaving`. Room is not checked.
   */
  allowedColumnAt(
    place: Place,
    cranes: number[],
    handling: number,
    leaving = 0,
  ): Column | undefined {
    const inRange = handling >= this.firstHandling && handling <= this.lastHandling;
    if (!inRange || !this.mayStart(handling)) return undefined;
    const shape = this.isFlexibleProfile(place, cranes, handling)
      ? flexibleShape(cranes)
      : shapeFor(this.shapes, cranes, place.group);
    if (!shape) return undefined;
    const first = this.departure(handling, shape.cranes.length);
    const departure = this.limits.length > 0 ? this.departureFrom(Math.max(first, leaving)) : first;
    const isOpen = departure <= Math.min(this.lastDeparture, place.openUntil[this.start(handling)]);
    return isOpen ? this.columnAt(place, shape, handling, departure) : undefined;
  }

  private isFlexibleProfile({ reach }: Place, cranes: number[], handling: number): boolean {
    const { flexible } = this;
    if (!flexible || cranes.reduce((sum, count) => sum + count, 0) < flexible.needed) return false;
    return cranes.every(
      (count, at) =>
        count <= flexible.max && count >= leastCranes(flexible, reach.inService[handling + at]),
    );
  }
}
