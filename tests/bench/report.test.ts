import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { writeDataFile } from '../../bench/solver/report/data-file';
import { contradictions } from '../../bench/solver/report/figures';
import { quayTargetsTable } from '../../bench/solver/report/quay-targets';
import { targetsTable } from '../../bench/solver/report/targets';
import type { Outcome, Result } from '../../bench/solver/run';
import { useProcesses } from '../support/process';

const { folder } = useProcesses();

function result(
  index: number,
  outcome: Partial<Outcome> = {},
  fields: Partial<Result> = {},
): Result {
  const times = { firstSeconds: 0.1, bestSeconds: 0.5, seconds: 0.5 };
  return {
    suite: 'paper',
    set: 'made-up',
    instance: `g1-${index}`,
    model: 'robust',
    method: 'auto',
    limitSeconds: 10,
    reference: { best: 1000, lowerBound: 900 },
    calls: 10,
    outcome: { status: 'FEASIBLE', cost: 1000, lowerBound: 900, served: 10, ...times, ...outcome },
    peakMegabytes: 100,
    machine: 'none',
    paired: false,
    ...fields,
  };
}

const others = (count: number) => Array.from({ length: count }, (_, index) => result(index + 1));
const rowOf = (results: Result[], target: string) =>
  targetsTable(results)
    .split('\n')
    .find((line) => line.includes(target));

describe("the benchmark's targets", () => {
  it.each([
    ['within the margin', { cost: 1004 }, '15 of 15; worst 0.40% (g1-0) | yes'],
    ['past the margin', { cost: 1006 }, '14 of 15; worst 0.60% (g1-0) | **no**'],
    [
      'cheap because it leaves a call out',
      { cost: 500, served: 9 },
      '14 of 15; worst – (g1-0) | **no**',
    ],
  ])('judge a schedule that is %s', (_, outcome, verdict) => {
    expect(rowOf([result(0, outcome), ...others(14)], '0.5% above')).toContain(verdict);
  });

  it('do not judge a row that lacks runs, or has them at another time limit', () => {
    const longer = result(0, {}, { limitSeconds: 60 });
    expect(rowOf([longer, ...others(14)], '0.5% above')).toContain('not judged');
  });

  it('are missed when a peer is cheaper once', () => {
    const peers = others(45).map((run, at) =>
      result(at + 1, { cost: 999 + at }, { method: 'cp-sat' }),
    );
    expect(rowOf([...others(45), ...peers], 'CP-SAT')).toContain(
      '43 cheaper, 1 equal, 1 dearer | **no**',
    );
  });
});

test('a bound above a known schedule is a contradiction, from either side', () => {
  expect(contradictions(others(2))).toEqual([]);
  expect(
    contradictions([result(1, { lowerBound: 960 }), result(1, { cost: 950 }, { method: 'highs' })]),
  ).toEqual([expect.stringContaining('bound 960 is above a schedule that costs 950')]);
  expect(contradictions([result(1, { cost: 890, lowerBound: 0 })])).toEqual([
    expect.stringContaining('cost 890 is below the reference bound 900'),
  ]);
});

describe('the targets of a real quay', () => {
  const lineOf = (results: Result[], target: string, released = []) =>
    quayTargetsTable(results, released)
      .split('\n')
      .find((line) => line.includes(target));
  const pairs = (flexible: (index: number) => Partial<Outcome>) =>
    Array.from({ length: 45 }, (_, index) => [
      result(index, {}, { suite: 'flexible', instance: `g1-${index}-profiles` }),
      result(index, flexible(index), { suite: 'flexible', instance: `g1-${index}-flexible` }),
    ]).flat();

  it('are missed when flexible cranes cost more once, or serve fewer calls', () => {
    const target = 'never dearer flexible';
    expect(
      lineOf(
        pairs(() => ({ cost: 950 })),
        target,
      ),
    ).toContain('45 cheaper, 0 equal, 0 dearer | yes');
    expect(
      lineOf(
        pairs((at) => [{ cost: 1001 }, { cost: 5, served: 9 }][at] ?? {}),
        target,
      ),
    ).toContain('0 cheaper, 43 equal, 2 dearer | **no**');
  });

  it('count the changes of crane count in the flexible runs alone', () => {
    const results = pairs((at) => ({ craneChanges: at === 0 ? 6.5 : 2 }));
    expect(lineOf(results, 'changes of crane count')).toContain('2.10; worst solve 6.50 | yes');
  });

  it('hold a bound to the reference bound', () => {
    const month = { suite: 'quay-month', instance: 'real-month', limitSeconds: 60 };
    expect(lineOf([result(0, { lowerBound: 846 }, month)], '95%')).toContain(
      'worst 94.00% (real-month) | **no**',
    );
  });

  it('hold the earlier suites to the costs and the proofs of the release', () => {
    const released = [{ instance: 'g1-1', model: 'robust', cost: 990, proved: true }];
    expect(lineOf(others(1), 'release 1.0', released)).toContain('worst 1.01% (g1-1) | **no**');
    expect(lineOf(others(1), 'at least 1 proved', released)).toContain('0 of 1 | **no**');
  });
});

test('the data file replaces the rows of a suite that was measured, and keeps the others', () => {
  const path = join(folder(), 'results.csv');
  writeDataFile([result(1), result(2), result(3, {}, { suite: 'port' })], path);
  writeDataFile([result(1, { cost: 990.123 })], path);
  expect(parse(readFileSync(path), { columns: true })).toMatchObject([
    { suite: 'paper', instance: 'g1-1', cost: '990.12' },
    { suite: 'port', instance: 'g1-3', cost: '1000', reference_bound: '900' },
  ]);
});
