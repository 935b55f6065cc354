/**
 * The incumbent is the best plan so far. It is kept with the best lower bound, and the solve is
 * proved when the two meet. Both are in terms of the objective: cost plus the penalties of calls
 * left out. Every plan comes in through here, and is taken only if it fits the capacity
 * and the reach of the cranes.
 */
import type { CallModel } from '../model/call-model';
import { costOf, type Plan } from '../model/column';
import { objectiveOf, planFor } from '../model/objective';
import type { Scope } from '../model/slot-model';
import type { Capacity } from '../resources/capacity';
import type { CraneReach } from '../resources/crane-reach';
import type { Precision } from './precision';

export class Incumbent {
  /** By call index. */
  readonly plan: Plan = [];
  /** The capacity that the plan leaves. */
  readonly free: Capacity;
  objective: number;
  bound = 0;
  /** Counts the changes to the plan. */
  version = 0;
  /** Called before and after each offer, so that threads can share the plan. */
  exchange?: () => void;

  constructor(
    private readonly scope: Scope,
    readonly precision: Precision,
    private readonly reach?: CraneReach,
  ) {
    this.free = scope.capacity.copy();
    this.objective = objectiveOf(scope.calls, []);
  }

  get cost(): number {
    return costOf(this.plan);
  }

  /** Only a plan below this is better. */
  get cutoff(): number {
    return this.precision.cutoff(this.objective);
  }

  get isProved(): boolean {
    return this.bound >= this.cutoff;
  }

  /** Gives some calls other columns, if those fit beside the rest and are no worse. True if better. */
  offer(calls: CallModel[], columns: Plan): boolean {
    this.exchange?.();
    const better = this.adopt(calls, columns);
    this.exchange?.();
    return better;
  }

  /** As `offer`, without telling other threads. */
  adopt(calls: CallModel[], columns: Plan): boolean {
    const isWorse = objectiveOf(calls, columns) > objectiveOf(calls, planFor(calls, this.plan));
    return !isWorse && this.replace(calls, columns);
  }

  /** As `adopt`, for columns that the caller knows to be no worse but for rounding. */
  replace(calls: CallModel[], columns: Plan): boolean {
    const present = planFor(calls, this.plan);
    if (!this.isWithinReach(calls, columns) || !this.free.exchange(present, columns)) return false;
    calls.forEach(({ index }, at) => (this.plan[index] = columns[at]));
    const { cutoff } = this;
    this.objective = objectiveOf(this.scope.calls, planFor(this.scope.calls, this.plan));
    this.version++;
    return this.objective < cutoff;
  }

  /** `bound` must hold for every plan that is better than the present one. */
  raiseBound(bound: number): void {
    const rounded = bound >= this.cutoff ? Infinity : this.precision.roundUp(bound);
    this.bound = Math.max(this.bound, Math.min(rounded, this.objective));
  }

  private isWithinReach(calls: CallModel[], columns: Plan): boolean {
    if (!this.reach?.isLimited) return true;
    const plan = [...this.plan];
    calls.forEach(({ index }, at) => (plan[index] = columns[at]));
    return !this.reach.firstClash(plan);
  }
}
