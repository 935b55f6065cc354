/**
 * Works out the cranes of a stay that a planner has placed. It sees only the one vessel: if the
 * others need the same cranes, the checker says so, and the planner chooses who gives way.
 */
import type { RateOptions } from '../options';
import type { Call, Placement, Problem } from '../problem';
import { mooringMinutesOf } from '../rules/berths';
import { craneRangeOf, cranesAvailable, isFlexible, reaches } from '../rules/cranes';
import { Grid, MINUTE, openingOf } from '../rules/grid';
import { vesselStretch } from '../rules/places';
import { coveringProfilesOf, craneSlotsIn, craneSlotsNeeded, workloadOf } from '../rules/profiles';
import { LEAST_RATE, plannedRateOf } from '../rules/rate';

type Place = Omit<Placement, 'cranes'> & { handlingStart?: string };

export class CraneFitter {
  private readonly grid: Grid;

  constructor(
    private readonly problem: Problem,
    private readonly options: RateOptions,
  ) {
    this.grid = new Grid(problem.horizon);
  }

  /** Up to `count` cranes for as long as the work takes: by the shortest profile that has them, if one does. */
  withCount(call: Call, place: Place, count: number): number[] {
    if (isFlexible(call, this.problem.terminal)) return this.asAvailable(call, place, [count]);
    const [shortest] = this.profilesAt(call, place)
      .filter((cranes) => peakOf(cranes) === count)
      .sort((one, other) => one.length - other.length);
    const slots = Math.min(Math.ceil(this.needed(call) / count), this.grid.slots + 1);
    return shortest ?? Array<number>(slots).fill(count);
  }

  /** A stay's cranes at another place or time. Flexible ones pause for the stops that they meet there. */
  moved(call: Call, place: Place, cranes: number[]): number[] {
    if (!isFlexible(call, this.problem.terminal)) return cranes;
    const { min } = craneRangeOf(call, this.problem.terminal);
    const wanted = cranes.filter((count) => count > 0).map((count) => Math.max(count, min));
    return this.asAvailable(call, place, wanted.length > 0 ? wanted : [min]);
  }

  /** A stay's cranes once its call has changed: the same if they still do, or else as many for another time. */
  carriedOver(call: Call, place: Place, cranes: number[]): number[] {
    const { terminal } = this.problem;
    const isSame = (other: number[]): boolean => other.join() === cranes.join();
    const needed = this.needed(call);
    const stillDo =
      isFlexible(call, terminal) || (call.pin?.cranes && !call.alongside)
        ? craneSlotsIn(cranes) >= needed && craneSlotsIn(cranes.slice(0, -1)) < needed
        : this.profilesAt(call, place).some(isSame);
    if (stillDo) return cranes;
    const { min, max } = craneRangeOf(call, terminal);
    if (isFlexible(call, terminal) && peakOf(cranes) > 0) return this.moved(call, place, cranes);
    const peaks = this.profilesAt(call, place).map(peakOf);
    const wanted = Math.max(min, Math.min(max, peakOf(cranes) || max));
    const [nearest = wanted] = peaks.sort((a, b) => Math.abs(a - wanted) - Math.abs(b - wanted));
    return needed === 0 ? [] : this.withCount(call, place, nearest);
  }

  /** The end of a vessel's crane counts that covers the work which it has left. */
  remaining(call: Call, cranes: number[]): number[] {
    let [from, toDo] = [cranes.length, this.needed(call)];
    while (toDo > 0 && from > 0) toDo -= cranes[--from];
    return cranes.slice(from);
  }

  /** The `wanted` counts in turn, the last for as long as need be, cut down to the cranes in service and within reach. */
  private asAvailable(call: Call, place: Place, wanted: number[]): number[] {
    const { terminal } = this.problem;
    const stretch = vesselStretch(call.vessel.length, place.position);
    const within = terminal.cranes.filter((crane) => reaches(crane, place.berth, stretch));
    // With no crane in reach the work would never end. The checker names that cause better.
    const atHand =
      within.length > 0 ? cranesAvailable({ ...terminal, cranes: within }, this.grid) : [];
    const { min } = craneRangeOf(call, terminal);
    const start = this.handlingStart(call, place);
    const cranes: number[] = [];
    for (let [toDo, worked] = [this.needed(call), 0]; toDo > 0;) {
      if (cranes.length > this.grid.slots) break;
      const count = Math.min(
        wanted[Math.min(worked, wanted.length - 1)],
        atHand[start + cranes.length] ?? Infinity,
        Math.max(toDo, min),
      );
      cranes.push(count);
      toDo -= count;
      if (count > 0) worked++;
    }
    return cranes;
  }

  private handlingStart(call: Call, place: Place): number {
    const { problem, grid } = this;
    if (call.alongside && place.handlingStart) return grid.ceil(Date.parse(place.handlingStart));
    const mooring = mooringMinutesOf(call, problem.terminal) * MINUTE;
    const moored = grid.ceil(Date.parse(place.berthing) + mooring);
    return call.alongside ? Math.max(openingOf(problem, grid), moored) : moored;
  }

  private profilesAt(call: Call, { berth }: Place): number[][] {
    return coveringProfilesOf(call, this.problem.terminal, this.grid, this.rateOf(call))
      .filter(({ berths }) => berths?.includes(berth) ?? true)
      .map(({ cranes }) => cranes);
  }

  private needed(call: Call): number {
    return craneSlotsNeeded(workloadOf(call), this.rateOf(call), this.grid.slotHours);
  }

  private rateOf(call: Call): number {
    return Math.max(LEAST_RATE, plannedRateOf(call, this.problem.terminal, this.options));
  }
}

function peakOf(cranes: number[]): number {
  return cranes.reduce((most, count) => Math.max(most, count), 0);
}
