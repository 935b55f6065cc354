/**
 * Looks for better plans in a model with places, and proves nothing. It anneals the incumbent in
 * rounds, each longer than the last, so that a short solve has a good plan and a long one a better.
 * A long horizon is annealed a window at a time, which keeps the effort proportional to its weeks.
 */
import type { CallModel } from '../../model/call-model';
import { type Column, isSameColumn, type Plan } from '../../model/column';
import { planFor } from '../../model/objective';
import { Prices } from '../../resources/prices';
import type { Budget } from '../budget';
import type { Search } from '../search';
import { insertInOrder } from './insertion';
import { pricedSlots, relaxStays, type StayRelaxation } from './relaxation';
import { RuinAndRecreate } from './ruin-recreate';

/**
 * The effort of a round, for each call. It grows quickly from `first` to `ample`. From there it grows
 * slowly, since the best of several runs then beats one long run.
 */
const ROUND = { first: 0.0005, ample: 0.04, quickGrowth: 3, slowGrowth: 1.15 };
/** With fewer calls than this there are few plans to try, and the first round is shorter in proportion. */
const FEW_CALLS = 25;
/** Up to `whole` calls are annealed together, and more in windows of `calls`. */
const WINDOW = { whole: 64, calls: 36 };
/** In units of what a slot's wait costs a call. A hot run leaves its start behind, and a mild one refines it. */
const TEMPERATURE = { hot: 6, mild: 2, end: 0.25 };
/** The share of a round that anneals the best plan mildly, after the hot run. */
const MILD_SHARE = 0.25;
const GUIDE_ROUNDS = 300;

/** About what a slot's wait costs a call. Without any costs, a small share of a call left out. */
export function slotCostOf({ calls, model }: Search): number {
  const hourly = calls.reduce((sum, { call }) => sum + call.waitingCost + call.delayCost / 2, 0);
  return (hourly / calls.length) * model.grid.slotHours || 0.1;
}

export class QuayImprovement {
  private readonly annealer: RuinAndRecreate;
  private readonly slotCost: number;
  private effortPerCall: number;
  private rounds = 0;

  constructor(private readonly search: Search) {
    this.slotCost = slotCostOf(search);
    this.effortPerCall = ROUND.first * Math.min(1, search.calls.length / FEW_CALLS);
    this.annealer = new RuinAndRecreate(search, this.slotCost, search.random);
  }

  /** Takes the relaxation's order of berthing as a guide. Without one, it works out its own when needed. */
  follow({ meanStarts }: StayRelaxation): void {
    this.annealer.ruins.guide = meanStarts;
    this.offer([...this.search.incumbent.plan], this.guidedPlan(meanStarts));
  }

  run(budget: Budget): void {
    while (!budget.expired() && !this.search.incumbent.isProved) this.round(budget);
  }

  /** Anneals every call once. */
  round(budget: Budget): void {
    const { calls, incumbent, model } = this.search;
    if (++this.rounds > 2 && !this.annealer.ruins.guide) {
      const planned = {
        calls,
        plan: planFor(calls, incumbent.plan),
        leftOut: this.search.leftOut.length,
      };
      const free = new Prices(pricedSlots(model, planned));
      this.follow(relaxStays(model, planned, free, GUIDE_ROUNDS, budget.slice(budget.left / 8)));
    }
    // Annealing that is cut off gives little, so the last round takes all that is left.
    const effort = this.effortPerCall * calls.length;
    const isLast = budget.left < 1.8 * effort;
    const round = budget.slice(isLast ? budget.left : effort);
    const quicker = Math.min(ROUND.ample, ROUND.quickGrowth * this.effortPerCall);
    if (!isLast) this.effortPerCall = Math.max(quicker, ROUND.slowGrowth * this.effortPerCall);
    const windows = this.windows();
    let callsLeft = windows.flat().length;
    for (const window of windows) {
      const own = round.slice((round.left * window.length) / callsLeft);
      const { guide } = this.annealer.ruins;
      const startsAfresh = guide && window === calls && this.rounds % 2 === 0;
      const start = startsAfresh ? this.guidedPlan(guide) : [...incumbent.plan];
      this.anneal(start, window, TEMPERATURE.hot, own.slice(own.left * (1 - MILD_SHARE)));
      this.anneal([...incumbent.plan], window, TEMPERATURE.mild, own);
      callsLeft -= window.length;
    }
  }

  /** The calls that must be served stay as they are, and the others take their turns in the guide's order. */
  private guidedPlan(guide: number[]): Plan {
    const { calls, incumbent, model, budget } = this.search;
    const kept = incumbent.plan.map((column) =>
      column && model.calls[column.call].penalty === Infinity ? column : undefined,
    );
    return insertInOrder(
      model,
      kept,
      calls.toSorted((a, b) => guide[a.index] - guide[b.index]),
      budget,
    );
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

  private anneal(start: Plan, calls: CallModel[], temperature: number, budget: Budget): void {
    const { incumbent } = this.search;
    const cooling = { from: temperature * this.slotCost, to: TEMPERATURE.end * this.slotCost };
    const isWhole = calls === this.search.calls;
    const best = this.annealer.anneal(start, calls, cooling, budget, (plan, objective) => {
      if (isWhole && objective < incumbent.cutoff) incumbent.offer(calls, planFor(calls, plan));
    });
    this.offer(isWhole ? incumbent.plan : start, best);
  }

  private offer(before: Plan, after: Plan): void {
    for (const changed of this.separateChanges(before, after))
      this.search.incumbent.offer(changed, planFor(changed, after));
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
