import type { CallModel } from '../model/call-model';
import { randomInteger } from '../random';
import type { Budget } from './budget';
import type { Prices } from './prices';
import { objectiveOf, planFor } from './scope';
import type { Search } from './search';
import { sweepWindow, type Window } from './window';

const FIRST_SIZE = 10;
const FIRST_WIDTH = 64;

/** Improves the incumbent by planning windows of neighbours in time again, larger ones as gains dry up. */
export class Neighbourhoods {
  private level = 0;
  /** Calls planned again since the last gain. */
  private fruitless = 0;

  constructor(private readonly search: Search) {}

  improve(guide: Prices | undefined, budget: Budget): void {
    const { search } = this;
    const { incumbent } = search;
    while (!budget.expired() && !incumbent.isProved) {
      const level = randomInteger(search.random, Math.floor(this.level / 2), this.level);
      const size = Math.min(search.calls.length, Math.round(FIRST_SIZE * 1.2 ** level));
      const window = this.pick(size, guide);
      const cutoff = incumbent.precision.cutoff(objectiveOf(window.calls, window.plan));
      const width = Math.min(1 << 14, Math.round(FIRST_WIDTH * 1.6 ** level));
      const { plan } = sweepWindow(window, cutoff, width, search.budget);
      if (plan && incumbent.offer(window.calls, plan)) this.fruitless = 0;
      else if ((this.fruitless += size) >= 2 * search.calls.length)
        [this.level, this.fruitless] = [this.level + 1, 0];
    }
  }

  private pick(size: number, guide: Prices | undefined): Window {
    const { calls, incumbent, random, capacity: whole } = this.search;
    const timeOf = (call: CallModel): number => {
      const column = incumbent.plan[call.index];
      if (!column) return call.firstHandling + random() * (call.lastHandling - call.firstHandling);
      return column.start + random() * (column.end - column.start);
    };
    const times = calls.map(timeOf);
    const centre = times[randomInteger(random, 0, calls.length - 1)];
    const chosen = calls
      .map((call, at) => ({ call, distance: Math.abs(times[at] - centre) }))
      .sort((a, b) => a.distance - b.distance)
      .slice(0, size)
      .map(({ call }) => call);
    const plan = planFor(chosen, incumbent.plan);
    const held = plan.filter((column) => column !== undefined);
    const margin = Math.max(...chosen.map(({ shapes }) => shapes[0].cranes.length));
    const from = Math.min(...chosen.map((call) => call.start(call.firstHandling)));
    const to =
      held.length < plan.length ? whole.to : Math.max(...held.map(({ end }) => end)) + margin;
    const capacity = incumbent.free.slice(from, Math.min(whole.to, to));
    for (const column of held) capacity.release(column);
    return { calls: chosen, capacity, plan, guide };
  }
}
