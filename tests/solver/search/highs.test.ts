import { join } from 'node:path';
import type { Highs, Model } from 'highs';
import { seededRandom } from '../../../src/solver/random';
import { Budget } from '../../../src/solver/search/budget';
import { createModel, highsRuntime, runModel } from '../../../src/solver/search/highs';
import { useProcesses } from '../../support/process';

const { node } = useProcesses();
let highs: Highs;
let model: Model;

/** A market split (Cornuéjols and Dawande, 1999), on which branch and bound takes hours. */
beforeEach(async () => {
  highs = await highsRuntime();
  model = createModel(highs);
  const [numRows, numCols, random] = [6, 50, seededRandom(1)];
  const rows = Array.from({ length: numRows }, () =>
    Array.from({ length: numCols }, () => Math.floor(100 * random())),
  );
  const halves = rows.map((row) => Math.floor(row.reduce((a, b) => a + b) / 2));
  model.passModel({
    numCols,
    numRows,
    colCost: new Float64Array(numCols),
    colLower: new Float64Array(numCols),
    colUpper: new Float64Array(numCols).fill(1),
    rowLower: halves,
    rowUpper: halves,
    matrix: {
      format: 'csr',
      numRows,
      numCols,
      starts: Array.from({ length: numRows + 1 }, (_, row) => row * numCols),
      indices: rows.flatMap((row) => [...row.keys()]),
      values: rows.flat(),
    },
    integrality: new Int32Array(numCols).fill(highs.constants.variableType.integer),
  });
});
afterEach(() => model.dispose());

test('a run is interrupted from outside, whatever its own time limit', () => {
  const budget = Budget.of({ seconds: 1e6 });
  let polls = 0;
  budget.onPoll(() => ++polls > 5);
  expect(runModel(highs, model, budget)).toBe(false);
});

test('a run is not charged the time of those before it', () => {
  runModel(highs, model, Budget.of({ seconds: 0.3 }));
  const began = performance.now();
  runModel(highs, model, Budget.of({ seconds: 0.01 }));
  expect(model.getRunTime() * 1000).toBeLessThanOrEqual(performance.now() - began + 2);
});

test('no model is presolved', () => {
  expect(model.options.get('presolve')).toBe('off');
});

test('out of memory, a solve says so and keeps its plan, and the next has a HiGHS that works', async () => {
  // HiGHS starts with 324 pages of 64 kB.
  const script = join(__dirname, 'fixtures', 'large-then-small.js');
  const solves = node(['--wasm-max-mem-pages=400', script], {});
  expect([await solves.exited, solves.stderr]).toEqual([0, '']);
  const [large, small] = JSON.parse(solves.stdout);
  expect(large).toMatchObject({
    status: 'FEASIBLE',
    valid: true,
    warnings: [expect.stringContaining('ran out of memory in HiGHS')],
  });
  expect(large.assignments).not.toHaveLength(0);
  expect(small).toMatchObject({ status: 'OPTIMAL', valid: true, warnings: [] });
});
