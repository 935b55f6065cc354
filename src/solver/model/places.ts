/**
 * A place is where one call may lie: a group of discrete berths, or a position at a continuous berth.
 *
 * A continuous berth is a row of resources, one for each mark at which a vessel can begin: the
 * bollards, and the positions of the vessels alongside. A stay holds every mark from its own up to
 * its far end plus the gap. Two stretches overlap exactly when one holds the mark at which the other
 * begins, so this loses nothing to rounding.
 */
import type { Berth, Call, Problem } from '../problem';
import type { CraneReach } from '../resources/crane-reach';
import { berthsOf, type Resource, type ResourceId } from '../resources/resource';
import { positionsFor } from '../rules/berths';
import type { Grid } from '../rules/grid';
import {
  bollardAt,
  bollardsOf,
  closuresAlong,
  gapOf,
  METRE_TOLERANCE,
  overlap,
  stepOf,
  type Stretch,
  vesselStretch,
} from '../rules/places';
import { type BerthGroup, openUntil } from './berth-groups';
import type { Place } from './column';

/** A stretch that is held to the horizon's end by a vessel that cannot leave. */
export interface BlockedStretch extends Stretch {
  berth: string;
}

/** The marks of a continuous berth, in rising order. None for a discrete one. */
export function marksOf(berth: Berth, calls: Call[]): number[] {
  if (!berth.continuous) return [];
  const bollards = Array.from({ length: bollardsOf(berth) }, (_, bollard) =>
    bollardAt(berth, bollard),
  );
  const taken = calls.flatMap(({ alongside }) =>
    alongside?.berth === berth.name ? (alongside.position ?? []) : [],
  );
  return [...new Set([...bollards, ...taken])].sort((a, b) => a - b);
}

/** Where a call may lie at a berth, apart from what vessels that cannot leave have blocked. */
export function openPositions(
  call: Call,
  berth: Berth,
  { terminal }: Problem,
  blocked: BlockedStretch[],
): (number | undefined)[] {
  const here = call.alongside ? [] : blocked.filter((stretch) => stretch.berth === berth.name);
  return positionsFor(call, berth, terminal).filter((position) => {
    const stretch = vesselStretch(call.vessel.length, position);
    return !here.some((held) => overlap(held, stretch, gapOf(berth)));
  });
}

/** More than the length of any berth, so that `order` sorts by berth first. */
const BERTH_ORDER = 1e7;

/** Makes the places of each call of a problem. Those with the same closures share their tables. */
export class PlaceMaker {
  /** For each group, the metres of its marks and the resource of the first. */
  private readonly marks: { metres: number[]; first: ResourceId }[];
  private readonly openings = new Map<string, Int32Array>();

  constructor(
    private readonly problem: Problem,
    private readonly grid: Grid,
    private readonly groups: BerthGroup[],
    resources: Resource[],
    private readonly reach: CraneReach,
    private readonly blocked: BlockedStretch[],
  ) {
    this.marks = groups.map(() => ({ metres: [], first: 0 }));
    resources.forEach((resource, id) => {
      if (resource.kind !== 'quay') return;
      const marks = this.marks[resource.group];
      if (marks.metres.push(resource.metre) === 1) marks.first = id;
    });
  }

  /** In order of group, then of position. `costAt` prices a position at a named berth. */
  placesOf(
    call: Call,
    groups: number[],
    costAt: (berth: string, position?: number) => number,
  ): Place[] {
    const { berths } = this.problem.terminal;
    const places: Place[] = [];
    for (const group of groups) {
      const members = this.groups[group].berths;
      const at =
        members.find((member) => berths[member].name === call.alongside?.berth) ?? members[0];
      const berth = berths[at];
      for (const position of openPositions(call, berth, this.problem, this.blocked)) {
        const stretch = vesselStretch(call.vessel.length, position);
        const [first, last] = berth.continuous
          ? [stretch.from, stretch.to + gapOf(berth)].map((metre) => this.markFrom(group, metre))
          : [berthsOf(group), berthsOf(group) + 1];
        places.push({
          index: places.length,
          group,
          position,
          bollard: call.alongside
            ? (position ?? 0) / stepOf(berth)
            : Math.round((position ?? 0) / stepOf(berth)),
          first,
          last,
          units: call.alongside ? 1 : this.groups[group].unitsPerBerth,
          order: at * BERTH_ORDER + (position ?? 0),
          cost: costAt(berth.name, position),
          openUntil: this.openAlong(at, call.alongside ? undefined : stretch),
          reach: this.reach.at(berth.name, stretch),
        });
      }
    }
    return places;
  }

  /** The resource of a group's first mark at or after a metre. */
  private markFrom(group: number, metre: number): ResourceId {
    const { metres, first } = this.marks[group];
    let [low, high] = [0, metres.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (metres[middle] < metre - METRE_TOLERANCE) low = middle + 1;
      else high = middle;
    }
    return first + low;
  }

  /** Without a stretch, for a vessel alongside, which no closure binds. */
  private openAlong(at: number, stretch: Stretch | undefined): Int32Array {
    const { berths, timeZone } = this.problem.terminal;
    const closures = stretch ? closuresAlong(berths[at], stretch) : [];
    const key = closures.map((closure) => `${at}.${berths[at].closures?.indexOf(closure)}`).join();
    const table = this.openings.get(key) ?? openUntil(this.grid.touched(closures, timeZone));
    this.openings.set(key, table);
    return table;
  }
}
