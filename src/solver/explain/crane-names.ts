/**
 * Says which cranes work each stay. The search only counts cranes. Once their routes along the rail
 * are known, each vessel gets those at its station, with a preference for the ones already at work on
 * it.
 */
import { formatLocal } from '../rules/grid';
import {
  cranesAtWork,
  cranesOf,
  type SlottedPlan,
  type SlottedStay,
  workersBySlot,
} from '../slotted-plan';
import { type CraneRoutes, outagesBySlot, routeCranes } from './crane-routes';
import { canServe, countServing } from './hand-out';
import { canBeMet, type RailNeeds } from './rail';
import { Stations } from './stations';
import { towsNeeded } from './tows';

const TOO_FEW = 'are in service';
const OUT_OF_REACH = 'can reach their vessels';

/** The stays may change berths between two calls of `route`. */
export class CraneNamer {
  readonly out: Uint8Array[];
  readonly stations: Stations;
  /** For each slot, the stays at work whose cranes can be named. */
  readonly workers: SlottedStay[][];
  /** Stays that ask for cranes which are not there, each with the first slot of that. */
  private readonly unnamed = new Map<SlottedStay, { slot: number; lack: string }>();

  constructor(private readonly plan: SlottedPlan) {
    this.out = outagesBySlot(plan);
    this.stations = new Stations(plan);
    const workers = workersBySlot(plan);
    const lacks = workers.map((stays, slot) => this.lackIn(stays, slot));
    for (const stay of plan.stays) {
      const lackAt = (slot: number): string | undefined => (workers[slot] ? lacks[slot] : TOO_FEW);
      const slot =
        stay.handlingStart +
        stay.stay.cranes.findIndex((count, at) => count > 0 && lackAt(stay.handlingStart + at));
      const lack = slot >= stay.handlingStart && lackAt(slot);
      if (lack) this.unnamed.set(stay, { slot, lack });
    }
    const slots = workers.findLastIndex((stays) => stays.length > 0) + 1;
    this.workers = workers
      .slice(0, slots)
      .map((stays) => stays.filter((one) => !this.unnamed.has(one)));
  }

  route(): CraneRoutes {
    return routeCranes(this.workers.map((_, slot) => this.needsIn(slot)));
  }

  /** For each stay, the cranes at work in each slot of its profile. */
  names({ positions }: CraneRoutes): Map<SlottedStay, string[][]> {
    const { cranes } = this.plan.problem.terminal;
    const named = this.plan.stays.filter((stay) => !this.unnamed.has(stay));
    const names = new Map(named.map((stay) => [stay, stay.stay.cranes.map((): string[] => [])]));
    const leaving = this.leavingSlots(positions);
    const lastWorked = new Int32Array(cranes.length).fill(-2);

    this.workers.forEach((stays, slot) => {
      const goesOn = (crane: number): number =>
        Number(
          lastWorked[crane] === slot - 1 && positions[slot - 1][crane] === positions[slot][crane],
        );
      const { out, reachedBy } = this.needsIn(slot);
      for (const station of new Set(stays.map((stay) => this.stations.of(stay)))) {
        // Only vessels alongside can share a station; they take its cranes in their order of berthing.
        const here = stays.filter((stay) => this.stations.of(stay) === station);
        const standing: number[] = [];
        for (
          let crane = positions[slot].indexOf(station);
          positions[slot][crane] === station;
          crane++
        ) {
          if (canServe(crane, out, reachedBy[station])) standing.push(crane);
        }
        const wanted = cranesAtWork(here, slot);
        if (standing.length > wanted) {
          standing.sort((a, b) => goesOn(b) - goesOn(a) || leaving[slot][b] - leaving[slot][a]);
          standing.length = wanted;
          standing.sort((a, b) => a - b);
        }
        for (const stay of here) {
          for (const crane of standing.splice(0, cranesOf(stay, slot))) {
            names.get(stay)?.[slot - stay.handlingStart].push(cranes[crane].name);
            lastWorked[crane] = slot;
          }
        }
      }
    });
    return names;
  }

  warnings(routes: CraneRoutes, names: Map<SlottedStay, string[][]>): string[] {
    const tows = towsNeeded(this.plan, routes.tows, this.out, names);
    const { problem, grid } = this.plan;
    const { cranes, timeZone } = problem.terminal;
    const when = (slot: number): string => formatLocal(grid.time(slot), timeZone);
    const unnamed = [...this.unnamed].map(
      ([{ call }, { slot, lack }]) =>
        `No cranes can be named for ${call.reference}: at ${when(slot)} the plan works more cranes than ${lack}.`,
    );
    const towed = cranes.flatMap(({ name }, index) => {
      const times = tows.filter(({ crane }) => crane === index);
      if (times.length === 0) return [];
      const more = times.length > 1 ? ` and ${times.length - 1} more times` : '';
      return `The named cranes hold only if ${name} can be moved along the rail during its outage, at ${when(times[0].slot)}${more}.`;
    });
    return [...unnamed, ...towed];
  }

  private needsIn(slot: number): RailNeeds {
    return this.stations.needsOf(this.workers[slot], slot, this.out[slot]);
  }

  private lackIn(stays: SlottedStay[], slot: number): string | undefined {
    if (stays.length === 0) return undefined;
    const out = this.out[slot];
    if (cranesAtWork(stays, slot) > countServing(out, undefined)) return TOO_FEW;
    return canBeMet(this.stations.needsOf(stays, slot, out)) ? undefined : OUT_OF_REACH;
  }

  /**
   * For each slot and crane, when it next moves or goes out of service. Those that stay longest get
   * work first.
   */
  private leavingSlots(positions: CraneRoutes['positions']): number[][] {
    const leaving = Array<number[]>(positions.length);
    let next = this.plan.problem.terminal.cranes.map(() => positions.length);
    for (let slot = positions.length - 1; slot >= 0; slot--) {
      leaving[slot] = next;
      if (slot === 0) break;
      const [now, before, out] = [positions[slot], positions[slot - 1], this.out[slot]];
      if (now !== before || out.includes(1)) {
        next = next.map((until, crane) =>
          out[crane] || now[crane] !== before[crane] ? slot : until,
        );
      }
    }
    return leaving;
  }
}
