/**
 * Says which cranes work each stay. The search only counts cranes. Once their routes along the rail
 * are known, each vessel gets those at its berth, with a preference for the ones already at work on
 * it.
 */
import { cranesAvailable } from '../rules/cranes';
import { formatLocal } from '../rules/grid';
import {
  cranesAtWork,
  cranesOf,
  type SlottedPlan,
  type SlottedStay,
  workersBySlot,
} from '../slotted-plan';
import { type CraneRoutes, demandOf, outagesBySlot, routeCranes } from './crane-routes';

/** The stays may change berths between two calls of `route`. */
export class CraneNamer {
  readonly out: Uint8Array[];
  /** For each slot, the stays at work whose cranes can be named. */
  readonly workers: SlottedStay[][];
  /** Stays that ask for cranes which are not there, each with the first slot of that. */
  private readonly unnamed = new Map<SlottedStay, number>();

  constructor(private readonly plan: SlottedPlan) {
    const available = cranesAvailable(plan.problem.terminal, plan.grid);
    const workers = workersBySlot(plan);
    for (const stay of plan.stays) {
      const short = stay.stay.cranes.findIndex((count, at) => {
        const slot = stay.handlingStart + at;
        return count > 0 && !(cranesAtWork(workers[slot] ?? [], slot) <= available[slot]);
      });
      if (short >= 0) this.unnamed.set(stay, stay.handlingStart + short);
    }
    const slots = workers.findLastIndex((stays) => stays.length > 0) + 1;
    this.workers = workers
      .slice(0, slots)
      .map((stays) => stays.filter((one) => !this.unnamed.has(one)));
    this.out = outagesBySlot(plan);
  }

  route(): CraneRoutes {
    const berths = this.plan.problem.terminal.berths.length;
    return routeCranes(
      this.workers.map((stays, slot) => ({
        demand: demandOf(stays, slot, berths),
        out: this.out[slot],
      })),
    );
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
      for (const berth of new Set(stays.map((stay) => stay.berth))) {
        // Only vessels alongside can share a berth; they take its cranes in their order of berthing.
        const here = stays.filter((stay) => stay.berth === berth);
        const atBerth: number[] = [];
        for (
          let crane = positions[slot].indexOf(berth);
          positions[slot][crane] === berth;
          crane++
        ) {
          if (!this.out[slot][crane]) atBerth.push(crane);
        }
        const wanted = cranesAtWork(here, slot);
        if (atBerth.length > wanted) {
          atBerth.sort((a, b) => goesOn(b) - goesOn(a) || leaving[slot][b] - leaving[slot][a]);
          atBerth.length = wanted;
          atBerth.sort((a, b) => a - b);
        }
        for (const stay of here) {
          for (const crane of atBerth.splice(0, cranesOf(stay, slot))) {
            names.get(stay)?.[slot - stay.handlingStart].push(cranes[crane].name);
            lastWorked[crane] = slot;
          }
        }
      }
    });
    return names;
  }

  warnings({ tows }: CraneRoutes): string[] {
    const { problem, grid } = this.plan;
    const { cranes, timeZone } = problem.terminal;
    const when = (slot: number): string => formatLocal(grid.time(slot), timeZone);
    const unnamed = [...this.unnamed].map(
      ([{ call }, slot]) =>
        `No cranes can be named for ${call.reference}: at ${when(slot)} the plan works more cranes than are in service.`,
    );
    const towed = cranes.flatMap(({ name }, index) => {
      const times = tows.filter(({ crane }) => crane === index);
      if (times.length === 0) return [];
      const more = times.length > 1 ? ` and ${times.length - 1} more times` : '';
      return `The named cranes hold only if ${name} can be moved along the rail during its outage, at ${when(times[0].slot)}${more}.`;
    });
    return [...unnamed, ...towed];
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
