/**
 * Which cranes can serve which vessels. Reach is the one shared rule that is no capacity row, since
 * cranes must also keep the order of the vessels along the rail. Handing them out from the left,
 * each vessel taking the first that can serve it, decides exactly whether a slot's counts can be met.
 */
import type { Plan } from '../model/column';
import type { Terminal } from '../problem';
import { cranesAvailable, reaches } from '../rules/cranes';
import type { Grid } from '../rules/grid';
import type { Stretch } from '../rules/places';
import { afterTaking, type CraneList, type CranesInReach } from './resource';

export class CraneReach {
  /** False if every crane reaches everywhere, so that counting them is enough. */
  readonly isLimited: boolean;
  private readonly everywhere: CranesInReach;
  private readonly out: Uint8Array[];
  private readonly known = new Map<string, CranesInReach>();
  private readonly byStretch = new Map<string, CranesInReach>();

  constructor(
    private readonly terminal: Terminal,
    private readonly grid: Grid,
  ) {
    const { cranes, timeZone } = terminal;
    this.isLimited = cranes.some(({ reach }) => reach);
    this.everywhere = { inService: cranesAvailable(terminal, grid), lists: [] };
    this.out = this.isLimited ? cranes.map(({ outages }) => grid.touched(outages, timeZone)) : [];
  }

  /** The cranes that reach a vessel along this stretch of a berth. */
  at(berth: string, vessel: Stretch): CranesInReach {
    if (!this.isLimited) return this.everywhere;
    const stretch = `${vessel.from} ${vessel.to} ${berth}`;
    let found = this.byStretch.get(stretch);
    if (!found) {
      const cranes = this.terminal.cranes.flatMap((crane, at) =>
        reaches(crane, berth, vessel) ? at : [],
      );
      found = this.known.get(cranes.join()) ?? this.listBySlot(cranes);
      this.known.set(cranes.join(), found);
      this.byStretch.set(stretch, found);
    }
    return found;
  }

  /** The first slot in which the plan's cranes cannot be handed out, with the calls at work then. */
  firstClash(plan: Plan): { slot: number; calls: number[] } | undefined {
    if (!this.isLimited) return undefined;
    const next = new Int32Array(this.grid.slots);
    const inOrder = plan
      .flatMap((column) => (column?.place ? { ...column, place: column.place } : []))
      .sort((a, b) => a.place.order - b.place.order);
    for (const { place, handling, shape } of inOrder) {
      shape.cranes.forEach((count, at) => {
        const slot = handling + at;
        if (count > 0 && next[slot] >= 0)
          next[slot] = afterTaking(place.reach.lists[slot], next[slot], count);
      });
    }
    const slot = next.indexOf(-1);
    if (slot < 0) return undefined;
    const working = inOrder.filter(({ shape, handling }) => shape.cranes[slot - handling] > 0);
    return { slot, calls: working.map(({ call }) => call) };
  }

  private listBySlot(reaching: number[]): CranesInReach {
    const lists: CraneList[] = [];
    const rail = this.terminal.cranes.length;
    for (let slot = 0; slot < this.grid.slots; slot++) {
      if (
        slot > 0 &&
        reaching.every((crane) => this.out[crane][slot] === this.out[crane][slot - 1])
      ) {
        lists.push(lists[slot - 1]);
        continue;
      }
      const cranes = Int32Array.from(reaching.filter((crane) => !this.out[crane][slot]));
      const before = new Int32Array(rail + 1);
      for (const crane of cranes) before[crane + 1] = 1;
      for (let crane = 0; crane < rail; crane++) before[crane + 1] += before[crane];
      lists.push({ cranes, before });
    }
    return { lists, inService: Int32Array.from(lists, ({ cranes }) => cranes.length) };
  }
}
