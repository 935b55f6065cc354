import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Column, costOf } from '../../../src/solver/model/column';
import { buildSlotModel } from '../../../src/solver/model/slot-model';
import { Prices } from '../../../src/solver/resources/prices';
import { berthsOf } from '../../../src/solver/resources/resource';
import { Budget } from '../../../src/solver/search/budget';
import { selectPool } from '../../../src/solver/search/pool';
import { Search } from '../../../src/solver/search/search';
import { BeamFilter } from '../../../src/solver/search/sweep/beam';
import type { LabelBucket } from '../../../src/solver/search/sweep/labels';
import { PredecessorTree } from '../../../src/solver/search/sweep/predecessor-tree';
import { StartFinder } from '../../../src/solver/search/sweep/start-finder';
import { sweep } from '../../../src/solver/search/sweep/sweep';
import { SweepTables } from '../../../src/solver/search/sweep/tables';
import { at, smallCall, smallTerminal } from '../small-terminal';

// The worked example of the sweep. Its calls are read from the page, and its tables compared.

const example = readFileSync(
  join(__dirname, '../../../src/solver/search/sweep/example.md'),
  'utf8',
);
const [callRows, labelRows] = example.match(/(^\|.*\n)+/gm)!.map((table) =>
  table
    .trim()
    .split('\n')
    .slice(2)
    .map((row) =>
      row
        .split('|')
        .slice(1, -1)
        .map((cell) => cell.trim()),
    ),
);
const CUTOFF = 60;

function setUp() {
  const problem = smallTerminal();
  problem.horizon.end = at(5);
  problem.terminal.berths.length = 1;
  problem.calls = callRows.map(([name, eta, hours, waitingCost]) =>
    smallCall(name, {
      eta: at(+eta),
      workload: 25 * +hours,
      profiles: [{ cranes: Array(+hours).fill(1) }],
      waitingCost: +waitingCost,
      delayCost: 0,
    }),
  );
  const budget = Budget.of({ seconds: Infinity });
  const search = new Search(buildSlotModel(problem, {}), budget, 1);
  const prices = new Prices(search.capacity);
  for (const slot of [0, 1, 2]) prices.value[search.capacity.row(berthsOf(0), slot)] = 10;
  prices.refresh();
  const { pool } = selectPool(search, prices, CUTOFF, Infinity, budget);
  const tables = new SweepTables(pool, prices.on(pool.capacity), CUTOFF, budget);
  return { search, prices, tables, run: (width: number) => sweep(tables, CUTOFF, width, budget) };
}

const spell = (columns: (Column | undefined)[]) =>
  columns
    .map((column) => column!)
    .sort((a, b) => a.start - b.start)
    .map(({ call, start }) => `${callRows[call][0]}${start}`)
    .join(' ') || 'none';

afterEach(() => jest.restoreAllMocks());

test('the priced costs and the Lagrangian bound', () => {
  const { search, prices, tables } = setUp();
  const priced = search.calls.map((call) =>
    [0, 1, 2, 3, 4].map((start) => {
      const column = call.allowedColumn(call.shapes[0], 0, start);
      return column ? `${prices.priced(column)}` : '';
    }),
  );
  expect(priced).toEqual(callRows.map((row) => row.slice(4)));
  expect(tables.bound).toBe(10);
});

test('the labels of each slot, and the proof', () => {
  const { tables, run } = setUp();
  const trees = jest.spyOn(PredecessorTree.prototype, 'add');
  const starts = jest.spyOn(StartFinder.prototype, 'nextStart');
  const labelsIn = ({ size, node, column, cost, bound }: LabelBucket) =>
    Array.from({ length: size }, (_, label) => {
      const taken = [...(trees.mock.contexts[0]?.columnsTo(node[label]) ?? []), column[label]];
      const started = spell(taken.filter((one) => one >= 0).map((one) => tables.columns[one]));
      return { started, cost: cost[label], bound: bound[label] };
    });
  const seen: { look: number; cells: string[] }[] = [];
  const { select } = BeamFilter.prototype;
  jest.spyOn(BeamFilter.prototype, 'select').mockImplementation(function (
    this: BeamFilter,
    bucket,
    kept,
  ) {
    const leastDropped = select.call(this, bucket, kept);
    const survivors = labelsIn(kept).map(({ started }) => started);
    for (const { started, cost, bound } of labelsIn(bucket).sort((a, b) => a.bound - b.bound)) {
      const cells = [started, `${cost}`, `${bound}`, `${!survivors.includes(started)}`];
      seen.push({ look: starts.mock.calls.length, cells });
    }
    return leastDropped;
  });

  const { plan, bound } = run(100);
  // A bucket's slot is the one in which the sweep next looks for a start.
  expect(seen.map(({ look, cells }) => [`${starts.mock.calls[look][2]}`, ...cells])).toEqual(
    labelRows.map((row) => [...row.slice(0, 4), `${row[4].startsWith('Dominated')}`]),
  );
  expect([spell(plan!), costOf(plan!), bound]).toEqual(['B0 A1 C3', 25, Infinity]);
});

test('a beam of one label is a proof too', () => {
  const { plan, bound } = setUp().run(1);
  expect([plan && spell(plan), plan && costOf(plan), bound]).toEqual(['B0 A1 C3', 25, Infinity]);
});
