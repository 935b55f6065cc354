/**
 * Large neighbourhood search. It takes a window of calls that are close in time out of the
 * incumbent, plans them again with a sweep, and keeps the result if it is better. Each call counts
 * the windows that brought nothing, so that effort goes where cost can be saved, and windows grow
 * only where small ones fail.
 */
import type { CallModel } from '../../model/call-model';
import { objectiveOf, planFor } from '../../model/objective';
import type { Prices } from '../../resources/prices';
import type { Budget } from '../budget';
import type { Search } from '../search';
import { sweepWindow, type Window } from './window';

/** A window's calls and its sweep's width, and how each grows with every failure around a call. */
const FIRST_SIZE = 10;
const SIZE_GROWTH = 1.12;
const FIRST_WIDTH = 128;
const WIDTH_GROWTH = 1.15;
const WHOLE_PROBLEM_WIDTH = 32;
const WIDEST = 1 << 14;
/** After a gain, a window's calls keep this share of their count of failures. */
const FAILURES_KEPT = 0.7;
/** Real plans cannot keep every crane busy, so prices that assume fewer often guide a sweep better. */
const MOST_CRANES_WITHHELD = 0.1;

export class NeighbourhoodSearch {
  /** For each call, how many windows with it have brought nothing. */
  private readonly failures: Float64Array;
  private sweptWith: Prices | undefined;

  constructor(private readonly search: Search) {
    this.failures = new Float64Array(search.model.calls.length);
  }

  improve(guide: Prices | undefined, budget: Budget): void {
    const { search, failures } = this;
    const { incumbent, random, calls } = search;
    if (guide && guide !== this.sweptWith && !budget.expired()) {
      // Small windows mend a plan, but cannot give it the right order overall.
      this.sweptWith = guide;
      this.replan(this.windowAround(calls[0], calls.length), guide, WHOLE_PROBLEM_WIDTH);
    }
    while (!budget.expired() && !incumbent.isProved) {
      const centre = this.pickCentre();
      const level = failures[centre.index];
      const size = Math.round(FIRST_SIZE * SIZE_GROWTH ** (level * 1.3 * random()));
      const window = this.windowAround(centre, size);
      const gained = this.replan(
        window,
        guide,
        Math.min(WIDEST, Math.round(FIRST_WIDTH * WIDTH_GROWTH ** level)),
      );
      for (const { index } of window.calls)
        failures[index] = gained ? failures[index] * FAILURES_KEPT : failures[index] + 1;
    }
  }

  private replan(window: Window, guide: Prices | undefined, width: number): boolean {
    const { incumbent, random, budget, calls } = this.search;
    const cutoff = incumbent.precision.cutoff(objectiveOf(window.calls, window.plan));
    const withheld = MOST_CRANES_WITHHELD * random();
    const plan = sweepWindow({ ...window, guide, withheld }, cutoff, width, random, budget);
    budget.spend(300 * calls.length);
    return plan !== undefined && incumbent.offer(window.calls, plan);
  }

  /**
   * Draws a call. Those that cost most above their best alone are likelier, and those whose next
   * window would take much effort less so.
   */
  private pickCentre(): CallModel {
    const { calls, incumbent, alone, random } = this.search;
    const usual = Math.max(incumbent.cost, 1) / calls.length;
    const weights = calls.map(({ index }) => {
      const loss = (incumbent.plan[index]?.cost ?? Infinity) - (alone[index]?.cost ?? 0);
      return (
        (Math.min(loss / usual, 2) + 0.02) /
        (SIZE_GROWTH * WIDTH_GROWTH) ** Math.min(this.failures[index], 500)
      );
    });
    let mark = random() * weights.reduce((sum, weight) => sum + weight, 0);
    return calls.find((_, at) => (mark -= weights[at]) < 0) ?? calls[0];
  }

  private windowAround(centre: CallModel, size: number): Window {
    const { calls, incumbent, random, capacity: whole } = this.search;
    const timeOf = (call: CallModel): number => {
      const { start = call.firstHandling, end = call.lastHandling } =
        incumbent.plan[call.index] ?? {};
      return start + random() * (end - start);
    };
    const time = timeOf(centre);
    const chosen = calls
      .map((call) => ({ call, distance: call === centre ? -1 : Math.abs(timeOf(call) - time) }))
      .sort((a, b) => a.distance - b.distance)
      .slice(0, size)
      .map(({ call }) => call);
    const plan = planFor(chosen, incumbent.plan);
    const margin = Math.max(...chosen.map(({ shapes }) => shapes[0].cranes.length));
    const from = Math.min(...chosen.map((call) => call.start(call.firstHandling)));
    const to = Math.max(
      ...chosen.map((call, at) =>
        plan[at] ? plan[at].end + margin : call.end(call.lastDeparture),
      ),
    );
    const capacity = incumbent.free.slice(from, Math.min(whole.to, to));
    for (const column of plan) if (column) capacity.release(column);
    return { calls: chosen, capacity, plan };
  }
}
