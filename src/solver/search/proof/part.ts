/**
 * One part of a proof: the calls that arrive in one stretch of time, planned as if they had the
 * terminal to themselves. Other calls can only add to their cost, so the bounds of a problem's
 * parts add up to a bound on the whole.
 */
import type { Highs } from 'highs';
import type { CallModel } from '../../model/call-model';
import type { Plan } from '../../model/column';
import { objectiveOf, planFor } from '../../model/objective';
import type { Prices } from '../../resources/prices';
import type { Budget } from '../budget';
import type { Search } from '../search';

export abstract class Part {
  /** A plan for the part that beats the incumbent's, but clashes with calls outside it. */
  clash: Plan | undefined;
  /** The effort spent on it so far. */
  spent = 0;

  /** `prices` cover the part's own stretch of time. Unless `pricesAreFinal`, it may improve them. */
  constructor(
    protected readonly search: Search,
    readonly calls: CallModel[],
    protected prices: Prices,
    public bound: number,
    protected pricesAreFinal: boolean,
  ) {}

  get plan(): Plan {
    return planFor(this.calls, this.search.incumbent.plan);
  }

  get objective(): number {
    return objectiveOf(this.calls, this.plan);
  }

  get cutoff(): number {
    return this.search.incumbent.precision.cutoff(this.objective);
  }

  get isProved(): boolean {
    return this.bound >= this.cutoff;
  }

  /** Whether another attempt could bring anything, with the incumbent as it is. */
  get isWorthTrying(): boolean {
    return !this.isProved;
  }

  /** One more attempt at a proof, with more effort than the last. */
  advance(budget: Budget, highs?: Highs): void {
    const began = budget.used;
    this.attempt(budget, highs);
    this.spent += budget.used - began;
  }

  /** Goes on from where a part that it has absorbed had got to. */
  follow(part: Part): void {
    this.spent = part.spent / 4;
  }

  protected abstract attempt(budget: Budget, highs?: Highs): void;

  protected offer(plan: Plan): void {
    this.search.incumbent.offer(this.calls, plan);
    if (objectiveOf(this.calls, plan) < this.cutoff) this.clash = plan;
  }

  /** `bound` holds for the plans below `cutoff`, the only ones that were looked at. */
  protected raiseBound(bound: number, cutoff: number): void {
    const reached = Math.min(bound, cutoff);
    const rounded = this.search.incumbent.precision.roundUp(reached);
    this.bound = Math.max(this.bound, rounded, bound >= cutoff ? cutoff : 0);
  }
}
