import { parseProblem } from '../../../src/formats/problem';
import { checkPlan } from '../../../src/solver/check/check-plan';
import type { Call, Problem } from '../../../src/solver/problem';
import { bruteForce } from './oracle';
import { oracleClock } from './oracle-stays';
import { TINY_KINDS, tinyProblem } from './tiny-problem';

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

describe.each(TINY_KINDS)('tiny problems of the kind %s', (kind) => {
  const drawn = Array.from({ length: 50 }, (_, seed) => tinyProblem(seed, kind));
  const solved = drawn.map(({ problem, rate }) => bruteForce(problem, rate));

  it('are valid problem files', () => {
    for (const { problem } of drawn) expect(() => parseProblem(problem)).not.toThrow();
  });

  it('have best plans that the checker passes, at the same cost', () => {
    drawn.forEach(({ problem, rate }, seed) => {
      const { best } = solved[seed];
      if (!best) return;
      const instant = (boundary: number) =>
        new Date(oracleClock(problem).time(boundary)).toISOString();
      const assignments = best.stays.map(
        ({ call, berth, berthing, handlingStart, departure, cranes }) => ({
          call: call.reference,
          berth,
          berthing: call.alongside?.since ?? instant(berthing),
          handlingStart: instant(handlingStart),
          departure: instant(departure),
          cranes,
        }),
      );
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
