/**
 * A part of a proof in a model without places. Each attempt lists the columns that reduced costs cannot rule out, and sweeps them with a wider
 * beam than the last. Where sweeps stall close to the optimum, HiGHS gets a turn.
 */
import type { Highs } from 'highs';
import { objectiveOf } from '../../model/objective';
import type { Prices } from '../../resources/prices';
import { relaxAround } from '../bounds/lagrangian';
import type { Budget } from '../budget';
import { including, selectPool, trimmed } from '../pool';
import { sweep } from '../sweep/sweep';
import { SweepTables, widestSweep } from '../sweep/tables';
import { Part } from './part';
import { solvePoolMip } from './pool-mip';

const FIRST_WIDTH = 16;
const PRICE_ROUNDS = 300;
/** The most columns of one sweep. */
const POOL_COLUMNS = 250_000;

/**
 * HiGHS proves a small gap among many equally good plans, where a sweep has too many labels to
 * keep. On all else it is much slower. It is tried `after` this much effort, once the beam has this
 * `width`, if the `gap` and the `columns` are within these. It gets `leastEffort` at least, and
 * must leave time for its `overrun`.
 */
const MIP = { after: 0.25, width: 1024, gap: 0.02, columns: 6000, leastEffort: 1, overrun: 0.3 };

export class SweepPart extends Part {
  /** The width of the next sweep. */
  width = FIRST_WIDTH;
  private nextMip = MIP.after;
  /** The bound that the prices alone give. */
  private lagrangian = 0;

  override follow(part: Part): void {
    super.follow(part);
    if (part instanceof SweepPart) this.width = Math.ceil(part.width / 4);
  }

  /** The prices are improved only once the first sweep has failed. */
  protected attempt(budget: Budget, highs?: Highs): void {
    if (!this.pricesAreFinal && this.width > FIRST_WIDTH) {
      this.prices = relaxAround(
        this,
        this.prices,
        this.search.capacity,
        PRICE_ROUNDS,
        budget,
      ).prices;
      this.pricesAreFinal = true;
    }
    if (!highs || !this.tryMip(highs, budget)) this.sweep(budget);
  }

  private sweep(budget: Budget): void {
    const { calls, cutoff } = this;
    const began = budget.used;
    const most = Math.min(POOL_COLUMNS / calls.length, 200 + 40 * Math.sqrt(this.width));
    const { pool, bound, outside } = selectPool(
      this,
      this.pricesToHorizonEnd(),
      cutoff,
      Math.ceil(most),
      budget,
    );
    this.raiseBound((this.lagrangian = bound), cutoff);
    if (this.isProved || budget.expired()) return;
    const tables = new SweepTables(pool, this.prices.on(pool.capacity), cutoff, budget);
    const result = sweep(tables, cutoff, this.width, budget);
    const found = result.plan ? objectiveOf(calls, result.plan) : Infinity;
    if (result.plan) this.offer(result.plan);
    this.raiseBound(Math.min(result.bound, outside, found), cutoff);
    // The next pass should be able to end: one that is cut off gives nothing.
    const growth = Math.max(1.3, Math.min(4, (0.7 * budget.left) / (budget.used - began)));
    this.width = Math.min(Math.round(this.width * growth), widestSweep(tables));
  }

  private tryMip(highs: Highs, budget: Budget): boolean {
    const { calls, cutoff, plan, objective, search } = this;
    const effort = Math.min(Math.max(MIP.leastEffort, 3 * this.spent), budget.left - MIP.overrun);
    const isClose = objective - this.lagrangian <= MIP.gap * objective && plan.every(Boolean);
    const sweepHasStalled =
      this.width >= MIP.width && this.bound - this.lagrangian < (objective - this.lagrangian) / 2;
    if (!isClose || !sweepHasStalled || this.spent < this.nextMip || effort <= 0) return false;
    const { pool, outside } = selectPool(
      this,
      this.pricesToHorizonEnd(),
      cutoff,
      MIP.columns / 4,
      budget,
    );
    const columns = including(pool.columns, plan);
    if (outside < Infinity || columns.flat().length > MIP.columns) return false;
    const whole = trimmed({ calls, columns, capacity: search.capacity });
    solvePoolMip(highs, whole, plan, search.incumbent.precision, budget.slice(effort), {
      onPlan: (found) => this.offer(found),
      onBound: (bound) => this.raiseBound(bound, cutoff),
    });
    this.nextMip = 2 * (this.spent + effort);
    return true;
  }

  /** The part's calls may stay on after its stretch, where the prices are zero. */
  private pricesToHorizonEnd(): Prices {
    const { capacity } = this.search;
    return this.prices.on(capacity.slice(this.prices.capacity.from, capacity.to));
  }
}
