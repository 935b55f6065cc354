/**
 * The places along the rail at which cranes stand, numbered from the left. A discrete berth is one
 * station. A continuous berth has several, so that vessels which lie there at once have one each.
 */
import { METRE_TOLERANCE } from '../rules/places';
import { alongQuay, cranesOf, type SlottedPlan, type SlottedStay } from '../slotted-plan';
import { cranesReaching, type ReachedBy } from './hand-out';
import type { RailNeeds } from './rail';

export class Stations {
  readonly count: number = 0;
  readonly firstAtBerth: number[] = [];
  private readonly onContinuous = new Map<SlottedStay, number>();
  private readonly reachedBy: Map<SlottedStay, ReachedBy>;

  constructor({ problem: { terminal }, stays }: SlottedPlan) {
    this.reachedBy = new Map(stays.map((stay) => [stay, cranesReaching(terminal, stay)]));
    for (const [berth, { continuous }] of terminal.berths.entries()) {
      this.firstAtBerth.push(this.count++);
      if (!continuous) continue;
      const here = stays.filter((stay) => stay.berth === berth).sort(alongQuay);
      // Vessels that all cover one point never lie there at once, unless they are alongside.
      let sharedUpTo = Infinity;
      for (const [at, stay] of here.entries()) {
        const { from, to } = stay.stretch;
        if (at > 0 && (stay.call.alongside || from >= sharedUpTo - METRE_TOLERANCE)) {
          this.count++;
          sharedUpTo = Infinity;
        }
        sharedUpTo = stay.call.alongside ? -Infinity : Math.min(sharedUpTo, to);
        this.onContinuous.set(stay, this.count - 1);
      }
    }
  }

  /** It follows a stay that moves to an equal berth. */
  of(stay: SlottedStay): number {
    return this.onContinuous.get(stay) ?? this.firstAtBerth[stay.berth];
  }

  needsOf(workers: SlottedStay[], slot: number, out: Uint8Array): RailNeeds {
    const needs: RailNeeds = { demand: new Int32Array(this.count), out, reachedBy: [] };
    for (const stay of workers) {
      const [station, own] = [this.of(stay), this.reachedBy.get(stay)];
      needs.demand[station] += cranesOf(stay, slot);
      const shared = needs.reachedBy[station];
      if (own) needs.reachedBy[station] = shared?.map((reaches, at) => reaches & own[at]) ?? own;
    }
    return needs;
  }
}
