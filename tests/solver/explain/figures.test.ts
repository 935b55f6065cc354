import { checkPlan } from '../../../src/solver/check/check-plan';
import { compareSchedules } from '../../../src/solver/explain/compare';
import { berthOccupancy, craneUse } from '../../../src/solver/explain/usage';
import type { Placement } from '../../../src/solver/problem';
import { at, smallPlan, smallTerminal } from '../small-terminal';

function scheduleOf(assignments: Placement[]) {
  const { cost, stays } = checkPlan(smallTerminal(), { assignments });
  return { cost, assignments: stays };
}

test('occupancy is the share of the open hours that a vessel lies there', () => {
  const problem = smallTerminal();
  problem.terminal.berths[0].closures = [
    { from: at(8), to: at(11) },
    { from: at(10), to: at(12) },
  ];
  const range = { from: at(1), to: at(99), stepMinutes: 12 * 60 };
  expect(berthOccupancy(problem, scheduleOf(smallPlan()).assignments, range)[0]).toEqual({
    berth: 'North',
    occupiedHours: 3,
    openHours: 19,
    share: 3 / 19,
    periods: [
      { from: at(1), to: at(13), share: 3 / 8 },
      { from: at(13), to: at(24), share: 0 },
    ],
  });
});

test('crane use steps whenever the cranes at work or in service change', () => {
  const problem = smallTerminal();
  problem.terminal.cranes[0].outages = [{ from: at(3.5), to: at(4) }];
  const { assignments } = scheduleOf(smallPlan());
  expect(craneUse(problem, assignments, { from: at(1.5), to: at(5.5) })).toEqual([
    { from: at(1.5), to: at(2), inUse: 4, available: 4 },
    { from: at(2), to: at(3), inUse: 2, available: 4 },
    { from: at(3), to: at(4), inUse: 2, available: 3 },
    { from: at(4), to: at(5.5), inUse: 4, available: 4 },
  ]);
  expect(craneUse(problem, assignments, { from: at(30) })).toEqual([]);
});

test('a comparison says who moved, and what it costs', () => {
  const [a, b, deep] = smallPlan();
  const after = scheduleOf([b, { ...deep, berthing: at(5) }]);
  expect(compareSchedules(scheduleOf([a, b, deep]), after)).toMatchObject({
    costChange: 10,
    servedChange: -1,
    comparable: false,
    unchanged: 1,
    changes: [
      { call: 'A', kind: 'DROPPED' },
      { call: 'DEEP', kind: 'CHANGED', berthChanged: false, berthingShiftHours: 1, costChange: 10 },
    ],
  });
});

test('the same crane-hours on finer slots are no change', () => {
  const before = scheduleOf(smallPlan());
  const assignments = before.assignments.map((stay) => ({
    ...stay,
    cranes: stay.cranes.flatMap((n) => [n, n]),
  }));
  expect(compareSchedules(before, { ...before, assignments, slotMinutes: 30 }).changes).toEqual([]);
});
