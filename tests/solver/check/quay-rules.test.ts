import { checkPlan } from '../../../src/solver/check/check-plan';
import { Clock } from '../../../src/solver/check/clock';
import type { StatedStay } from '../../../src/solver/check/visit';
import type { Problem, RepeatingSpan } from '../../../src/solver/problem';
import { occurrencesOf } from '../../../src/solver/rules/repeats';
import { setReach, sharedQuay, sharedQuayPlan, stopCranes } from '../shared-quay';
import { at, smallPlan, smallTerminal } from '../small-terminal';

let problem: Problem;
let plan: StatedStay[];

beforeEach(() => {
  problem = sharedQuay();
  plan = sharedQuayPlan();
});

const check = () => checkPlan(problem, { assignments: plan });
const faults = () =>
  check().violations.map(
    ({ rule, message }) => `${rule}: ${message.replaceAll('2030-01-01 ', '')}`,
  );
const rules = () => check().violations.map(({ rule }) => rule);

describe('flexible cranes', () => {
  beforeEach(() => (problem.terminal.craneUse = 'flexible'));

  test('any count within the limits will do, and more than the work needs', () => {
    plan[2].cranes = [2, 4, 3];
    expect(faults()).toEqual([]);
    problem.terminal.craneUse = 'profiles';
    expect(rules()).toEqual(['PROFILE']);
  });

  test('own and pinned profiles still bind', () => {
    problem.calls[0].profiles = [{ cranes: [4] }];
    problem.calls[2].pin = { cranes: [2, 2, 2, 2] };
    expect(rules()).toEqual(['PROFILE', 'PIN']);
  });

  test('a count is not above the maximum', () => {
    problem.calls[2].maxCranes = 3;
    expect(faults()).toEqual([
      'PROFILE: LONG works with 4 cranes at 04:00, outside its limits of 2 to 3 cranes.',
    ]);
  });

  test('work pauses only while the minimum is not in service and within reach', () => {
    plan[2].cranes = [4, 0, 4];
    expect(faults()).toEqual([
      'PROFILE: LONG works with 0 cranes at 05:00, below its minimum of 2, while 4 are in service and within reach.',
    ]);
    stopCranes(problem, 5, 6);
    expect(faults()).toEqual([]);

    problem = { ...sharedQuay(), calls: problem.calls.slice(0, 1) };
    problem.terminal.craneUse = 'flexible';
    plan = [{ ...plan[0], cranes: [1, 1, 0, 1, 1] }];
    setReach(problem, [0, 500], [200, 500], [200, 500], [200, 500]);
    expect(faults()).toEqual([]);
  });

  test('a vessel alongside that could pause overnight may not be left out', () => {
    problem.calls = [
      { ...problem.calls[0], alongside: { berth: 'Quay', position: 0, since: at(0) } },
    ];
    problem.calls[0].workload = 25 * 4 * 12;
    plan = [];
    stopCranes(problem, 8, 16);
    expect(rules()).toEqual(['ALONGSIDE']);
    problem.terminal.craneUse = 'profiles';
    expect(rules()).toEqual([]);
  });
});

describe('a continuous berth', () => {
  test('takes vessels side by side, and the stays keep their positions', () => {
    expect(check()).toMatchObject({ valid: true, cost: 20, placeCost: 0 });
    expect(check().stays.map(({ position }) => position)).toEqual([0, 250, 100]);
  });

  test.each([
    [undefined, 'has no position at Quay, which is a continuous berth.'],
    [110, 'lies at Quay (110 to 410 m), off the bollards, which stand every 50 m.'],
    [250, 'lies at Quay (250 to 550 m), but the berth runs from 0 to 500 m.'],
    [-50, 'lies at Quay (-50 to 250 m), but the berth runs from 0 to 500 m.'],
  ])('refuses the position %s', (position, message) => {
    plan[2].position = position;
    expect(faults()).toEqual([`BERTH: LONG ${message}`]);
  });

  test('takes no vessel of unknown length, and a discrete berth no position', () => {
    delete problem.calls[2].vessel.length;
    expect(faults()).toEqual([expect.stringContaining('BERTH: LONG has no known length')]);
    [problem, plan] = [smallTerminal(), smallPlan()];
    plan[0].position = 0;
    expect(faults()).toEqual([
      'BERTH: A has a position at North, which is not a continuous berth.',
    ]);
  });

  test('keeps the gap, during the buffer too, but not at its ends', () => {
    plan[1].position = 200;
    expect(faults()).toEqual([
      'BERTH: B takes Quay (200 to 400 m) at 01:00, but A lies at Quay (0 to 200 m) until 02:00. Vessels there lie at least 20 m apart.',
    ]);
    problem.terminal.berths[0].continuous!.gap = 0;
    expect(faults()).toEqual([]);
    problem.terminal.berths[0].continuous!.gap = 100;
    plan[1].position = 300;
    expect(faults()).toEqual([]);
    problem.terminal.bufferMinutes = 1;
    expect(check().violations).toMatchObject([{ rule: 'BERTH', calls: ['B', 'LONG'] }]);
  });

  test('a shallow and a part closure stop those that overlap them, and not those that touch', () => {
    const [quay] = problem.terminal.berths;
    problem.calls[2].arrivalDraft = 11;
    quay.shallows = [{ fromMetre: 400, toMetre: 500, depth: 11.5 }];
    quay.closures = [{ from: at(5), to: at(9), toMetre: 100 }];
    expect(faults()).toEqual([]);
    plan[2].position = 150;
    expect(faults()).toEqual([
      'BERTH: LONG needs 12 m of water and lies at Quay (150 to 450 m), which is 11.5 m deep from 400 to 500 m.',
    ]);
    plan[2].position = 50;
    expect(faults()).toEqual([
      'BERTH: LONG lies at Quay (50 to 350 m) from 04:00 to 06:00, and Quay (0 to 100 m) is closed from 05:00 to 09:00.',
    ]);
  });

  test('a pinned position is kept', () => {
    problem.calls[2].pin = { berth: 'Quay', position: 0 };
    expect(faults()).toEqual([
      'PIN: LONG lies at Quay (100 to 400 m), but is pinned to the position 0 m.',
    ]);
  });

  test('a vessel alongside lies where it is, and blocks only that stretch if it cannot leave', () => {
    problem.calls[0].alongside = { berth: 'Quay', position: 12.5, since: at(0) };
    expect(faults()).toEqual([
      'ALONGSIDE: A is planned at 0 m, but lies at Quay (12.5 to 212.5 m).',
    ]);
    plan[0].position = 12.5;
    expect(faults()).toEqual([]);
    problem.calls[0].workload = 1e6;
    plan.shift();
    expect(check().violations).toMatchObject([{ rule: 'BERTH', calls: ['A', 'LONG'] }]);
  });
});

test('a preferred place is priced by the metre or by the berth, and shown apart', () => {
  problem.terminal.berths.push({ name: 'Pier' });
  problem.calls[1].preferred = { berth: 'Quay', position: 410, costPerMetre: 0.5 };
  problem.calls[2].preferred = { berth: 'Pier', position: 5, costPerMetre: 9, otherBerthCost: 7 };
  expect(check()).toMatchObject({ valid: true, cost: 107, placeCost: 87 });
  expect(check().stays.map(({ placeCost }) => placeCost)).toEqual([undefined, 80, 7]);
  plan[2] = { ...plan[2], berth: 'Pier', position: undefined, placeCost: 45 };
  expect(faults()).toEqual(['COST: LONG states a place cost of 45, but it comes to 0.']);
  expect(checkPlan(problem, { assignments: [], placeCost: 1 }).valid).toBe(false);
});

describe('reach', () => {
  test('a crane serves a vessel that its stretch overlaps, and not one that it touches', () => {
    setReach(problem, [0, 101], [0, 500], [0, 500], [399, 500]);
    expect(faults()).toEqual([]);
    setReach(problem, [0, 100]);
    expect(faults()).toEqual([
      'REACH: From 04:00 to 06:00 LONG works 4 cranes at Quay (100 to 400 m), and 3 in service can reach it.',
    ]);
  });

  test('cranes do not pass each other, even where each could reach', () => {
    setReach(problem, [250, 500], [0, 500], [0, 500], [0, 500]);
    expect(check().violations).toEqual([
      {
        rule: 'REACH',
        calls: ['A', 'B'],
        message: expect.stringMatching(/01:00 to .* 02:00 B works 2 .* 1 can reach it .*\(A 2\)/),
      },
    ]);
  });
});

describe('movements', () => {
  test('a ban stops a berthing at its start, and holds a finished vessel until its end', () => {
    problem.terminal.movementBans = [{ from: at(5.5), to: at(9), minLength: 300 }];
    expect(check()).toMatchObject({ valid: true, cost: 120 });
    plan[2].departure = at(6);
    expect(faults()[0]).toBe(
      'MOVEMENT: LONG departs at 06:00, but movements are banned for vessels of 300 m or more from 05:30 to 09:00.',
    );
    plan = sharedQuayPlan();
    problem.terminal.movementBans = [{ from: at(1), to: at(2) }];
    expect(faults()).toEqual([
      'MOVEMENT: B berths at 01:00, but movements are banned from 01:00 to 02:00.',
    ]);
    problem.terminal.movementBans[0].minLength = 201;
    expect(faults()).toEqual([]);
  });

  test('a ban that outlasts the horizon strands a vessel', () => {
    problem.terminal.movementBans = [{ from: at(5), to: at(25) }];
    expect(faults()).toEqual([expect.stringMatching(/^DEPARTURE: LONG .* banned from 05:00/)]);
  });

  test('a limit counts berthings and departures in any span, rounded up to slots', () => {
    problem.terminal.movementLimits = [{ moves: 1 }];
    expect(faults()).toEqual([
      'MOVEMENT: B departs at 04:00, LONG berths at 04:00, but the limit is 1 movement in 60 minutes.',
    ]);
    problem.terminal.movementLimits = [{ moves: 1, minutes: 120, minLength: 300 }];
    expect(faults()).toEqual([]);
    problem.terminal.movementLimits[0].minutes = 121;
    expect(check().violations).toMatchObject([{ rule: 'MOVEMENT', calls: ['LONG'] }]);
  });

  test('only under a limit may a vessel leave later, and it holds its place and pays until then', () => {
    plan[2].departure = at(9);
    expect(rules()).toEqual(['TIMES']);
    problem.terminal.movementLimits = [{ moves: 2 }];
    expect(check()).toMatchObject({
      valid: true,
      cost: 120,
      stays: [{}, {}, { departure: at(9) }],
    });
    for (const hour of [5, 9.5, 25]) {
      plan[2].departure = at(hour);
      expect(rules()).toEqual(['TIMES']);
    }
    plan = sharedQuayPlan();
    plan[0].departure = at(5);
    expect(check().violations).toMatchObject([{ rule: 'BERTH', calls: ['A', 'LONG'] }]);
  });
});

describe('repeats', () => {
  test('keep their time on the local clock from summer to winter, up to `until`', () => {
    const summer = { from: '2029-07-03T04:00:00+02:00', to: '2029-07-03T05:00:00+02:00' };
    problem.terminal.cranes[0].outages = [{ ...summer, repeats: 'weekly' }];
    expect(faults()).toEqual([expect.stringContaining('CRANES: From 04:00 to 05:00')]);
    problem.terminal.cranes[0].outages[0].until = at(4);
    expect(faults()).toEqual([]);
    problem.terminal.berths[0].closures = [{ ...summer, repeats: 'daily', until: at(4.1) }];
    expect(faults()).toEqual([expect.stringContaining('it is closed from 04:00 to 05:00')]);
  });

  test.each(['Europe/Amsterdam', 'America/New_York', 'Australia/Lord_Howe'])(
    'agree with the solver in %s, on times that the clocks skip or bring twice',
    (timeZone) => {
      problem.terminal.timeZone = timeZone;
      problem.horizon = { start: '2030-03-01T00:00:00Z', end: '2030-11-10T00:00:00Z' };
      const clock = new Clock(problem);
      const within = { from: clock.start, to: clock.end };
      for (const first of ['2030-01-06T', '2029-07-01T']) {
        for (const hour of ['00', '01', '05', '06', '07', '14', '15']) {
          const [from, to] = [`${first}${hour}:15:00Z`, `${first}${hour}:45:00Z`];
          const span: RepeatingSpan = { from, to, repeats: 'weekly' };
          expect(clock.periodsOf(span).filter((one) => one.to > clock.start)).toEqual(
            occurrencesOf(span, timeZone, within),
          );
        }
      }
    },
  );
});
