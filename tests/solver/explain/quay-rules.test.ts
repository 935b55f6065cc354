import { checkPlan } from '../../../src/solver/check/check-plan';
import type { StatedStay } from '../../../src/solver/check/visit';
import { compareSchedules } from '../../../src/solver/explain/compare';
import { splitCost } from '../../../src/solver/explain/cost-split';
import { explainStays } from '../../../src/solver/explain/explain-stays';
import { berthOccupancy } from '../../../src/solver/explain/usage';
import type { Problem } from '../../../src/solver/problem';
import { setReach, sharedQuay, sharedQuayPlan, stopCranes } from '../shared-quay';
import { at, smallPlan, smallTerminal } from '../small-terminal';

let problem: Problem;
let plan: StatedStay[];

beforeEach(() => {
  problem = sharedQuay();
  plan = sharedQuayPlan();
});

function checked() {
  const { stays, cost, violations } = checkPlan(problem, { assignments: plan });
  expect(violations).toEqual([]);
  return { cost, assignments: stays };
}

const explain = (equal?: string[][]) => explainStays(problem, checked().assignments, equal);
const assignmentOf = (call: string) => explain().assignments.find((one) => one.call === call)!;
const waitsOf = (call: string) =>
  assignmentOf(call).waits.map(({ from, to, cause, where, heldBy }) =>
    `${from.slice(11, 16)}-${to.slice(11, 16)} ${cause} at ${where} ${heldBy.join()}`.trim(),
  );

describe('waits', () => {
  test('for quay name the vessels in the way at every position', () => {
    problem.calls[2].eta = at(1);
    expect(waitsOf('LONG')).toEqual(['01:00-04:00 BERTH at ANCHORAGE A,B']);
  });

  test('are not for quay while any stretch is free and open', () => {
    plan[2].berthing = at(6);
    problem.terminal.berths[0].closures = [{ from: at(4), to: at(6), fromMetre: 300 }];
    expect(waitsOf('LONG').at(-1)).toBe('04:00-06:00 PLAN at ANCHORAGE');
    problem.terminal.berths[0].closures[0].fromMetre = 290;
    expect(waitsOf('LONG')).toEqual(['02:00-06:00 BERTH at ANCHORAGE B']);
  });

  test('are for the preferred place while the free ones would cost more than waiting', () => {
    plan = [plan[0], { ...plan[1], position: 0, berthing: at(2) }];
    problem.calls[1].preferred = { berth: 'Quay', position: 0, costPerMetre: 1 };
    expect(waitsOf('B')).toEqual(['01:00-02:00 BERTH at ANCHORAGE A']);
    problem.calls[1].preferred.costPerMetre = 0.1;
    expect(waitsOf('B')).toEqual(['01:00-02:00 PLAN at ANCHORAGE']);
  });

  test('are for cranes when the idle ones cannot reach the free stretch', () => {
    plan = [plan[0], { ...plan[1], berthing: at(2) }];
    expect(waitsOf('B')).toEqual(['01:00-02:00 PLAN at ANCHORAGE']);
    setReach(problem, [0, 500], [0, 500], [0, 200], [0, 200]);
    expect(waitsOf('B')).toEqual(['01:00-02:00 CRANES at ANCHORAGE A']);
  });

  test('of a flexible call are for cranes only if no counts would do', () => {
    problem.terminal.craneUse = 'flexible';
    plan = [plan[0], { ...plan[1], berthing: at(2), cranes: [4, 2] }];
    expect(waitsOf('B')).toEqual(['01:00-02:00 PLAN at ANCHORAGE']);
    plan[0].cranes = [2, 3];
    expect(waitsOf('B')).toEqual(['01:00-02:00 CRANES at ANCHORAGE A']);
  });

  test('include a pause of work, which carries its share of the lateness', () => {
    problem.terminal.craneUse = 'flexible';
    stopCranes(problem, 5, 8);
    plan[2].cranes = [4, 0, 0, 0, 4];
    expect(waitsOf('LONG').at(-1)).toBe('05:00-08:00 CRANES at BERTH');
    expect(splitCost(problem.calls[2], assignmentOf('LONG')).cost).toMatchObject({
      berth: 20 + 40,
      cranes: 60,
    });
  });

  test('for a ban are at anchor and at the berth', () => {
    problem.terminal.movementBans = [
      { from: at(1.5), to: at(4), minLength: 300 },
      { from: at(6), to: at(9) },
    ];
    expect(waitsOf('LONG')).toEqual(['02:00-04:00 BAN at ANCHORAGE', '06:00-09:00 BAN at BERTH']);
  });

  test('for a limit name who used the movements', () => {
    problem.terminal.movementLimits = [{ moves: 1 }];
    plan[2].berthing = at(5);
    expect(waitsOf('LONG').at(-1)).toBe('04:00-05:00 MOVEMENTS at ANCHORAGE B');
    plan = [
      { ...plan[0], departure: at(4) },
      { ...plan[1], berthing: at(2) },
    ];
    expect(waitsOf('A')).toEqual(['02:00-03:00 MOVEMENTS at BERTH B', '03:00-04:00 PLAN at BERTH']);
  });
});

describe('named cranes', () => {
  test('follow the order of the positions, whoever berthed first', () => {
    [plan[0].position, plan[1].position] = [250, 0];
    expect(assignmentOf('A').craneNames).toEqual(Array(2).fill(['Q3', 'Q4']));
    expect(assignmentOf('B').craneNames).toEqual(Array(3).fill(['Q1', 'Q2']));
  });

  test('are within reach', () => {
    plan = [plan[0]];
    setReach(problem, [300, 500], [0, 500], [300, 500], [0, 500]);
    expect(assignmentOf('A').craneNames).toEqual(Array(2).fill(['Q2', 'Q4']));
  });

  test('are withheld, with a warning, from a plan that breaks reach', () => {
    setReach(problem, [0, 100]);
    const { stays } = checkPlan(problem, { assignments: plan });
    expect(explainStays(problem, stays).warnings).toEqual([
      'No cranes can be named for LONG: at 2030-01-01 04:00 the plan works more cranes than can reach their vessels.',
    ]);
  });

  test('warn of moving a crane in outage only if no spot on the quay would do', () => {
    problem.terminal.cranes[1].outages = [{ from: at(0), to: at(9) }];
    problem.calls.length = 2;
    for (const call of problem.calls) call.profiles = [{ cranes: [3, 3] }];
    plan = [
      { ...plan[0], cranes: [3, 3] },
      { ...plan[1], position: 150, berthing: at(2), cranes: [3, 3] },
    ];
    expect(explain().warnings).toEqual([]);
    plan[1].position = 200;
    expect(explain().warnings).toEqual([expect.stringContaining('only if Q2 can be moved')]);
  });

  test('keep a vessel from its published berth if they cannot reach that', () => {
    [problem, plan] = [smallTerminal(), smallPlan().slice(0, 1)];
    problem.replan = { now: at(0), published: [{ ...plan[0], berth: 'South' }] };
    const berth = () => explain([['North', 'South']]).assignments[0].berth;
    expect(berth()).toBe('South');
    for (const crane of problem.terminal.cranes) crane.reach = [{ berth: 'North' }];
    expect(berth()).toBe('North');
  });
});

test('a continuous berth is occupied by the metre-hour, and closed in parts and by repeats', () => {
  problem.terminal.berths[0].closures = [
    { from: at(-14), to: at(-12), repeats: 'daily', fromMetre: 400 },
    { from: at(11), to: at(13), fromMetre: 300, toMetre: 450 },
  ];
  const [used, closed] = [200 * 2 + 200 * 3 + 300 * 2, 100 + 200 + 150];
  expect(berthOccupancy(problem, checked().assignments, { stepMinutes: 240 })[0]).toMatchObject({
    occupiedMetreHours: used,
    openMetreHours: 500 * 24 - closed,
    occupiedHours: used / 500,
    share: used / (500 * 24 - closed),
    periods: [0.5, 0.3, 0, 0, 0, 0].map((share) => ({ share })),
  });
});

test('a shift along the berth is a change, though it costs nothing', () => {
  const before = checked();
  plan[2].position = 50;
  expect(compareSchedules(before, checked())).toMatchObject({
    unchanged: 2,
    changes: [{ call: 'LONG', berthChanged: false, positionChanged: true, metresMoved: -50 }],
  });
});
