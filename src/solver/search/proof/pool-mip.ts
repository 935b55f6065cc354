/**
 * The master as an integer program on HiGHS: one binary variable for each column of a pool, one
 * column for each call, and a row for each resource and slot that could be overfilled. Its bound
 * holds for the whole problem only if the pool has every column that a better plan could use.
 */
import type { Highs } from 'highs';
import { type Column, isSameColumn, type Plan } from '../../model/column';
import { holdsOf } from '../../resources/holds';
import type { Budget } from '../budget';
import { createModel, runModel, SparseColumns } from '../highs';
import type { Pool } from '../pool';
import type { Precision } from '../precision';

export interface MipListener {
  onPlan: (plan: Plan) => void;
  /** No plan made of the pool's columns has a lower objective. */
  onBound?: (bound: number) => void;
}

/**
 * `start` must be made of the pool's columns. Calls may be left out only if it leaves some out. No
 * bounds are reported then, since HiGHS's tolerance on a variable, times a penalty, can exceed any
 * cost.
 */
export function solvePoolMip(
  highs: Highs,
  pool: Pool,
  start: Plan,
  precision: Precision,
  budget: Budget,
  listener: MipListener,
): void {
  const { calls, capacity } = pool;
  const rowOf = bindingRows(pool);
  const upper = [...calls.map(() => 1), ...capacity.free.filter((_, row) => rowOf[row] >= 0)];
  const leavesOut = calls.some((_, call) => !start[call]);
  const variables: { call: number; column?: Column }[] = [];
  const matrix = new SparseColumns(upper.length);
  calls.forEach(({ penalty }, call) => {
    for (const column of pool.columns[call]) {
      matrix.set(call, 1);
      capacity.forEachRow(column, (row, units) => {
        if (rowOf[row] >= 0) matrix.set(rowOf[row], units);
      });
      matrix.close(column.cost);
      variables.push({ call, column });
    }
    if (!leavesOut || penalty === Infinity) return;
    matrix.set(call, 1);
    matrix.close(penalty);
    variables.push({ call });
  });
  const report = (bound: number | undefined): void => {
    if (bound === undefined || leavesOut || !Number.isFinite(bound)) return;
    listener.onBound?.(bound - Math.min(precision.unit / 100, 1e-6 * Math.abs(bound)));
  };
  const decode = (values: Float64Array | undefined): void => {
    if (!values) return;
    const plan: Plan = calls.map(() => undefined);
    variables.forEach(({ call, column }, at) => {
      if (values[at] > 0.5) plan[call] = column;
    });
    listener.onPlan(plan);
  };

  const model = createModel(highs);
  try {
    const { cost, lower, upper: colUpper, matrix: entries } = matrix.between(0, 1);
    model.passModel({
      numCols: variables.length,
      numRows: upper.length,
      colCost: cost,
      colLower: lower,
      colUpper,
      rowLower: upper.map((_, row) => (row < calls.length ? 1 : -Infinity)),
      rowUpper: upper,
      matrix: entries,
      integrality: new Int32Array(variables.length).fill(highs.constants.variableType.integer),
    });
    model.options.set({ mip_rel_gap: 0, mip_abs_gap: precision.unit * 0.95 });
    const isStart = ({ call, column }: (typeof variables)[number]): boolean =>
      column && start[call] ? isSameColumn(column, start[call]) : column === start[call];
    model.setSolution({ colValue: variables.map((variable) => Number(isStart(variable))) });
    const { mipImprovingSolution, mipInterrupt } = highs.constants.callbackType;
    const solved = runModel(highs, model, budget, {
      [mipImprovingSolution]: ({ data }) => void decode(data.mip_solution),
      [mipInterrupt]: ({ data }) => void report(data.mip_dual_bound),
    });
    if (solved) decode(model.getSolution().colValue);
    if (solved) report(Number(model.info.get('mip_dual_bound')));
  } finally {
    model.dispose();
  }
}

/** Numbers the capacity rows that some plan could break, after the calls' rows; -1 for the others. */
function bindingRows({ calls, capacity, columns }: Pool): Int32Array {
  const { free } = capacity;
  const demand = new Int32Array(free.length);
  const [most, mostBy] = [new Int32Array(free.length), new Int32Array(free.length).fill(-1)];
  // A berth row in which no stay begins holds no more than the row before it, so it needs no
  // constraint of its own unless the capacity falls there.
  const begins = capacity.byRow(({ kind }) => Number(kind !== 'berths'));
  columns.forEach((own, call) => {
    for (const column of own) {
      for (const { resource, from } of holdsOf(column)) begins[capacity.row(resource, from)] = 1;
      capacity.forEachRow(column, (row, units) => {
        if (mostBy[row] !== call) [most[row], mostBy[row]] = [0, call];
        demand[row] += Math.max(0, units - most[row]);
        most[row] = Math.max(most[row], units);
      });
    }
  });
  const differences = capacity.differences();
  let next = calls.length;
  return free.map((units, row) =>
    demand[row] > units && (begins[row] || differences[row] < 0) ? next++ : -1,
  );
}
