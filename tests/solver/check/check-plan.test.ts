import { checkPlan, type Plan } from '../../../src/solver/check/check-plan';
import type { RateOptions } from '../../../src/solver/options';
import type { Call, Problem } from '../../../src/solver/problem';
import { at, smallPlan, smallTerminal } from '../small-terminal';

let problem: Problem;
let plan: Plan;
let a: Call, b: Call, deep: Call;

beforeEach(() => {
  problem = smallTerminal();
  plan = { assignments: smallPlan() };
  [a, b, deep] = problem.calls;
});

const change = (call: string, fields: object) =>
  Object.assign(
    plan.assignments.find((one) => one.call === call)!,
    fields,
  );
const drop = (call: string) =>
  (plan.assignments = plan.assignments.filter((one) => one.call !== call));
const stay = (call: string) => checkPlan(problem, plan).stays.find((one) => one.call === call);
const faults = (options?: RateOptions) =>
  checkPlan(problem, plan, options).violations.map(
    ({ rule, message }) => `${rule}: ${message.replaceAll('2030-01-01 ', '')}`,
  );
const rules = (options?: RateOptions) => faults(options).map((fault) => fault.split(':')[0]);

test('a valid plan gets its times and cost, and passes again with them stated', () => {
  const check = checkPlan(problem, plan);
  expect(check).toMatchObject({ valid: true, cost: 20, violations: [], leftOut: [] });
  expect(check.stays[2]).toMatchObject({ handlingEnd: at(6), departure: at(6), cost: 20 });
  const stated = { assignments: check.stays, unscheduled: [], cost: 20, lowerBound: 20 };
  expect(checkPlan(problem, stated).valid).toBe(true);
});

test('costs run from the ETA and ETD as given', () => {
  Object.assign(deep, { eta: at(2.25), etd: at(5.5) });
  expect(stay('DEEP')?.cost).toBe(17.5 + 50);
});

test('instants carry the offset of their own side of a clock change', () => {
  problem.horizon = { start: '2030-03-31T00:00:00Z', end: '2030-04-01T00:00:00Z' };
  change('A', { berthing: '2030-03-31T00:00:00Z' });
  expect(stay('A')).toMatchObject({
    berthing: '2030-03-31T01:00:00+01:00',
    departure: '2030-03-31T04:00:00+02:00',
  });
});

describe('rule 1, arrival', () => {
  test('not before the ETA', () => {
    b.eta = at(1.25);
    expect(faults()).toEqual(['ARRIVAL: B berths at 01:00, before its ETA of 01:15.']);
  });

  test('not before the horizon, nor before a re-plan starts', () => {
    problem.replan = { now: at(0.5) };
    expect(faults()).toEqual(['ARRIVAL: A berths at 00:00, before the re-plan starts at 01:00.']);
    delete problem.replan;
    problem.horizon.start = at(1);
    expect(faults()).toEqual(['ARRIVAL: A berths at 00:00, before the horizon starts at 01:00.']);
  });

  test('on a slot boundary', () => {
    change('DEEP', { berthing: at(4.5) });
    expect(faults()).toEqual([expect.stringMatching(/^ARRIVAL: DEEP .* 60-minute slots/)]);
  });
});

describe('rule 2, profile', () => {
  test('generated profiles are even, with the larger count first or last', () => {
    deep.workload = 250;
    const verdicts = [
      [4, 3, 3],
      [3, 3, 4],
      [3, 4, 3],
      [4, 4, 2],
      [4, 4, 4],
    ].map((cranes) => {
      change('DEEP', { cranes });
      return rules().join();
    });
    expect(verdicts).toEqual(['', '', 'PROFILE', 'PROFILE', 'PROFILE']);
  });

  test('the longest generated profile is padded up to the minimum', () => {
    b.workload = 125;
    expect(faults()).toEqual([]);
    change('B', { cranes: [2, 2, 1] });
    expect(faults()).toEqual([expect.stringContaining('outside its limits of 2 to 4 cranes')]);
  });

  test('a call with its own list has no other', () => {
    a.profiles = [{ cranes: [4] }];
    expect(faults()).toEqual([expect.stringContaining('not among its own profiles')]);
  });

  test('a catalogue entry holds only at its berths and within the limits', () => {
    change('DEEP', { cranes: [2, 4, 2] });
    problem.terminal.profiles = [{ cranes: [2, 4, 2], berths: ['South'] }];
    expect(faults()).toEqual([expect.stringContaining('a profile only for South')]);
    problem.terminal.profiles[0].berths = ['North'];
    expect(faults()).toEqual([]);
    deep.maxCranes = 3;
    expect(rules()).toEqual(['PROFILE']);
  });

  test('a profile keeps its meaning in hours on other slots', () => {
    a.profiles = [{ cranes: [2, 2, 2, 2], slotMinutes: 30 }];
    expect(faults()).toEqual([]);
    a.profiles = [{ cranes: [2, 3, 2, 2], slotMinutes: 30 }];
    expect(rules()).toEqual(['PROFILE']);
    a.profiles = [{ cranes: [3, 1], slotMinutes: 60 }];
    problem.horizon.slotMinutes = 30;
    plan.assignments = [{ ...plan.assignments[0], cranes: [3, 3, 1, 1] }];
    expect(faults()).toEqual([]);
  });

  test('a call without work has the empty profile, and stays one slot', () => {
    a.workload = 0;
    expect(rules()).toEqual(['PROFILE']);
    change('A', { cranes: [] });
    expect(faults()).toEqual([]);
    expect(stay('A')).toMatchObject({ handlingEnd: at(0), departure: at(1) });
  });
});

describe('rule 3, workload', () => {
  beforeEach(() => {
    plan.assignments.length = 1;
    a.profiles = [{ cranes: [2, 2] }];
    problem.terminal.craneRate = { mean: 50, stdDev: 10 };
  });

  test.each([
    ['deterministic', 0.95, 50],
    ['stochastic', 0.8, 41.584],
    ['stochastic', 0.95, 33.551],
    ['robust', 0.8, 30],
    ['robust', 0.95, 6.411],
    ['unimodal', 0.8, 37.753],
    ['unimodal', 0.95, 21.913],
  ] as const)('%s at %d plans on %d an hour', (model, confidence, rate) => {
    a.workload = 4 * (rate - 0.001);
    expect(faults({ model, confidence })).toEqual([]);
    a.workload = 4 * (rate + 0.001);
    expect(faults({ model, confidence })).toEqual([
      expect.stringMatching(`^WORKLOAD: .* 4 crane-hours at the planned rate of ${rate} `),
    ]);
  });

  test("a call's own rate and confidence come first", () => {
    Object.assign(a, { craneRate: { mean: 30, stdDev: 5 }, confidence: 0.5 });
    expect(rules({ model: 'robust' })).toEqual([]);
    delete a.confidence;
    expect(rules({ model: 'robust' })).toEqual(['WORKLOAD']);
  });
});

describe('rule 4, tide', () => {
  test('on arrival, linear between readings', () => {
    problem.terminal.tide!.splice(4, 1);
    expect(faults()).toEqual([]);
    deep.arrivalDraft = 11.1;
    expect(faults()).toEqual([
      'TIDE: DEEP berths at 04:00, when it needs 12.1 m and the channel gives 12 m.',
    ]);
  });

  test('nothing is invented across a gap of more than three hours', () => {
    problem.terminal.tide!.splice(3, 3);
    expect(faults()).toEqual([expect.stringContaining('no tide readings cover')]);
  });

  test('a tide below chart datum stops a vessel that passes at datum', () => {
    a.arrivalDraft = 9;
    problem.terminal.tide![0].height = -0.2;
    expect(rules()).toEqual(['TIDE']);
  });

  test('on a stated departure', () => {
    change('DEEP', { berthing: at(7), departure: at(9) });
    expect(rules()).toEqual(['TIDE', 'TIMES']);
  });
});

describe('rule 5, departure', () => {
  test('waits for the tide, and no later than the latest departure', () => {
    change('DEEP', { berthing: at(7) });
    expect(stay('DEEP')).toMatchObject({ handlingEnd: at(9), departure: at(16), cost: 850 });
    deep.latestDeparture = at(15);
    expect(faults()).toEqual([
      'DEPARTURE: DEEP leaves at 16:00, held for the tide, after its latest departure of 15:00.',
    ]);
  });

  test('within the horizon, which the buffer may outlast', () => {
    problem.terminal.bufferMinutes = 60;
    change('B', { berthing: at(21) });
    expect(faults()).toEqual([]);
    problem.horizon.end = at(23.9);
    expect(rules()).toEqual(['DEPARTURE']);
  });

  test('on some tide', () => {
    deep.departureDraft = 12.5;
    expect(faults()).toEqual([expect.stringMatching(/^DEPARTURE: .* no tide lets it out/)]);
  });

  test('after mooring and lashing, each rounded up', () => {
    Object.assign(problem.terminal, { mooringMinutes: 10, lashingMinutes: 10 });
    a.lashingMinutes = 0;
    expect(stay('DEEP')).toMatchObject({
      handlingStart: at(5),
      handlingEnd: at(7),
      departure: at(8),
    });
    expect(stay('A')?.departure).toBe(at(3));
  });
});

describe('rule 6, berth', () => {
  test('one vessel at a time', () => {
    change('B', { berth: 'North' });
    expect(checkPlan(problem, plan).violations).toMatchObject([
      { rule: 'BERTH', calls: ['A', 'B'] },
    ]);
  });

  test('with the buffer rounded up', () => {
    problem.terminal.bufferMinutes = 120;
    expect(faults()).toEqual([]);
    problem.terminal.bufferMinutes = 121;
    expect(faults()).toEqual([
      'BERTH: DEEP takes North at 04:00, but A lies there until 02:00, and the buffer runs to 05:00.',
    ]);
  });

  test('long enough, deep enough, allowed and known', () => {
    deep.berths = ['North'];
    change('DEEP', { berth: 'South' });
    change('A', { berth: 'East' });
    expect(faults()).toEqual([
      'BERTH: A lies at East, and the terminal has no berth of that name.',
      'BERTH: DEEP lies at South, but may only use North.',
      'BERTH: DEEP is 350 m long and lies at South, which is 250 m long.',
      'BERTH: DEEP needs 12 m of water and lies at South, which is 11 m deep.',
    ]);
  });

  test('a closure may touch the buffer, but not the stay', () => {
    problem.terminal.bufferMinutes = 60;
    problem.terminal.berths[0].closures = [{ from: at(2), to: at(4) }];
    expect(faults()).toEqual([]);
    problem.terminal.berths[0].closures = [{ from: at(1.9), to: at(4) }];
    expect(rules()).toEqual(['BERTH']);
  });
});

describe('rule 7, cranes', () => {
  test('no more at work than there are', () => {
    change('B', { cranes: [3, 3] });
    expect(faults()).toEqual([
      'CRANES: From 01:00 to 02:00 the plan works 5 cranes (A 2, B 3), with 4 in service.',
    ]);
  });

  test('an outage takes a crane from every slot that it touches', () => {
    problem.terminal.cranes[0].outages = [{ from: at(4.9), to: at(5.1) }];
    expect(faults()).toEqual([
      'CRANES: From 04:00 to 06:00 the plan works 4 cranes (DEEP 4), with 3 in service.',
    ]);
  });
});

describe('pins', () => {
  test('each part is kept', () => {
    a.pin = { berth: 'South', berthing: at(1), cranes: [4] };
    expect(rules()).toEqual(['PIN', 'PIN', 'PIN']);
  });

  test("a pinned profile need not be one of the call's", () => {
    a.pin = { cranes: [3, 1] };
    change('A', { cranes: [3, 1] });
    expect(faults()).toEqual([]);
  });

  test('a pinned call is served', () => {
    a.pin = { berth: 'North' };
    drop('A');
    expect(faults()).toEqual(['PIN: A is pinned, but left out.']);
  });
});

describe('a vessel alongside', () => {
  beforeEach(() => {
    problem.replan = { now: at(0.75) };
    a.alongside = { berth: 'North', since: at(0.5), workRemaining: 50 };
    change('A', { berthing: at(0.5), cranes: [2] });
  });

  test('is a fact, whatever the rules say, and resumes at the first boundary', () => {
    Object.assign(a, { berths: ['South'], latestDeparture: at(1), pin: { berth: 'South' } });
    problem.terminal.berths[0].closures = [{ from: at(0), to: at(2) }];
    expect(faults()).toEqual([]);
    expect(stay('A')).toMatchObject({ handlingStart: at(1), departure: at(2), cost: 5 });
  });

  test('may resume later, holding its berth meanwhile, but not earlier', () => {
    change('A', { handlingStart: at(3) });
    expect(faults()).toEqual([]);
    change('B', { berth: 'North', cranes: [3, 3] });
    expect(rules()).toEqual(['BERTH']);
    drop('B');
    change('A', { handlingStart: at(0) });
    expect(rules()).toEqual(['ALONGSIDE']);
  });

  test('may keep the rest of its profile, whatever its crane limits, if that covers its work', () => {
    change('A', { cranes: [1, 0, 1] });
    expect(rules()).toEqual(['PROFILE']);
    Object.assign(a.alongside!, { cranes: [1, 1, 0, 0, 1, 1], slotMinutes: 30 });
    expect(faults()).toEqual([]);
    a.alongside!.workRemaining = 51;
    expect(rules()).toEqual(['WORKLOAD']);
  });

  test('must be served if only the rest of its profile lets it leave', () => {
    a.maxCranes = 1;
    a.alongside!.workRemaining = 800;
    ['A', 'B', 'DEEP'].forEach(drop);
    expect(faults()).toEqual([]);
    a.alongside!.cranes = Array(8).fill(4);
    expect(rules()).toEqual(['ALONGSIDE']);
  });

  test('cannot be moved', () => {
    change('A', { berth: 'South', berthing: at(1) });
    expect(rules()).toEqual(['ALONGSIDE', 'ALONGSIDE']);
  });

  test('may share its berth with another one alongside', () => {
    b.alongside = { berth: 'North', since: at(0) };
    change('B', { berth: 'North', berthing: at(0) });
    expect(faults()).toEqual([]);
  });

  test('with no work left, frees its berth at once', () => {
    a.alongside!.workRemaining = 0;
    change('A', { cranes: [] });
    change('B', { berth: 'North' });
    plan.assignments.reverse();
    expect(faults()).toEqual([]);
  });

  test('is left out only if it cannot leave, and then blocks its berth', () => {
    drop('A');
    expect(rules()).toEqual(['ALONGSIDE']);
    a.departureDraft = 13;
    expect(checkPlan(problem, plan).violations).toMatchObject([
      { rule: 'BERTH', calls: ['A', 'DEEP'] },
    ]);
  });
});

test('changes to the published plan are priced, and shown apart', () => {
  const published = smallPlan();
  Object.assign(published[1], { berth: 'North', berthing: at(2.5) });
  problem.replan = { now: at(0), published, berthChangeCost: 7, hourMovedCost: 2 };
  expect(checkPlan(problem, plan)).toMatchObject({ valid: true, cost: 30, changeCost: 10 });
});

describe('what a plan states', () => {
  test('unknown and repeated calls', () => {
    plan.assignments.push(smallPlan()[0], { ...smallPlan()[0], call: 'X' });
    plan.unscheduled = [{ call: 'B' }, { call: 'Y' }];
    expect(rules()).toEqual(['CALLS', 'CALLS', 'CALLS', 'CALLS']);
  });

  test('a list of calls left out is complete', () => {
    drop('B');
    expect(checkPlan(problem, plan)).toMatchObject({ valid: true, leftOut: ['B'] });
    plan.unscheduled = [];
    expect(faults()).toEqual(['CALLS: B is neither assigned nor listed as left out.']);
  });

  test('times', () => {
    change('A', { handlingStart: at(1), handlingEnd: at(3), departure: at(3) });
    change('B', { berthing: 'soon' });
    expect(rules()).toEqual(['TIMES', 'TIMES', 'TIMES', 'TIMES']);
  });

  test('costs and the bound', () => {
    change('DEEP', { cost: 19.9 });
    Object.assign(plan, { cost: NaN, lowerBound: 21 });
    expect(rules()).toEqual(['COST', 'COST', 'BOUND']);
  });
});
