/** The checker's own reading of which cranes are in service, and which can reach a vessel. */
import type { Crane } from '../problem';
import type { Clock } from './clock';
import { type Place, shareMetres } from './place';

/** A crane is given by its index along the rail, and a slot by its number. */
export class CraneService {
  readonly hasReach: boolean;
  /** For each crane, 1 in each slot of the horizon that an outage touches. */
  private readonly out: Uint8Array[];

  constructor(
    private readonly cranes: Crane[],
    clock: Clock,
  ) {
    this.hasReach = cranes.some(({ reach }) => reach !== undefined);
    this.out = cranes.map(({ outages = [] }) => {
      const out = new Uint8Array(outages.length > 0 ? Math.max(0, clock.slotOf(clock.end)) : 0);
      for (const { from, to } of outages.flatMap((outage) => clock.periodsOf(outage))) {
        if (to <= clock.start) continue;
        out.fill(1, Math.max(0, clock.slotOf(from)), clock.slotOf(clock.ceil(to)));
      }
      return out;
    });
  }

  inService(crane: number, slot: number): boolean {
    return this.out[crane][slot] !== 1;
  }

  /** How many of these cranes, or of all, are in service. */
  countInService(slot: number, cranes: Iterable<number> = this.cranes.keys()): number {
    let count = 0;
    for (const crane of cranes) if (this.inService(crane, slot)) count++;
    return count;
  }

  /** In order along the rail. */
  reaching(place: Place): number[] {
    const serves = ({ reach }: Crane): boolean =>
      !reach || reach.some((part) => part.berth === place.berth && shareMetres(part, place));
    return this.cranes.flatMap((crane, index) => (serves(crane) ? [index] : []));
  }
}
