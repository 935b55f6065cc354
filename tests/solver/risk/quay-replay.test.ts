import { checkPlan } from '../../../src/solver/check/check-plan';
import type { StatedStay } from '../../../src/solver/check/visit';
import type { Problem } from '../../../src/solver/problem';
import { Replay } from '../../../src/solver/risk/replay';
import { simulate } from '../../../src/solver/risk/simulate';
import { slottedPlanOf } from '../../../src/solver/slotted-plan';
import { setReach, sharedQuay, sharedQuayPlan, stopCranes } from '../shared-quay';
import { at } from '../small-terminal';

let problem: Problem;
let plan: StatedStay[];

beforeEach(() => {
  problem = sharedQuay();
  plan = sharedQuayPlan();
});

function checked() {
  const { stays, violations } = checkPlan(problem, { assignments: plan });
  expect(violations).toEqual([]);
  return stays;
}

/** The hours at which each call berths and leaves, when some need other crane-hours than planned. */
function played(craneHours: Record<string, number>): string {
  const replay = new Replay(slottedPlanOf(problem, checked()));
  for (const each of replay.calls) {
    const { reference, workload } = each.planned.call;
    each.work = craneHours[reference] ?? workload / 25;
  }
  replay.play();
  return replay.calls
    .map(({ planned, berthing, departure }) => `${planned.call.reference} ${berthing}-${departure}`)
    .join(', ');
}

describe('on a continuous berth', () => {
  test('a vessel waits for each one whose place it takes, and for no other', () => {
    expect(played({})).toBe('A 0-2, B 1-4, LONG 4-6');
    expect(played({ A: 12 })).toBe('A 0-6, B 1-4, LONG 6-8');
    expect(played({ B: 8 })).toBe('A 0-2, B 1-5, LONG 5-7');
    problem.terminal.berths[0].length = 600;
    plan[2].position = 250;
    expect(played({ A: 10 })).toBe('A 0-5, B 1-4, LONG 4-7');
  });

  test('nobody berths early', () => {
    expect(played({ B: 1 })).toBe('A 0-2, B 1-2, LONG 4-6');
  });

  test('a late vessel waits out a closure of its own stretch only', () => {
    problem.terminal.berths[0].closures = [{ from: at(6), to: at(9), fromMetre: 400 }];
    expect(played({ B: 8 })).toContain('LONG 5-7');
    problem.terminal.berths[0].closures[0].fromMetre = 390;
    expect(played({ B: 8 })).toContain('LONG 9-11');
  });

  test('the cost of the place is paid in every draw', () => {
    problem.calls[0].preferred = { berth: 'Quay', position: 30, costPerMetre: 2 };
    problem.terminal.craneRate.stdDev = 0;
    expect(simulate(problem, checked(), { samples: 2 }).cost.mean).toBe(20 + 60);
  });
});

describe('movements', () => {
  test('a ban holds a late vessel, past the horizon too if it repeats', () => {
    problem.terminal.movementBans = [{ from: at(5), to: at(6), repeats: 'daily' }];
    expect(played({ B: 8 })).toBe('A 0-2, B 1-6, LONG 6-8');
    expect(played({ LONG: 4 * 25 })).toContain('LONG 4-30');
  });

  test('a vessel leaves early only in a turn that nobody is planned for, and late in the first free one', () => {
    problem.terminal.movementLimits = [{ moves: 1 }];
    plan[2].berthing = at(5);
    expect(played({ A: 2 })).toBe('A 0-2, B 1-4, LONG 5-7');
    expect(played({ B: 4 })).toBe('A 0-2, B 1-3, LONG 5-7');
    expect(played({ B: 8 })).toBe('A 0-2, B 1-5, LONG 6-8');
    plan[0].departure = at(3);
    expect(played({ A: 6, B: 4 })).toBe('A 0-3, B 1-4, LONG 5-7');
  });
});

describe('cranes', () => {
  beforeEach(() => plan.pop());

  test('that cannot reach an overrunning vessel are no use to it', () => {
    plan = [{ ...plan[0], cranes: [4] }, plan[1]];
    expect(played({ A: 8 })).toBe('A 0-2, B 1-5');
    plan[0].cranes = [2, 2];
    problem.terminal.cranes[0].outages = [{ from: at(2), to: at(9) }];
    expect(played({ A: 6 })).toBe('A 0-3, B 1-5');
    setReach(problem, [0, 200], [0, 200], [250, 500], [250, 500]);
    expect(played({ A: 6 })).toBe('A 0-4, B 1-4');
  });

  test('that stand idle go to flexible vessels, up to their maximum and within reach', () => {
    problem.terminal.craneUse = 'flexible';
    expect(played({})).toBe('A 0-1, B 1-3');
    problem.calls[0].maxCranes = 3;
    expect(played({})).toBe('A 0-2, B 1-3');
    setReach(problem, [0, 200], [0, 200]);
    expect(played({})).toBe('A 0-2, B 1-4');
  });

  test('that stand idle do not go to a call whose own profile binds', () => {
    problem.terminal.craneUse = 'flexible';
    problem.calls[0].profiles = [{ cranes: [2, 2] }];
    expect(played({})).toBe('A 0-2, B 1-3');
  });

  test('go first to the flexible vessel that is due out first', () => {
    problem.terminal.craneUse = 'flexible';
    Object.assign(problem.calls[0], { workload: 200, minCranes: 1 });
    plan[0].cranes = Array(8).fill(1);
    expect(played({})).toBe('A 0-4, B 1-3');
  });

  test('that stop for the night take up the work again', () => {
    problem.terminal.craneUse = 'flexible';
    stopCranes(problem, 4, 10);
    expect(played({ B: 16 })).toBe('A 0-1, B 1-11');
  });
});
