import type { ModelData } from 'highs';
import { timingsOf } from '../../../dist/solver/compact/stay-choice';
import { type Column, costOf } from '../../../dist/solver/model/column';
import type { SlotModel } from '../../../dist/solver/model/slot-model';
import type { Problem } from '../../../dist/solver/problem';
import { Budget } from '../../../dist/solver/search/budget';
import {
  createModel,
  highsRuntime,
  runModel,
  SparseColumns,
} from '../../../dist/solver/search/highs';
import { costUnit } from '../../../dist/solver/search/precision';
import type { Outcome, Run } from '../run';
import { placementsOf, runPeer, slotModelFor } from './peer';

function everyColumn({ calls, capacity }: SlotModel): Column[] {
  return calls.flatMap((call) =>
    timingsOf(call, capacity, Infinity).flatMap(({ shape, handling, groups }) =>
      groups.map((group) => call.column(shape, group, handling)),
    ),
  );
}

/** One row for each resource and slot, then one for each call. */
function masterOf({ calls, capacity }: SlotModel, columns: Column[]): ModelData {
  const rowUpper = [...capacity.free, ...calls.map(() => 1)];
  const sparse = new SparseColumns(rowUpper.length);
  for (const column of columns) {
    capacity.forEachRow(column, (row, units) => sparse.set(row, units));
    sparse.set(capacity.free.length + column.call, 1);
    sparse.close(column.cost);
  }
  const { cost, lower, upper, matrix } = sparse.between(0, 1);
  const rowLower = rowUpper.map((_, row) => (row < capacity.free.length ? -Infinity : 1));
  const size = { numCols: columns.length, numRows: rowUpper.length };
  return { ...size, colCost: cost, colLower: lower, colUpper: upper, rowLower, rowUpper, matrix };
}

/** HiGHS on the master with every column. Its settings are its own, but that it must close the gap. */
export async function runHighs(problem: Problem, run: Run): Promise<Outcome> {
  const highs = await highsRuntime();
  const { callbackType, variableType } = highs.constants;
  return runPeer(problem, run, async (elapsed) => {
    const slotModel = slotModelFor(problem, run);
    const columns = everyColumn(slotModel);
    const model = createModel(highs);
    try {
      const integrality = new Int32Array(columns.length).fill(variableType.integer);
      model.passModel({ ...masterOf(slotModel, columns), integrality });
      model.options.set({
        mip_rel_gap: 0,
        mip_abs_gap: 0.95 * costUnit(slotModel.calls, slotModel.grid),
      });
      const improvements: number[] = [];
      const budget = Budget.of({ seconds: run.limitSeconds - elapsed() });
      const proved = runModel(highs, model, budget, {
        [callbackType.mipImprovingSolution]: () => void improvements.push(elapsed()),
      });
      if (!proved && improvements.length === 0) return undefined;
      const { colValue } = model.getSolution();
      const plan = columns.filter((_, at) => colValue[at] > 0.5);
      const lowerBound = Number(model.info.get('mip_dual_bound'));
      const assignments = placementsOf(slotModel, plan);
      return { assignments, proved, cost: costOf(plan), lowerBound, improvements };
    } finally {
      model.dispose();
    }
  });
}
