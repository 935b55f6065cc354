/** Where a vessel could have lain instead, and which vessels and closures stood in the way. */
import type { Call } from '../../problem';
import { positionsFor } from '../../rules/berths';
import { CallCost } from '../../rules/cost';
import { isFlexible } from '../../rules/cranes';
import { gapOf, markedStretch, overlap, type Stretch, vesselStretch } from '../../rules/places';
import { inSlotsOf, writtenProfilesOf } from '../../rules/profiles';
import { occurrencesOf } from '../../rules/repeats';
import {
  type QuayPlace,
  type SlottedPlan,
  type SlottedStay,
  strandedVessels,
} from '../../slotted-plan';

/** A vessel with its buffer, or a closure. Its times are slot boundaries. */
interface Occupant {
  from: number;
  free: number;
  stretch: Stretch;
  call?: Call;
}

interface PricedPlace extends QuayPlace {
  /** What lying there costs beyond lying where the plan has it. */
  extraCost: number;
}

/** What one berth offers a stay. */
export interface BerthChoice {
  /** In order along the berth. */
  places: PricedPlace[];
  /** Vessels first, in order of berthing. */
  occupants: Occupant[];
}

export class BerthObstacles {
  private readonly occupants: Occupant[][];

  constructor(private readonly plan: SlottedPlan) {
    const { problem, grid, stays } = plan;
    const { berths, timeZone } = problem.terminal;
    const horizon = { from: grid.start, to: grid.time(grid.slots) };
    const stranded = strandedVessels(plan).map((each) => ({ ...each, from: 0, free: Infinity }));
    this.occupants = berths.map(({ closures = [] }, index) => [
      ...[...stranded, ...stays].filter(({ berth }) => berth === index),
      ...closures.flatMap((closure) =>
        occurrencesOf(closure, timeZone, horizon).map(({ from, to }) => ({
          from: grid.floor(from),
          free: grid.ceil(to),
          stretch: markedStretch(closure),
        })),
      ),
    ]);
  }

  /** Where the call could lie with the profile that it was given, from the boundary `first` on. */
  choicesOf(own: SlottedStay, first: number): BerthChoice[] {
    const { call, stay } = own;
    const { problem, grid } = this.plan;
    const spelt = stay.cranes.join();
    const { written } = writtenProfilesOf(call, problem.terminal);
    const sources = (isFlexible(call, problem.terminal) ? [] : written).filter(
      ({ cranes, slotMinutes = grid.slotMinutes }) =>
        cranes[0] === stay.cranes[0] &&
        inSlotsOf(cranes, slotMinutes, grid.slotMinutes)?.join() === spelt,
    );
    const prices = new CallCost(call);
    const planned = prices.place(stay.berth, stay.position);
    return problem.terminal.berths.flatMap((berth, index) => {
      const hasProfile =
        sources.length === 0 || sources.some(({ berths }) => berths?.includes(berth.name) ?? true);
      const places = (hasProfile ? positionsFor(call, berth, problem.terminal) : []).map(
        (position): PricedPlace => ({
          berth: index,
          stretch: vesselStretch(call.vessel.length, position),
          gap: gapOf(berth),
          extraCost: prices.place(berth.name, position) - planned,
        }),
      );
      if (places.length === 0 && index === own.berth) places.push({ ...own, extraCost: 0 });
      if (places.length === 0) return [];
      const occupants = this.occupants[index].filter(
        (other) => other !== own && other.free > first && other.from < own.free,
      );
      return { places, occupants };
    });
  }

  /**
   * The places that are free and open for a stay, as runs of neighbours, and the vessels in the way
   * at the rest. Places whose extra cost is above `worth` are no choice.
   */
  survey(
    choices: BerthChoice[],
    { berthing, departure }: { berthing: number; departure: number },
    worth: number,
  ): { free: QuayPlace[][]; heldBy: string[] } {
    const free: QuayPlace[][] = [];
    const heldBy = new Set<string>();
    for (const { places, occupants } of choices) {
      const present = occupants.filter(
        (other) =>
          other.free > berthing && other.from < departure + (other.call ? this.plan.buffer : 0),
      );
      let run: QuayPlace[] | undefined;
      let blocker: Occupant | undefined;
      for (const place of places) {
        if (place.extraCost > worth || (blocker && blocks(blocker, place))) continue;
        blocker = present.find((other) => blocks(other, place));
        if (blocker?.call) heldBy.add(blocker.call.reference);
        if (blocker) run = undefined;
        else if (run) run.push(place);
        else free.push((run = [place]));
      }
    }
    return { free, heldBy: [...heldBy] };
  }
}

function blocks({ stretch, call }: Occupant, place: QuayPlace): boolean {
  return overlap(stretch, place.stretch, call ? place.gap : 0);
}
