import { parseProblem } from '../../../src/formats/problem';
import { checkPlan } from '../../../src/solver/check/check-plan';
import type { Call, Problem } from '../../../src/solver/problem';
import { Dice } from './dice';
import { bruteForce } from './oracle';
import { emptyRoom } from './oracle-room';
import { oracleStays, statedStay } from './oracle-stays';
import { QUAY_KINDS, type QuayKind, TINY_KINDS, tinyProblem } from './tiny-problem';
import { reachIsInRailOrder } from './tiny-reach';

const hour = (count: number) => new Date(Date.UTC(2024, 0, 1, count)).toISOString();

/** One berth and two cranes for five hours. A takes two hours with both, and B one. */
function twoCalls(a: Partial<Call> = {}, b: Partial<Call> = {}): Problem {
  const call = (reference: string, workload: number, waitingCost: number) => {
    const times = { eta: hour(0), etd: hour(2) };
    return {
      reference,
      vessel: { name: reference },
      ...times,
      workload,
      waitingCost,
      delayCost: 5,
    };
  };
  return {
    format: 'quayplan-problem/1',
    horizon: { start: hour(0), end: hour(5) },
    terminal: {
      name: 'Paper',
      timeZone: 'UTC',
      craneRate: { mean: 10 },
      berths: [{ name: 'B1' }],
      cranes: [{ name: 'Q1' }, { name: 'Q2' }],
    },
    calls: [
      { ...call('A', 40, 3), ...a },
      { ...call('B', 20, 4), ...b },
    ],
  };
}

describe('the oracle, on a problem that can be checked on paper', () => {
  it('lets the short call go first: A waits an hour and leaves an hour late', () => {
    expect(bruteForce(twoCalls()).best).toMatchObject({ served: [2], cost: 3 + 5 });
  });

  it('keeps a pin: B waits two hours and leaves an hour late', () => {
    expect(bruteForce(twoCalls({ pin: { berthing: hour(0) } })).best?.cost).toBe(2 * 4 + 5);
  });

  it('finds no plan for pins that clash', () => {
    const pin = { berthing: hour(0) };
    expect(bruteForce(twoCalls({ pin }, { pin })).best).toBeUndefined();
  });

  it('serves the higher priority when only one call fits', () => {
    const latestDeparture = hour(2);
    const { best } = bruteForce(twoCalls({ latestDeparture }, { latestDeparture, priority: 1 }));
    expect(best?.stays.map((stay) => stay.call.reference)).toEqual(['B']);
  });
});

const each = <T>(values: T[] | undefined, change: (value: T) => unknown) => values?.forEach(change);

/** For each rule, the kind that has it, and how to take it out of a problem again. */
const WITHOUT: [rule: string, kind: QuayKind, remove: (problem: Problem) => unknown][] = [
  ['flexible cranes', 'flexible', ({ terminal }) => delete terminal.craneUse],
  ['sharing a berth', 'continuous', (p) => each(p.terminal.berths, (b) => delete b.continuous)],
  ['the gap', 'continuous', (p) => each(p.terminal.berths, (b) => delete b.continuous?.gap)],
  ['shallows', 'continuous', (p) => each(p.terminal.berths, (b) => delete b.shallows)],
  ['closures', 'continuous', (p) => each(p.terminal.berths, (b) => delete b.closures)],
  ['preferred berths', 'preferred', (p) => each(p.calls, (call) => delete call.preferred)],
  ['distance', 'preferredPosition', (p) => each(p.calls, (c) => delete c.preferred?.position)],
  ['reach', 'reach', (p) => each(p.terminal.cranes, (crane) => delete crane.reach)],
  ['bans', 'bans', ({ terminal }) => delete terminal.movementBans],
  ['limits', 'limits', ({ terminal }) => delete terminal.movementLimits],
  ['the local clock', 'repeats', ({ terminal }) => (terminal.timeZone = 'UTC')],
];

it.each(WITHOUT)('%s changes the optimum of many problems of the kind %s', (_, kind, remove) => {
  const changed = Array.from({ length: 40 }, (_, seed) => {
    const { problem, rate } = tinyProblem(seed, kind);
    const { cost, served } = bruteForce(problem, rate).best!;
    remove(problem);
    const without = bruteForce(problem, rate).best!;
    return Math.abs(without.cost - cost) > 1e-6 || without.served[0] !== served[0];
  });
  expect(changed.filter(Boolean).length).toBeGreaterThanOrEqual(changed.length / 8);
});

it('draws reach mostly in rail order, and sometimes not', () => {
  const drawn = Array.from({ length: 50 }, (_, seed) => tinyProblem(seed, 'reach').problem);
  const inOrder = drawn.filter(reachIsInRailOrder).length;
  expect(inOrder).toBeGreaterThan(30);
  expect(inOrder).toBeLessThan(48);
});

describe.each([...TINY_KINDS, ...QUAY_KINDS])('tiny problems of the kind %s', (kind) => {
  const drawn = Array.from({ length: 50 }, (_, seed) => tinyProblem(seed, kind));
  const solved = drawn.map(({ problem, rate }) => bruteForce(problem, rate));

  it('are valid problem files', () => {
    for (const { problem } of drawn) expect(() => parseProblem(problem)).not.toThrow();
  });

  it('have best plans that the checker passes, at the same cost', () => {
    drawn.forEach(({ problem, rate }, seed) => {
      const { best } = solved[seed];
      if (!best) return;
      const assignments = best.stays.map((stay) => statedStay(problem, stay));
      const unscheduled = problem.calls
        .filter((call) => !best.stays.some((stay) => stay.call === call))
        .map((call) => ({ call: call.reference, reason: 'It does not fit.' }));
      const { violations } = checkPlan(
        problem,
        { assignments, unscheduled, cost: best.cost },
        rate,
      );
      expect({ seed, violations }).toEqual({ seed, violations: [] });
    });
  });

  it('have stays that fit together exactly when the checker says so', () => {
    const verdicts = drawn.flatMap(({ problem, rate }, seed) => {
      const dice = new Dice(seed);
      const lists = problem.calls.map((call) => oracleStays(problem, call, rate));
      const empty = emptyRoom(problem);
      return Array.from({ length: 6 }, () => {
        const stays = dice.someOf(lists).flatMap((list) => (list.length ? [dice.pick(list)] : []));
        let room = empty;
        const fit = stays.every((stay) => room.fits(stay) && (room = room.after(stay)));
        const assignments = stays.map((stay) => statedStay(problem, stay));
        const calls = stays.map(({ call }) => call);
        return { seed, fit, valid: checkPlan({ ...problem, calls }, { assignments }, rate).valid };
      });
    });
    expect(verdicts.filter(({ fit, valid }) => fit !== valid)).toEqual([]);
    expect(new Set(verdicts.map(({ fit }) => fit)).size).toBe(2);
  });

  it('include some where all calls fit, and some where calls crowd each other out', () => {
    const answers = drawn.map(({ problem }, seed) => {
      const { best, plans } = solved[seed];
      const servable = new Set(plans.flatMap(({ stays }) => stays.map((stay) => stay.call)));
      return { all: best?.stays.length === problem.calls.length, best, servable };
    });
    const crowded = answers.filter(
      ({ best, servable }) => best && best.stays.length < servable.size,
    );
    expect(answers.filter(({ all }) => all).length).toBeGreaterThanOrEqual(drawn.length / 10);
    expect(crowded.length).toBeGreaterThanOrEqual(drawn.length / 10);
  });
});
