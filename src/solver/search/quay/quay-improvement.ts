/**
 * Looks for better plans in a model with places, and proves nothing. It anneals the incumbent in
 * rounds, each longer than the last, so that a short solve has a good plan and a long one a better.
 * A long horizon is annealed a window at a time, which keeps the effort proportional to its weeks.
 */
import type { CallModel } from '../../model/call-model';
import { type Column, isSameColumn, type Plan } from '../../model/column';
import { planFor } from '../../model/objective';
import type { Budget } from '../budget';
import type { Search } from '../search';
import { type Cooling, RuinAndRecreate } from './ruin-recreate';

const E = (name: string, value: number): number => Number(process.env[name] ?? value);
/** The effort of the first round for each call, and how much longer each later one is. */
const ROUND = { effortPerCall: 0.0005, growth: 3 };
/** Up to `whole` calls are annealed together, and more in windows of `calls`. */
const WINDOW = { whole: E('WHOLE', 64), calls: E('WIN', 36) };
/** In units of what a slot's wait costs a call. */
const TEMPERATURE = { from: E('T0', 3), to: E('T1', 0.1) };

/** About what a slot's wait costs a call. Without any costs, a small share of a call left out. */
export function slotCostOf({ calls, model }: Search): number {
  const hourly = calls.reduce((sum, { call }) => sum + call.waitingCost + call.delayCost / 2, 0);
  return (hourly / calls.length) * model.grid.slotHours || 0.1;
}

export class QuayImprovement {
  private readonly annealer: RuinAndRecreate;
  private readonly cooling: Cooling;
  private roundEffort: number;

  constructor(private readonly search: Search) {
    const slotCost = slotCostOf(search);
    this.annealer = new RuinAndRecreate(search, slotCost, search.random);
    this.cooling = { from: TEMPERATURE.from * slotCost, to: TEMPERATURE.to * slotCost };
    this.roundEffort = ROUND.effortPerCall * search.calls.length;
  }

  run(budget: Budget): void {
    while (!budget.expired() && !this.search.incumbent.isProved) this.round(budget);
  }

  /** Anneals every call once. */
  round(budget: Budget): void {
    // Annealing that is cut off gives little, so the last round takes all that is left.
    const isLast = budget.left < (1 + ROUND.growth / 2) * this.roundEffort;
    const round = budget.slice(isLast ? budget.left : this.roundEffort);
    if (!isLast) this.roundEffort *= ROUND.growth;
    const windows = this.windows();
    let callsLeft = windows.flat().length;
    for (const calls of windows) {
      this.anneal(calls, round.slice((round.left * calls.length) / callsLeft));
      callsLeft -= calls.length;
    }
  }

  /** Runs of calls in order of berthing, cut at other points each time. They come in random order. */
  private windows(): CallModel[][] {
    const { calls, incumbent, random } = this.search;
    if (calls.length <= WINDOW.whole) return [calls];
    const startOf = (call: CallModel): number =>
      incumbent.plan[call.index]?.handling ?? call.firstHandling;
    const inOrder = calls.toSorted((a, b) => startOf(a) - startOf(b));
    const windows: CallModel[][] = [];
    const stride = Math.round(0.6 * WINDOW.calls);
    for (let first = -Math.floor(random() * stride); first < calls.length; first += stride) {
      windows.push(inOrder.slice(Math.max(0, first), first + WINDOW.calls));
      if (first + WINDOW.calls >= calls.length) break;
    }
    // Other threads then work elsewhere, and their gains can be kept beside these.
    return [...windows.splice(Math.floor(random() * windows.length)), ...windows];
  }

  private anneal(calls: CallModel[], budget: Budget): void {
    const { incumbent } = this.search;
    const [start, before] = [[...incumbent.plan], incumbent.objective];
    const isWhole = calls === this.search.calls;
    const best = this.annealer.anneal(start, calls, this.cooling, budget, (plan, saving) => {
      if (isWhole && before - saving < incumbent.cutoff)
        incumbent.offer(calls, planFor(calls, plan));
    });
    for (const changed of this.separateChanges(isWhole ? incumbent.plan : start, best)) {
      incumbent.offer(changed, planFor(changed, best));
    }
  }

  /**
   * The calls that differ between two plans, in sets that do not meet in time under either. Each set
   * can be taken or refused alone, so a plan that is worse as a whole still gives what it did better.
   */
  private separateChanges(before: Plan, after: Plan): CallModel[][] {
    const changes = this.search.calls.flatMap((call) => {
      const stays = [before[call.index], after[call.index]].filter(
        (column): column is Column => column !== undefined,
      );
      if (stays.length === 0 || (stays.length === 2 && isSameColumn(stays[0], stays[1]))) return [];
      const lasting = Math.max(0, ...call.limits.map(({ boundaries }) => boundaries));
      const from = Math.min(...stays.map(({ start }) => start));
      return { call, from, to: Math.max(...stays.map(({ end }) => end)) + lasting };
    });
    const sets: CallModel[][] = [];
    let reached = -Infinity;
    for (const { call, from, to } of changes.sort((a, b) => a.from - b.from)) {
      if (from >= reached) sets.push([]);
      sets[sets.length - 1].push(call);
      reached = Math.max(reached, to);
    }
    // Where calls are left out, one set may serve the call that another gives up.
    return sets.length > 1 ? [...sets, sets.flat()] : sets;
  }
}
