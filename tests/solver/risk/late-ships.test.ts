import { checkPlan } from '../../../src/solver/check/check-plan';
import type { StatedStay } from '../../../src/solver/check/visit';
import type { Problem } from '../../../src/solver/problem';
import { Replay } from '../../../src/solver/risk/replay';
import { simulate } from '../../../src/solver/risk/simulate';
import { latenessOf } from '../../../src/solver/rules/punctuality';
import { slottedPlanOf } from '../../../src/solver/slotted-plan';
import { sharedQuay, sharedQuayPlan } from '../shared-quay';
import { at, smallCall, smallTerminal } from '../small-terminal';

const ALWAYS = (onTime: number, meanLateHours: number) => [{ daysAhead: 0, onTime, meanLateHours }];

let problem: Problem;
let plan: StatedStay[];

/** A, B and C take one berth in turn, for two hours each from 02:00, and arrive as they berth. */
beforeEach(() => {
  problem = smallTerminal();
  Object.assign(problem.terminal, {
    channelDepth: undefined,
    craneRate: { mean: 25, stdDev: 0 },
    punctuality: ALWAYS(0.5, 3),
    graceMinutes: 180,
  });
  problem.calls = ['A', 'B', 'C'].map((name, turn) =>
    smallCall(name, { eta: at(2 + 2 * turn), etd: at(4 + 2 * turn) }),
  );
  plan = problem.calls.map(({ reference, eta }) => ({
    call: reference,
    berth: 'North',
    berthing: eta,
    cranes: [2, 2],
  }));
});

function checked() {
  const { stays, violations } = checkPlan(problem, { assignments: plan });
  expect(violations).toEqual([]);
  return stays;
}

/** The hours at which each call berths and leaves, when some arrive at these hours. */
function played(arrivals: Record<string, number>): string {
  const replay = new Replay(slottedPlanOf(problem, checked()));
  for (const each of replay.calls) {
    each.work = each.planned.call.workload / 25;
    each.arrival = arrivals[each.planned.call.reference] ?? 0;
  }
  replay.play();
  return replay.calls
    .map(({ planned, berthing, departure }) => `${planned.call.reference} ${berthing}-${departure}`)
    .join(', ');
}

describe('a late ship', () => {
  test('keeps its turn to the end of its grace', () => {
    expect(played({ A: 3 })).toBe('A 3-5, B 5-7, C 7-9');
    expect(played({ A: 5 })).toBe('A 5-7, B 7-9, C 9-11');
  });

  test('is passed after that, and has its turn back when it arrives', () => {
    expect(played({ A: 6 })).toBe('A 7-9, B 5-7, C 9-11');
    expect(played({ A: 7 })).toBe('A 7-9, B 5-7, C 9-11');
    expect(played({ A: 8 })).toBe('A 9-11, B 5-7, C 7-9');
    expect(played({ A: 40 })).toBe('A 40-42, B 5-7, C 7-9');
  });

  test('is passed only by one that is ready', () => {
    expect(played({ A: 6, B: 6 })).toBe('A 6-8, B 8-10, C 10-12');
    problem.terminal.movementBans = [{ from: at(5), to: at(6) }];
    expect(played({ A: 6 })).toBe('A 6-8, B 8-10, C 10-12');
  });

  test('can be passed by another late ship, and two at once', () => {
    expect(played({ A: 20, B: 10 })).toBe('A 20-22, B 10-12, C 7-9');
    expect(played({ A: 8, B: 8 })).toBe('A 9-11, B 11-13, C 7-9');
  });

  test('holds nobody up without a grace', () => {
    problem.terminal.graceMinutes = 0;
    expect(played({ A: 5 })).toBe('A 6-8, B 4-6, C 8-10');
  });

  test('on a continuous berth, waits for all that have taken some of its place', () => {
    problem = sharedQuay();
    Object.assign(problem.terminal, { punctuality: ALWAYS(0.5, 3), graceMinutes: 60 });
    problem.asOf = at(-1);
    plan = sharedQuayPlan();
    expect(played({ A: 5 })).toBe('A 6-8, B 1-4, LONG 4-6');
    expect(played({ A: 4 })).toBe('A 4-6, B 1-4, LONG 6-8');
  });
});

describe('against closed forms', () => {
  const NOISE = 0.014;
  const run = () => simulate(problem, checked(), { samples: 20_000 });

  test('a lone ship pays delay for its lateness, and waits only for the next boundary', () => {
    problem.calls.length = plan.length = 1;
    const { calls, cost, lateShips } = run();
    const [risk] = calls;
    // Lateness rounded up to hours is geometric, with a mean of 1 / (1 − e^(−1/3)).
    const hoursLate = 0.5 / (1 - Math.exp(-1 / 3));
    expect(Math.abs(risk.berthsOnTime - 0.5)).toBeLessThan(NOISE);
    expect(risk.meanLateHours).toBeCloseTo(1.5, 1);
    expect(risk.meanDelayHours).toBeCloseTo(hoursLate, 1);
    expect(risk.meanTerminalDelayHours).toBe(0);
    expect(risk.meanLatenessCost).toBeCloseTo(100 * risk.meanDelayHours);
    expect(cost.mean - risk.meanLatenessCost).toBeCloseTo(10 * (hoursLate - 1.5), 1);
    expect(lateShips).toEqual({ calls: 1, graceMinutes: 180, meanCost: risk.meanLatenessCost });
    // One draw in ten is later than 3·ln 5 = 4.8 hours, and one in twenty than 3·ln 10 = 6.9.
    expect(risk.berthingWindow).toEqual({ from: at(2), to: at(7) });
    expect(risk.departureWindow).toEqual({ from: at(4), to: at(11) });
  });

  test('lateness that a planned wait absorbs delays nothing, and shortens the wait', () => {
    problem.calls.length = plan.length = 1;
    problem.terminal.punctuality = ALWAYS(0, 0.5);
    plan[0].berthing = at(12);
    const { calls, cost, plannedCost } = run();
    expect(calls[0]).toMatchObject({ berthsOnTime: 1, meanDelayHours: 0, meanLatenessCost: 0 });
    expect(plannedCost - cost.mean).toBeCloseTo(10 * calls[0].meanLateHours);
  });

  test('the delay of a punctual ship behind a late one is the terminal’s', () => {
    problem.calls[1].punctuality = ALWAYS(1, 0);
    const behind = run().calls[1];
    expect(behind).toMatchObject({ meanLateHours: 0, meanLatenessCost: 0 });
    expect(behind.meanTerminalDelayHours).toBe(behind.meanDelayHours);
    expect(behind.meanDelayHours).toBeGreaterThan(0.5);
  });

  test('stating punctuality leaves the crane rates of a seed as they were', () => {
    problem.terminal.craneRate.stdDev = 5;
    const within = () => run().calls.map(({ withinProfile }) => withinProfile);
    const late = within();
    delete problem.terminal.punctuality;
    expect(within()).toEqual(late);
    expect(run().lateShips).toBeUndefined();
  });
});

describe('which punctuality holds', () => {
  const latenessAt = (hours: number, fields = {}) =>
    latenessOf(smallCall('X', { eta: at(hours), ...fields }), problem);

  test('a call’s own, then its carrier’s, then the terminal’s', () => {
    problem.terminal.carrierPunctuality = [{ carrier: 'Blue', punctuality: ALWAYS(0.7, 3) }];
    expect(latenessAt(5, { carrier: 'Blue', punctuality: ALWAYS(0.9, 3) })?.onTime).toBe(0.9);
    expect(latenessAt(5, { carrier: 'Blue', punctuality: [] })?.onTime).toBe(0.7);
    expect(latenessAt(5, { carrier: 'Red' })?.onTime).toBe(0.5);
  });

  test('by days ahead of when the ETAs were known', () => {
    problem.terminal.punctuality = [
      { daysAhead: 1, onTime: 0.75, meanLateHours: 4 },
      { daysAhead: 3, onTime: 0.25, meanLateHours: 8 },
    ];
    expect([6, 48, 500].map((hours) => latenessAt(hours)?.meanLateHours)).toEqual([4, 6, 8]);
    problem.replan = { now: at(12) };
    expect(latenessAt(48)).toEqual({ onTime: 0.625, meanLateHours: 5 });
    problem.asOf = at(-24);
    expect(latenessAt(48)?.onTime).toBe(0.25);
  });

  test('none for a ship that is due or alongside', () => {
    problem.replan = { now: at(5) };
    expect(latenessAt(5)).toBeUndefined();
    expect(latenessAt(9, { alongside: { berth: 'North', since: at(1) } })).toBeUndefined();
  });
});
