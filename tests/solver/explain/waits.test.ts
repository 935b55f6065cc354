import { checkPlan } from '../../../src/solver/check/check-plan';
import { splitCost, sumSplits } from '../../../src/solver/explain/cost-split';
import { explainStays } from '../../../src/solver/explain/explain-stays';
import type { Placement, Problem } from '../../../src/solver/problem';
import type { Stay } from '../../../src/solver/schedule';
import { at, smallPlan, smallTerminal } from '../small-terminal';

let problem: Problem;
let plan: (Placement & Partial<Stay>)[];

beforeEach(() => {
  problem = smallTerminal();
  plan = smallPlan();
});

function assignmentOf(call: string) {
  const { stays, violations } = checkPlan(problem, { assignments: plan });
  expect(violations).toEqual([]);
  return explainStays(problem, stays).assignments.find((one) => one.call === call)!;
}

const waitsOf = (call: string) =>
  assignmentOf(call).waits.map(({ from, to, cause, where, heldBy }) =>
    `${from.slice(11, 16)}-${to.slice(11, 16)} ${cause} at ${where} ${heldBy.join()}`.trim(),
  );

test('a vessel that berths on arrival has no waits, and a deep one waits for the tide', () => {
  expect(waitsOf('A')).toEqual([]);
  expect(waitsOf('DEEP')).toEqual(['02:00-04:00 TIDE at ANCHORAGE']);
});

test('a wait for a berth names who held it, buffer included', () => {
  problem.terminal.bufferMinutes = 60;
  problem.calls[1].berths = ['North'];
  plan = [plan[0], { ...plan[1], berth: 'North', berthing: at(3) }];
  expect(waitsOf('B')).toEqual(['01:00-03:00 BERTH at ANCHORAGE A']);
});

test('a closed berth is held by nobody', () => {
  problem.terminal.berths[0].closures = [{ from: at(3), to: at(6) }];
  plan[2].berthing = at(6);
  expect(waitsOf('DEEP')).toEqual([
    '02:00-04:00 TIDE at ANCHORAGE',
    '04:00-06:00 BERTH at ANCHORAGE',
  ]);
});

test('a wait for cranes names who worked them', () => {
  Object.assign(plan[1], { berthing: at(2), cranes: [3, 3] });
  expect(waitsOf('B')).toEqual(['01:00-02:00 CRANES at ANCHORAGE A']);
});

test('the grid and a free choice are the plan, not an obstacle', () => {
  problem.calls[0].eta = at(6.5);
  plan[0].berthing = at(9);
  expect(waitsOf('A')).toEqual(['06:30-09:00 PLAN at ANCHORAGE']);
});

test('low water is not blamed while the berth is taken anyway', () => {
  problem.calls[0].profiles = [{ cranes: [2, 2, ...Array(10).fill(0)] }];
  plan[0].cranes = problem.calls[0].profiles[0].cranes;
  plan[2].berthing = at(16);
  expect(waitsOf('DEEP')).toEqual([
    '02:00-04:00 TIDE at ANCHORAGE',
    '04:00-12:00 BERTH at ANCHORAGE A',
    '12:00-16:00 TIDE at ANCHORAGE',
  ]);
});

test('time held for the tide starts once the vessel is lashed', () => {
  problem.calls[2].lashingMinutes = 60;
  plan[2].cranes = [2, 2, 2, 2];
  expect(waitsOf('DEEP').at(-1)).toBe('09:00-16:00 TIDE at BERTH');
});

test('a vessel alongside can wait at its berth for cranes', () => {
  problem.calls[1].alongside = { berth: 'South', since: at(0), workRemaining: 100 };
  Object.assign(plan[1], { berthing: at(0), handlingStart: at(2), cranes: [4] });
  expect(waitsOf('B')).toEqual(['00:00-02:00 CRANES at BERTH A']);
});

test('cost splits by cause, and the parts add up', () => {
  // Two hours for the tide and one by choice; then two of work, against an ETD one hour after the ETA.
  problem.calls[2].etd = at(3);
  plan[2].berthing = at(5);
  const assignment = assignmentOf('DEEP');
  const split = splitCost(problem.calls[2], assignment);
  expect(assignment.cost).toBe(430);
  expect(split).toMatchObject({
    waitingHours: 3,
    delayHours: 4,
    hours: { tide: 2, berth: 0, cranes: 0, plan: 1 },
    cost: { tide: 220, berth: 0, cranes: 0, plan: 110, handling: 100 },
  });
  expect(sumSplits([split, split])).toMatchObject({ delayCost: 800, cost: { tide: 440 } });
});
