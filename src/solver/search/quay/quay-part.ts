/**
 * A part of a proof in a model with places. It first gets prices of its own, whose bound may be proof
 * enough. Otherwise the stays that reduced costs cannot rule out go to HiGHS as an integer program,
 * if they are few enough. That has every stay of any better plan, so its bound holds for all.
 *
 * The positions of a continuous berth multiply the stays, so a large program has them as variables
 * instead. Where they cost nothing, it is first solved without them, for its bound alone.
 */
import type { Highs } from 'highs';
import type { CallModel } from '../../model/call-model';
import type { Budget } from '../budget';
import { Part } from '../proof/part';
import { pricedSlots, relaxStays } from './relaxation';
import { listStays, type QuayDetail } from './stay-pool';
import { isBookingOf, type ProgramGoal, StayProgram } from './stay-program';
import { type Booking, bookingFor } from './working-plan';

const PRICE_ROUNDS = 1000;
/** The most stays that are listed, before probing thins them out. */
const MOST_LISTED = 40_000;
/**
 * A program's size is about its number of coefficients. HiGHS gets a unit of effort at least for each
 * `perEffort` of them, and none larger than `largest`. Up to `small`, each position is a stay.
 */
const SIZE = { perEffort: 60_000, largest: 400_000, small: 20_000 };
/** Each attempt may take this many times the effort of all before it, so that no part starves the others. */
const EFFORT = { growth: 5, least: 1.5 };
/** HiGHS cannot always be interrupted, so it ends this much early. */
const OVERRUN = 0.3;
/** What HiGHS's tolerances may add to its bound, as a share of it. */
const BOUND_NOISE = 1e-9;

interface Attempt {
  pool: Booking[][];
  detail: QuayDetail;
  highs: Highs;
  budget: Budget;
}

export class QuayPart extends Part {
  /** The objective at which the integer program was given up. A better plan leaves it fewer stays. */
  private givenUpAt = Infinity;
  private isSolvedByLengths = false;

  override get isWorthTrying(): boolean {
    return !this.isProved && this.objective < this.givenUpAt;
  }

  protected attempt(budget: Budget, highs?: Highs): void {
    if (!this.pricesAreFinal) return this.improvePrices(budget);
    const { objective, cutoff } = this;
    const listed = this.listed(budget);
    const usable = budget.left - Math.min(OVERRUN, budget.left / 2);
    const size = listed ? sizeOf(listed.pool, listed.detail) : Infinity;
    if (!listed || !highs || size > Math.min(SIZE.largest, SIZE.perEffort * usable)) {
      this.givenUpAt = objective;
      return;
    }
    const servesAll = this.plan.every(Boolean);
    if (servesAll && listed.pool.some((stays) => stays.length === 0))
      return this.raiseBound(Infinity, cutoff);
    // With the present plan among them, the program has a solution to start from.
    this.plan.forEach((column, at) => {
      if (!column || listed.pool[at].some((stay) => isBookingOf(column, stay))) return;
      listed.pool[at].push(bookingFor(this.search.model, column));
    });
    const effort = Math.max(EFFORT.least, size / SIZE.perEffort, EFFORT.growth * this.spent);
    // An attempt that would leave too little for a longer one takes all that there is.
    const isLast = 2 * effort >= usable;
    const attempt = { ...listed, highs, budget: budget.slice(isLast ? usable : effort) };
    if (servesAll || this.servesMost(attempt)) this.costLeast(attempt);
    const isSolved = !attempt.budget.expired();
    if (isSolved && listed.detail === 'lengths') this.isSolvedByLengths = true;
    else if (isSolved || isLast) this.givenUpAt = objective;
  }

  private improvePrices(budget: Budget): void {
    const { model } = this.search;
    const { cutoff } = this;
    const start = this.prices.on(pricedSlots(model, this));
    const { prices, bound } = relaxStays(
      model,
      this,
      start,
      PRICE_ROUNDS,
      budget,
      (value) => value < cutoff,
    );
    [this.prices, this.pricesAreFinal] = [prices, true];
    this.raiseBound(bound, cutoff);
  }

  /** The stays for the next program; undefined if they are too many. */
  private listed(budget: Budget): Pick<Attempt, 'pool' | 'detail'> | undefined {
    const { calls, prices, cutoff } = this;
    const { model } = this.search;
    const list = (
      detail: QuayDetail,
      most: number,
    ): Pick<Attempt, 'pool' | 'detail'> | undefined => {
      const pool = listStays(model, calls, prices, cutoff, detail, most, budget);
      return pool && { pool, detail };
    };
    const isAlongQuay = calls.some(({ places }) =>
      places.some(({ position }) => position !== undefined),
    );
    if (!isAlongQuay || !this.plan.every(Boolean)) return list('positions', MOST_LISTED);
    const exact = list('positions', MOST_LISTED / 4);
    if (exact && sizeOf(exact.pool, exact.detail) <= SIZE.small) return exact;
    const positionsAreFree = calls.every(({ places, groupCost }) =>
      places.every(({ cost, group }) => cost === groupCost[group]),
    );
    return list(positionsAreFree && !this.isSolvedByLengths ? 'lengths' : 'order', MOST_LISTED);
  }

  /** The calls that may be left out, in sets of one priority, highest first. */
  private get tiers(): CallModel[][] {
    const penalties = [...new Set(this.calls.map(({ penalty }) => penalty))].filter(
      Number.isFinite,
    );
    return penalties
      .sort((a, b) => b - a)
      .map((penalty) => this.calls.filter((call) => call.penalty === penalty));
  }

  private leftOutOf(calls: CallModel[]): CallModel[] {
    return calls.filter(({ index }) => !this.search.incumbent.plan[index]);
  }

  /**
   * Whether it proves that no plan serves more, priority by priority. One objective with penalties
   * would do the same in exact arithmetic, but HiGHS's tolerance times a penalty can exceed any cost.
   */
  private servesMost(attempt: Attempt): boolean {
    const { tiers, objective } = this;
    const isProved = (tier: CallModel[], rank: number): boolean => {
      const leftOut = this.leftOutOf(tier).length;
      if (leftOut === 0) return true;
      let fewest = 0;
      const goal: ProgramGoal = {
        costOf: () => 0,
        leftOutCost: (call) => (call.penalty < Infinity ? Number(tier.includes(call)) : undefined),
      };
      this.solve(attempt, goal, tiers.slice(0, rank), 0.5, (bound) => (fewest = bound));
      return leftOut < fewest + 0.99 && this.objective === objective;
    };
    return this.search.ranksExactly && tiers.every(isProved);
  }

  private costLeast(attempt: Attempt): void {
    const { calls, cutoff, tiers, search } = this;
    const leftOut = this.leftOutOf(calls);
    const penalties = leftOut.reduce((sum, { penalty }) => sum + penalty, 0);
    const { unit } = search.incumbent.precision;
    const goal: ProgramGoal = {
      costOf: ({ cost }) => cost,
      leftOutCost: (call) =>
        leftOut.some(({ penalty }) => penalty === call.penalty) ? 0 : undefined,
    };
    this.solve(attempt, goal, tiers, 0.9 * unit, (bound) => {
      this.raiseBound(penalties + bound - Math.min(unit / 100, BOUND_NOISE * bound), cutoff);
    });
  }

  /** No more calls of the `settled` tiers are left out than now. */
  private solve(
    { pool, detail, highs, budget }: Attempt,
    goal: ProgramGoal,
    settled: CallModel[][],
    gap: number,
    onBound: (bound: number) => void,
  ): void {
    const stays = new StayProgram(this.search.model, this.calls, pool, detail, goal);
    budget.spend(200 * sizeOf(pool, detail));
    for (const tier of settled) stays.limitLeftOut(tier, this.leftOutOf(tier).length);
    const onSolution = (values: Float64Array): void => {
      const plan = detail === 'lengths' ? undefined : stays.planIn(values);
      if (plan) this.offer(plan);
    };
    if (budget.expired()) return;
    stays.program.solve(highs, budget, gap, { onSolution, onBound }, stays.valuesOf(this.plan));
  }
}

function sizeOf(pool: Booking[][], detail: QuayDetail): number {
  const rowsOf = ({ place, start, end }: Booking): number =>
    (2 + (detail === 'positions' ? place.last - place.first : 1)) * (end - start);
  return pool.flat().reduce((sum, booking) => sum + rowsOf(booking), 0);
}
