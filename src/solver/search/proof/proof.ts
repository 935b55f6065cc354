/**
 * Proves the incumbent optimal, or finds a better plan, by decomposition in time. A sweep drops a
 * label only when its bound has used up the whole gap, so in one long sweep every week would be
 * searched as widely as the gap of all weeks allows. The calls are therefore cut into parts where
 * congestion clears, and each part is proved alone. Parts are joined again only if their best plans
 * clash.
 */
import type { Highs } from 'highs';
import type { CallModel } from '../../model/call-model';
import { type Column, costOf } from '../../model/column';
import { planFor } from '../../model/objective';
import type { Prices } from '../../resources/prices';
import type { Budget } from '../budget';
import { QuayPart } from '../quay/quay-part';
import type { Search } from '../search';
import type { Part } from './part';
import { SweepPart } from './sweep-part';

/**
 * The calls before a cut stop paying for the capacity that they hold after it, which weakens the
 * bound. A cut may lose this share of the gap.
 */
const CUT_LOSS = 0.01;

export class Proof {
  private readonly parts: Part[];

  constructor(
    private readonly search: Search,
    private readonly prices: Prices,
  ) {
    const groups = this.split();
    this.parts = groups.map((calls, at) =>
      this.partOf(calls, groups[at + 1], costOf(planFor(calls, search.alone))),
    );
  }

  /** Works on the open part that has had the least effort. False if none is open. */
  advance(budget: Budget, highs?: Highs): boolean {
    const open = this.parts.filter(({ isWorthTrying }) => isWorthTrying);
    const part = open.length > 0 ? open.reduce((a, b) => (b.spent < a.spent ? b : a)) : undefined;
    part?.advance(budget, highs);
    const { incumbent } = this.search;
    // Rounding is allowed for once, not once a part.
    const allProved = this.parts.every(({ isProved }) => isProved);
    incumbent.raiseBound(
      allProved ? Infinity : this.parts.reduce((sum, { bound }) => sum + bound, 0),
    );
    if (part?.clash && this.parts.length > 1)
      this.join(
        part,
        part.clash.filter((column) => column !== undefined),
      );
    return part !== undefined;
  }

  /**
   * Cuts the calls, in order of arrival, wherever no earlier call is still waiting and little is
   * lost.
   */
  private split(): CallModel[][] {
    const { search, prices } = this;
    const { plan, objective, bound } = search.incumbent;
    const calls = search.calls.toSorted((a, b) => earliestStart(a) - earliestStart(b));
    const groups: CallModel[][] = [];
    let inPort: Column[] = [];
    let leftOutUntil = -1;
    for (const call of calls) {
      const cut = earliestStart(call);
      inPort = inPort.filter(({ end }) => end > cut);
      const isClear =
        leftOutUntil < cut &&
        inPort.every(({ start }) => start < cut) &&
        inPort.reduce((sum, column) => sum + prices.ofHoldsFrom(column, cut), 0) <=
          CUT_LOSS * (objective - bound);
      if (isClear || groups.length === 0) groups.push([]);
      groups[groups.length - 1].push(call);
      const column = plan[call.index];
      if (column) inPort.push(column);
      else leftOutUntil = Math.max(leftOutUntil, call.lastDeparture);
    }
    return groups;
  }

  private partOf(calls: CallModel[], next: CallModel[] | undefined, bound: number): Part {
    const { capacity } = this.search;
    const own = capacity.slice(
      earliestStart(calls[0]),
      next ? earliestStart(next[0]) : capacity.to,
    );
    return new (this.search.model.hasPlaces ? QuayPart : SweepPart)(
      this.search,
      calls,
      this.prices.on(own),
      bound,
      calls.length === this.search.calls.length,
    );
  }

  /** Joins a part with those whose stays share a slot that its new columns overfill, or a crane. */
  private join(part: Part, wanted: Column[]): void {
    const { parts, search } = this;
    const free = search.incumbent.free.after(wanted);
    for (const column of part.plan) if (column) free.release(column);
    const others = search.incumbent.plan.filter((column) => !part.plan.includes(column));
    const outOfReach = search.model.reach.firstClash([...others, ...wanted])?.calls ?? [];
    const clashes = (column: Column | undefined): boolean =>
      column !== undefined && (free.isOverdrawnAt(column) || outOfReach.includes(column.call));
    const involved = parts.map((other) => other === part || other.plan.some(clashes));
    const [first, last] = [involved.indexOf(true), involved.lastIndexOf(true)];
    part.clash = undefined;
    if (first === last) return;
    const members = parts.slice(first, last + 1);
    const joined = this.partOf(
      members.flatMap(({ calls }) => calls),
      parts.at(last + 1)?.calls,
      members.reduce((sum, { bound }) => sum + bound, 0),
    );
    joined.follow(part);
    parts.splice(first, members.length, joined);
  }
}

function earliestStart(call: CallModel): number {
  return call.start(call.firstHandling);
}
