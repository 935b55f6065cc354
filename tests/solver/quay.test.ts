import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { assertSolvable } from '../../src/solver/admission';
import type { SolveOptions } from '../../src/solver/options';
import type { Call, Problem, Terminal } from '../../src/solver/problem';
import type { Schedule } from '../../src/solver/schedule';
import { solve } from '../../src/solver/solve';
import { at, smallCall } from './small-terminal';

const REPEATABLE: SolveOptions = { threads: 1, workLimit: 20 };

const cranes = (count: number) =>
  Array.from({ length: count }, (_, at) => ({ name: `Q${at + 1}` }));

/** Three days, two berths and six cranes that handle 25 an hour each. */
function problemOf(terminal: Partial<Terminal>, calls: Call[]): Problem {
  return {
    format: 'quayplan-problem/1',
    horizon: { start: at(0), end: at(72) },
    terminal: {
      name: 'Quay',
      timeZone: 'Europe/Amsterdam',
      craneRate: { mean: 25 },
      berths: [{ name: 'North' }, { name: 'South' }],
      cranes: cranes(6),
      ...terminal,
    },
    calls,
  };
}

const quay = (fields = {}) => ({
  berths: [{ name: 'Quay', length: 500, continuous: { step: 20, gap: 10 }, ...fields }],
});
const stayOf = ({ assignments }: Schedule, call: string) =>
  assignments.find((stay) => stay.call === call)!;
const reasonIn = async (problem: Problem) =>
  (await solve(problem, REPEATABLE)).unscheduled[0].reason;

describe('flexible cranes', () => {
  const costs = { waitingCost: 100, delayCost: 100, minCranes: 2 };

  it('change hands when the next vessel needs them', async () => {
    const calls = [
      smallCall('A', { ...costs, etd: at(16), workload: 1600, maxCranes: 6 }),
      smallCall('B', { ...costs, eta: at(4), etd: at(12), workload: 800, maxCranes: 4 }),
    ];
    expect(await solve(problemOf({}, calls), REPEATABLE)).toMatchObject({
      status: 'OPTIMAL',
      cost: 700,
      craneUse: 'profiles',
    });
    const flexible = await solve(problemOf({ craneUse: 'flexible' }, calls), REPEATABLE);
    expect(flexible).toMatchObject({ status: 'OPTIMAL', cost: 0, craneUse: 'flexible' });
    expect(stayOf(flexible, 'A').cranes.join('')).toBe('6666222222226666');
  });

  it('pause overnight', async () => {
    const outages = [{ from: at(-1), to: at(5), repeats: 'daily' as const }];
    const terminal = { cranes: cranes(4).map((crane) => ({ ...crane, outages })) };
    const vessel = { name: 'Long job', length: 300 };
    const calls = [smallCall('A', { vessel, eta: at(6), etd: at(40), workload: 2200 })];
    expect((await solve(problemOf(terminal, calls), REPEATABLE)).assignments).toEqual([]);
    const flexible = await solve(
      problemOf({ ...terminal, craneUse: 'flexible' }, calls),
      REPEATABLE,
    );
    expect(flexible.cost).toBe(0);
    expect(flexible.assignments[0].cranes.join('')).toBe(`${'4'.repeat(17)}000000${'4'.repeat(5)}`);
  });

  it('make the example week far cheaper, with steady gangs and no idle crane-hours', async () => {
    const problem: Problem = JSON.parse(
      readFileSync(join(__dirname, '../../examples/yangshan-week.json'), 'utf8'),
    );
    problem.terminal.craneUse = 'flexible';
    const schedule = await solve(problem, REPEATABLE);
    expect(schedule).toMatchObject({ status: 'OPTIMAL', cost: 31_125 });
    const profiles = schedule.assignments.map((stay) => stay.cranes);
    const changes = profiles.flatMap((counts) =>
      counts.filter((count, slot) => slot > 0 && count !== counts[slot - 1]),
    );
    expect(changes.length).toBeLessThanOrEqual(3 * profiles.length);
    for (const { reference, workload } of problem.calls) {
      const booked = stayOf(schedule, reference).cranes.reduce((a, b) => a + b);
      expect(booked).toBe(Math.ceil(workload / problem.terminal.craneRate.mean));
    }
  });
});

describe('a continuous berth', () => {
  it('keeps the gap to a vessel that lies off the bollards, and prices the distance apart', async () => {
    const lying = smallCall('A', { alongside: { berth: 'Quay', position: 213, since: at(-1) } });
    const preferred = { berth: 'Quay', position: 100, costPerMetre: 0.01 };
    const schedule = await solve(
      problemOf(quay(), [lying, smallCall('B', { preferred, maxCranes: 2 })]),
      REPEATABLE,
    );
    expect(stayOf(schedule, 'B')).toMatchObject({ position: 0, berthing: at(0), placeCost: 1 });
    expect(schedule).toMatchObject({ status: 'OPTIMAL', cost: 1, placeCost: 1 });
  });

  it('gives a vessel that cannot leave only its own stretch', async () => {
    const stranded = smallCall('A', {
      workload: 1e5,
      alongside: { berth: 'Quay', position: 0, since: at(-1) },
    });
    const schedule = await solve(problemOf(quay(), [stranded, smallCall('B')]), REPEATABLE);
    expect(schedule.unscheduled.map(({ call }) => call)).toEqual(['A']);
    expect(stayOf(schedule, 'B').position).toBeGreaterThanOrEqual(220);
  });
});

describe('a re-plan', () => {
  const calls = Array.from({ length: 8 }, (_, index) =>
    smallCall(`C${index}`, {
      eta: at(3 * index),
      etd: at(3 * index + 12),
      workload: 450,
      minCranes: 1,
    }),
  );
  const problem = problemOf(
    { ...quay({ length: 700 }), craneUse: 'flexible', movementLimits: [{ moves: 1 }] },
    calls,
  );
  const choices = ({ assignments }: Schedule) =>
    assignments.map(({ call, berth, position, berthing, cranes, departure }) => ({
      call,
      berth,
      position,
      berthing,
      cranes,
      departure,
    }));

  it('changes nothing without news, and after a late ship moves nobody who need not move', async () => {
    const published = choices(await solve(problem, REPEATABLE));
    const replan = { now: at(0), published };
    expect(choices(await solve({ ...problem, replan }, { ...REPEATABLE, seed: 5 }))).toEqual(
      published,
    );
    const late = calls.with(3, { ...calls[3], eta: at(50), etd: at(62) });
    const after = await solve({ ...problem, calls: late, replan }, { ...REPEATABLE, seed: 5 });
    const others = published.filter(({ call }) => call !== 'C3');
    expect(choices(after).filter(({ call }) => call !== 'C3')).toEqual(others);
  });

  it('freezes a position along with its berth and time', async () => {
    const published = [{ call: 'A', berth: 'Quay', position: 200, berthing: at(0), cranes: [4] }];
    const preferred = { berth: 'Quay', position: 0, costPerMetre: 1 };
    const free = {
      ...problemOf(quay(), [smallCall('A', { preferred })]),
      replan: { now: at(0), published },
    };
    expect(stayOf(await solve(free, REPEATABLE), 'A').position).toBe(0);
    const frozen = { ...free, replan: { ...free.replan, freezeHours: 2 } };
    expect(stayOf(await solve(frozen, REPEATABLE), 'A').position).toBe(200);
    const discrete = { ...frozen, terminal: { ...frozen.terminal, berths: [{ name: 'Quay' }] } };
    expect((await solve(discrete, REPEATABLE)).warnings).toEqual([]);
  });
});

describe('the reason for a call that is left out', () => {
  const soon = { latestDeparture: at(2) };
  const reach = cranes(4).map((crane, index) => ({
    ...crane,
    reach: [{ berth: index < 3 ? 'North' : 'South' }],
  }));

  it.each<[string, Partial<Terminal>, Call[], RegExp]>([
    [
      'an unknown length',
      quay(),
      [smallCall('A', { vessel: { name: 'A' } })],
      /no known length.*continuous berth Quay/,
    ],
    [
      'a shallow',
      quay({ shallows: [{ fromMetre: 150, toMetre: 350, depth: 9 }] }),
      [smallCall('A', { arrivalDraft: 10 })],
      /needs 10\.0 m of depth alongside, and the deepest stretch of its length .* has 9\.0 m/,
    ],
    [
      'a part closure',
      quay({ closures: [{ from: at(0), to: at(72), fromMetre: 190, toMetre: 310 }] }),
      [smallCall('A')],
      /every such stay touches a closure of Quay/,
    ],
    [
      'a full quay',
      quay({ length: 300 }),
      [
        smallCall('A', { latestDeparture: at(1), priority: 1 }),
        smallCall('B', { latestDeparture: at(1), workload: 50 }),
      ],
      /needs 0 to 200 m of Quay, which is not clear at 2030-01-01 00:00: it clashes with A/,
    ],
    [
      'too few cranes in reach',
      { craneUse: 'flexible', cranes: reach },
      [smallCall('A', { ...soon, berths: ['South'] })],
      /needs 4 crane-hours, and the cranes in service and within reach give at most 2 from/,
    ],
    [
      'a ban',
      { movementBans: [{ from: at(0), to: at(5) }] },
      [smallCall('A', soon)],
      /may not move, for a ban/,
    ],
    [
      'a limit on movements',
      { movementLimits: [{ moves: 1 }] },
      [
        smallCall('A', { latestDeparture: at(1), priority: 1 }),
        smallCall('B', { latestDeparture: at(1), workload: 50 }),
      ],
      /the limit of 1 movement in 60 minutes is reached at 2030-01-01 00:00: it clashes with A/,
    ],
    [
      'its own two movements',
      { movementLimits: [{ moves: 1, minutes: 240 }] },
      [smallCall('A', soon)],
      /cannot both berth and leave in time under the limit of 1 movement in 4 h/,
    ],
  ])('names %s', async (_, terminal, calls, reason) => {
    expect(await reasonIn(problemOf(terminal, calls))).toMatch(reason);
  });
});

test('pins that cannot hold along a berth are refused with the cause', () => {
  const pinned = (reference: string, position: number) =>
    smallCall(reference, { pin: { berth: 'Quay', position, berthing: at(0) }, maxCranes: 2 });
  expect(() => assertSolvable(problemOf(quay(), [pinned('A', 30)]))).toThrow(
    /between the bollards, which are 20 m apart/,
  );
  expect(() =>
    assertSolvable(problemOf(quay(), [pinned('A', 0), pinned('B', 200)]), {}, { seconds: 60 }),
  ).toThrow(/cannot hold: .* of Quay, which is not clear/);
});

test.each(['paper', 'mip'] as const)(
  '%s refuses by name each rule that it cannot plan',
  async (method) => {
    const terminal: Partial<Terminal> = {
      ...quay(),
      craneUse: 'flexible',
      cranes: [{ name: 'Q1', reach: [{ berth: 'Quay' }] }],
      movementLimits: [{ moves: 2 }],
    };
    await expect(solve(problemOf(terminal, [smallCall('A')]), { method })).rejects.toThrow(
      /flexible cranes[^]*continuous berths[^]*crane reach[^]*limits on movements, which the \w+ method cannot plan/,
    );
  },
);

test('a rule for long vessels warns of those whose length is unknown', async () => {
  const terminal = { movementBans: [{ from: at(0), to: at(5), minLength: 300 }] };
  const { warnings } = await solve(
    problemOf(terminal, [smallCall('A', { vessel: { name: 'A' } })]),
    REPEATABLE,
  );
  expect(warnings).toEqual([expect.stringMatching(/^No length is known for A, so the bans/)]);
});

test('a quay with too many bollards is refused before they are made', () => {
  const problem = problemOf(quay({ length: 100_000, continuous: { step: 1 } }), [smallCall('A')]);
  expect(() => assertSolvable(problem)).toThrow(
    /has 100,000 bollards, and the limit is 2,000: use a wider step/,
  );
});
