/**
 * The variables and rows that place vessels along continuous berths, in an integer program whose stays
 * stand for whole runs of positions. Each vessel has a position within its stay's run, and pays for its
 * distance. Two that hold one berth in the same slot lie one before the other.
 */
import type { CallModel } from '../../model/call-model';
import type { Place } from '../../model/column';
import type { SlotModel } from '../../model/slot-model';
import { gapOf, METRE_TOLERANCE, stepOf } from '../../rules/places';
import type { MixedProgram, Term } from '../mixed-program';
import type { PooledStay } from './stay-pool';

interface Choice {
  booking: PooledStay;
  variable: number;
}

/** One call at one continuous berth. All distances are in bollards. */
interface Vessel {
  call: CallModel;
  group: number;
  choices: Choice[];
  /** The variable for its position, which is 0 if it lies at another berth. */
  position: number;
  furthest: number;
  /** Its length and the gap. */
  extent: number;
  /** For each slot in which it may hold the berth, a variable that is 1 if it does. */
  holds: Map<number, number>;
}

export class OrderRows {
  private readonly vessels: Vessel[] = [];
  /** The variable is 1 if the first vessel lies wholly before the second. */
  private readonly orders: { first: Vessel; second: Vessel; variable: number }[] = [];

  /** `choices` has the stays of each call. */
  constructor(
    private readonly program: MixedProgram,
    private readonly model: SlotModel,
    choices: Choice[][],
  ) {
    for (const own of choices) {
      const along = own.filter(({ booking }) => booking.place.position !== undefined);
      for (const group of new Set(along.map(({ booking }) => booking.place.group))) {
        const vessel = this.addVessel(along.filter(({ booking }) => booking.place.group === group));
        for (const other of this.vessels) this.keepApart(other, vessel);
        this.vessels.push(vessel);
      }
    }
  }

  /** Completes a solution whose stays are chosen, each at its own place. */
  complete(values: Float64Array): void {
    for (const { choices, position, holds } of this.vessels) {
      const chosen = choices.find(({ variable }) => values[variable] > 0.5)?.booking;
      if (!chosen) continue;
      values[position] = chosen.place.bollard;
      for (const [slot, variable] of holds)
        values[variable] = Number(slot >= chosen.start && slot < chosen.end);
    }
    for (const { first, second, variable } of this.orders) {
      values[variable] = Number(values[first.position] + first.extent <= values[second.position]);
    }
  }

  /** Where a solution puts one of its chosen stays. */
  placeOf({ call, place }: PooledStay, values: Float64Array): Place {
    const vessel = this.vessels.find((each) => each.call === call && each.group === place.group);
    const bollard = vessel && Math.round(values[vessel.position]);
    return (
      call.places.find((each) => each.group === place.group && each.bollard === bollard) ?? place
    );
  }

  private addVessel(choices: Choice[]): Vessel {
    const { program, model } = this;
    const { call, place } = choices[0].booking;
    const berth = model.problem.terminal.berths[model.groups[place.group].berths[0]];
    const sum = (of: (stay: PooledStay) => number): Term[] =>
      choices.map(({ booking, variable }) => [variable, of(booking)]);
    const [first, last] = [
      ({ run, place }: PooledStay): number => (run?.first ?? place).bollard,
      ({ run, place }: PooledStay): number => (run?.last ?? place).bollard,
    ];
    const furthest = choices.reduce((most, { booking }) => Math.max(most, last(booking)), 0);
    const position = call.berths ? program.integer(furthest) : program.continuous(furthest);
    program.atMost([...sum(first), [position, -1]], 0);
    program.atMost([...sum((stay) => -last(stay)), [position, 1]], 0);

    const { preferred } = call.call;
    if (
      preferred?.berth === berth.name &&
      preferred.position !== undefined &&
      preferred.costPerMetre
    ) {
      // A stay's cost has its own place's distance, so only the distance beyond that is added.
      const wanted = preferred.position / stepOf(berth);
      const paid = (stay: PooledStay): number => Math.abs(stay.place.bollard - wanted);
      const further = program.continuous(furthest, preferred.costPerMetre * stepOf(berth));
      program.atMost([...sum((stay) => -wanted - paid(stay)), [position, 1], [further, -1]], 0);
      program.atMost([...sum((stay) => wanted - paid(stay)), [position, -1], [further, -1]], 0);
    }

    const holding = new Map<number, Term[]>();
    for (const { booking, variable } of choices) {
      for (let slot = booking.start; slot < booking.end; slot++) {
        const terms = holding.get(slot) ?? [];
        terms.push([variable, 1]);
        holding.set(slot, terms);
      }
    }
    const holds = new Map<number, number>();
    for (const [slot, terms] of holding) {
      const variable = program.continuous(1);
      program.exactly([...terms, [variable, -1]], 0);
      holds.set(slot, variable);
    }
    const extent =
      ((call.call.vessel.length ?? 0) + gapOf(berth) - METRE_TOLERANCE) / stepOf(berth);
    return { call, group: place.group, choices, position, furthest, extent, holds };
  }

  private keepApart(one: Vessel, other: Vessel): void {
    const { program } = this;
    if (one.group !== other.group || !(one.call.berths || other.call.berths)) return;
    const starts = new Set([...one.choices, ...other.choices].map(({ booking }) => booking.start));
    const meetings = [...starts].flatMap((slot) => {
      const [a, b] = [one.holds.get(slot), other.holds.get(slot)];
      return a === undefined || b === undefined ? [] : [[a, b]];
    });
    if (meetings.length === 0) return;
    const orders = [
      [one, other],
      [other, one],
    ].map(([first, second]): Term => {
      const variable = program.binary();
      // Between two vessels on the bollards the distance is whole, which makes the row tighter.
      const extent =
        first.call.berths && second.call.berths ? Math.ceil(first.extent) : first.extent;
      program.atMost(
        [
          [first.position, 1],
          [second.position, -1],
          [variable, first.furthest + extent],
        ],
        first.furthest,
      );
      this.orders.push({ first, second, variable });
      return [variable, -1];
    });
    for (const [a, b] of meetings) program.atMost([[a, 1], [b, 1], ...orders], 1);
  }
}
