/**
 * The restricted master LP of column generation (Tang et al. 2023, section 4.2). It picks a mix of
 * the known columns for each call, within the capacity of every resource in every slot. HiGHS keeps
 * its basis from round to round.
 *
 * Each capacity row is written as its difference from the row before, with a variable for idle
 * capacity. A column then has entries only where its use changes, however long the stay. A row's
 * price is the reduced cost of its idle capacity.
 */
import type { Highs, Model } from 'highs';
import { type Column, isSameColumn } from '../../model/column';
import type { Scope } from '../../model/slot-model';
import { holdsOf } from '../../resources/holds';
import { Prices } from '../../resources/prices';
import type { Hold } from '../../resources/resource';
import type { Budget } from '../budget';
import { createModel, runModel, SparseColumns } from '../highs';
import type { Pool } from '../pool';

const PRIMAL_SIMPLEX = 4;

export interface MasterSolution {
  /** Whether any part of a call is left out. */
  leavesOut: boolean;
  /** The objective without penalties. */
  cost: number;
  prices: Prices;
  /** For each call, the priced cost below which a column would improve the master. */
  thresholds: Float64Array;
}

export class Master {
  readonly pool: Pool;
  size = 0;
  private readonly model: Model;
  /** The cost of each LP column; 0 for idle capacity and for leaving a call out. */
  private readonly costs: number[] = [];

  constructor(
    private readonly highs: Highs,
    { calls, capacity }: Scope,
  ) {
    this.pool = { calls, capacity, columns: calls.map(() => []) };
    const { free } = capacity;
    const sides = Float64Array.from([...calls.map(() => 1), ...capacity.differences()]);
    this.model = createModel(highs);
    // New columns leave the last basis feasible, which suits the primal simplex.
    this.model.options.set({ simplex_strategy: PRIMAL_SIMPLEX });
    this.model.addRows({
      lower: sides,
      upper: sides,
      matrix: {
        format: 'csr',
        numRows: sides.length,
        numCols: 0,
        starts: new Int32Array(sides.length + 1),
        indices: new Int32Array(0),
        values: new Float64Array(0),
      },
    });
    const idle = new SparseColumns(sides.length);
    for (let resource = 0; resource < capacity.resources.length; resource++) {
      for (let slot = capacity.from; slot < capacity.to; slot++) {
        this.setHolds(idle, [{ resource, from: slot, to: slot + 1, units: 1 }]);
        idle.close(0);
      }
    }
    this.append(idle, false);
    const { basic, lower } = highs.constants.basisStatus;
    this.model.setBasis({
      colStatus: new Int32Array(free.length).fill(basic),
      rowStatus: new Int32Array(sides.length).fill(lower).fill(basic, 0, calls.length),
    });
  }

  /** Lets the master leave calls out, at their penalties. */
  allowLeavingOut(): void {
    const leftOut = new SparseColumns(this.rows);
    this.pool.calls.forEach(({ penalty }, call) => {
      if (penalty === Infinity) return;
      leftOut.set(call, 1);
      leftOut.close(penalty);
    });
    this.append(leftOut, false);
  }

  /** Adds columns, call by call. Returns how many were new. */
  add(columns: Column[][]): number {
    const fresh = new SparseColumns(this.rows);
    columns.forEach((offered, call) => {
      const own = this.pool.columns[call];
      for (const column of offered) {
        if (own.some((known) => isSameColumn(known, column))) continue;
        own.push(column);
        fresh.set(call, 1);
        this.setHolds(fresh, holdsOf(column));
        fresh.close(column.cost);
      }
    });
    this.append(fresh, true);
    this.size += fresh.costs.length;
    return fresh.costs.length;
  }

  /** Undefined if the budget ran out first. */
  solve(budget: Budget): MasterSolution | undefined {
    if (!runModel(this.highs, this.model, budget)) return undefined;
    const { calls, capacity } = this.pool;
    const { colValue, colDual, rowDual } = this.model.getSolution();
    const value = colDual.slice(0, capacity.free.length).map((price) => (price > 1e-9 ? price : 0));
    const cost = this.costs.reduce((sum, each, column) => sum + each * colValue[column], 0);
    return {
      leavesOut: this.model.getObjectiveValue() > cost * (1 + 1e-6) + 1e-6,
      cost,
      prices: new Prices(capacity, value),
      thresholds: rowDual.slice(0, calls.length),
    };
  }

  dispose(): void {
    this.model.dispose();
  }

  private get rows(): number {
    return this.pool.calls.length + this.pool.capacity.free.length;
  }

  private setHolds(columns: SparseColumns, holds: Hold[]): void {
    const { calls, capacity } = this.pool;
    for (const [row, by] of capacity.differencesOf(holds)) columns.set(calls.length + row, by);
  }

  private append(columns: SparseColumns, isCost: boolean): void {
    if (columns.costs.length === 0) return;
    this.model.addCols(columns.between(0, Infinity));
    for (const cost of columns.costs) this.costs.push(isCost ? cost : 0);
  }
}
