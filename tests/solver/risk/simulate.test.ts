import { checkPlan } from '../../../src/solver/check/check-plan';
import type { Placement, Problem } from '../../../src/solver/problem';
import { seededRandom } from '../../../src/solver/random';
import { spreadOf } from '../../../src/solver/risk/cost-spread';
import { DISTRIBUTIONS, rateSampler } from '../../../src/solver/risk/distributions';
import { estimateCraneRate } from '../../../src/solver/risk/estimate-rate';
import { simulate, simulateDraws, type SimulationOptions } from '../../../src/solver/risk/simulate';
import { plannedRate } from '../../../src/solver/rules/rate';
import type { Stay } from '../../../src/solver/schedule';
import { at, smallPlan, smallTerminal } from '../small-terminal';

/** Four standard errors of a share over 20,000 draws. */
const NOISE = 0.014;

let problem: Problem;
let plan: (Placement & Partial<Stay>)[];

beforeEach(() => {
  problem = smallTerminal();
  plan = smallPlan();
});

const run = (options: SimulationOptions = {}) =>
  simulate(problem, checkPlan(problem, { assignments: plan }).stays, {
    samples: 20_000,
    ...options,
  });

/** Hours by which each call leaves late, when the calls' rates are known. */
function delays(rates: Record<string, number>) {
  for (const call of problem.calls) call.craneRate = { mean: rates[call.reference] ?? 25 };
  return Object.fromEntries(
    run({ samples: 1 }).calls.map((risk) => [risk.call, risk.meanDelayHours]),
  );
}

describe('against closed forms', () => {
  test.each(DISTRIBUTIONS)('%s draws have the stated mean and deviation', (distribution) => {
    const [sample, random] = [
      rateSampler(distribution, { mean: 50, stdDev: 10 }, 0.9),
      seededRandom(1),
    ];
    const records = Array.from({ length: 50_000 }, () => ({
      workload: sample(random),
      craneHours: 1,
    }));
    const { mean, stdDev } = estimateCraneRate(records);
    expect(Math.abs(mean! - 50)).toBeLessThan(0.2);
    expect(Math.abs(stdDev! - 10)).toBeLessThan(0.2);
  });

  // A's four crane-hours cover 80 when the rate is at least 20, one deviation below the mean.
  test.each([
    ['normal', 0.8413],
    ['lognormal', 0.848], // Φ((ln 1.25 − s²/2) / s), with s² = ln 1.04
    ['uniform', 0.5 + 0.5 / Math.sqrt(3)],
    ['two-point', 0.8],
  ] as const)('the chance to finish within the profile, %s', (distribution, chance) => {
    problem.calls[0].workload = 80;
    expect(Math.abs(run({ distribution }).calls[0].withinProfile - chance)).toBeLessThan(NOISE);
  });

  test('the cost of a lone call on two-point days', () => {
    // At 15 an hour, one day in five, 6.7 crane-hours take two cranes until 04:00: two hours late.
    plan.length = 1;
    const { cost, calls } = run({ distribution: 'two-point' });
    expect(Math.abs(cost.mean - 0.2 * 200)).toBeLessThan(200 * NOISE);
    expect(cost).toMatchObject({ p95: 200, worst5Mean: 200 });
    expect(calls[0].onTime).toBe(calls[0].withinProfile);
    expect(calls[0].byEtd).toBe(cost.histogram[0].share);
  });

  test('without deviation, the plan plays out as planned', () => {
    problem.terminal.craneRate.stdDev = 0;
    Object.assign(problem.terminal, { mooringMinutes: 60, lashingMinutes: 60, bufferMinutes: 60 });
    plan[2].berthing = at(5);
    const { cost, plannedCost, calls } = run({ samples: 10 });
    expect(plannedCost).toBe(200 + 200 + 830);
    expect(cost).toMatchObject({ mean: plannedCost, histogram: [{ share: 1 }] });
    expect(calls.map(({ onTime }) => onTime)).toEqual([1, 1, 1]);
  });

  test('a simulation that is ended early equals one of that many samples', () => {
    const { stays } = checkPlan(problem, { assignments: plan });
    const { simulation, costs } = simulateDraws(problem, stays, {}, (samples) => samples === 300);
    expect(simulation).toEqual(run({ samples: 300 }));
    expect(costs).toHaveLength(300);
  });

  test('the tail of 1 to 100', () => {
    const spread = spreadOf(Float64Array.from({ length: 100 }, (_, n) => 100 - n));
    expect(spread).toMatchObject({ mean: 50.5, p95: 95, worst5Mean: 98 });
    expect(spread.histogram.reduce((sum, { share }) => sum + share, 0)).toBeCloseTo(1);
  });
});

describe('each model keeps its promise', () => {
  function chanceWithNoSlack(model: Parameters<typeof plannedRate>[1], options: SimulationOptions) {
    problem.calls[0].workload =
      4 * plannedRate(problem.terminal.craneRate, model, options.confidence!);
    plan.length = 1;
    return run(options).calls[0].withinProfile;
  }

  describe.each([0.6, 0.8, 0.95])('at %d', (confidence) => {
    test('stochastic, exactly, on normal days', () => {
      expect(Math.abs(chanceWithNoSlack('stochastic', { confidence }) - confidence)).toBeLessThan(
        NOISE,
      );
    });

    test.each([
      ['unimodal', DISTRIBUTIONS.slice(0, 3)],
      ['robust', DISTRIBUTIONS],
    ] as const)('%s, on all the days that it covers', (model, distributions) => {
      for (const distribution of distributions) {
        expect(
          chanceWithNoSlack(model, { confidence, distribution, samples: 2000 }),
        ).toBeGreaterThan(confidence);
      }
    });
  });

  test('and only robust keeps it on the worst two-point days', () => {
    problem.calls[0].confidence = 0.7;
    const days = { confidence: 0.8, distribution: 'two-point', samples: 5000 } as const;
    expect(chanceWithNoSlack('stochastic', days)).toBeLessThan(0.72);
    expect(chanceWithNoSlack('unimodal', days)).toBeLessThan(0.72);
    expect(chanceWithNoSlack('robust', days)).toBe(1);
  });
});

describe('the recovery rule', () => {
  test('an overrun holds its berth, and delays the vessel behind it', () => {
    expect(delays({ A: 10 })).toEqual({ A: 3, B: 0, DEEP: 1 });
  });

  test('an overrun holds its cranes, and another vessel makes do with the rest', () => {
    expect(delays({ B: 15 })).toEqual({ A: 0, B: 2, DEEP: 1 });
  });

  test('a vessel that misses its tide waits for the next, going out or coming in', () => {
    expect(delays({ DEEP: 10 }).DEEP).toBe(10);
    expect(delays({ A: 5 })).toEqual({ A: 8, B: 0, DEEP: 12 });
  });

  test('a late vessel does not berth into a closure', () => {
    problem.terminal.berths[0].closures = [{ from: at(6), to: at(7) }];
    expect(delays({ A: 10 }).DEEP).toBe(10);
  });

  test('a fast vessel leaves early, but the next keeps its time', () => {
    Object.assign(problem.calls[0], { etd: at(0), craneRate: { mean: 50 } });
    problem.terminal.craneRate.stdDev = 0;
    expect(run({ samples: 1 })).toMatchObject({ plannedCost: 220, cost: { mean: 120 } });
  });

  test('two vessels alongside at one berth must both leave before the next comes', () => {
    problem.calls[0].alongside = problem.calls[1].alongside = { berth: 'North', since: at(-1) };
    plan[1].berth = 'North';
    expect(delays({ A: 10 })).toEqual({ A: 3, B: 0, DEEP: 1 });
    expect(delays({ B: 12.5 })).toEqual({ A: 0, B: 3, DEEP: 2 });
  });

  test('a draw below zero is not within the profile, and is played at a tenth of the mean', () => {
    problem.terminal.craneRate.stdDev = 20;
    plan.length = 1;
    const { cost, calls } = run({ distribution: 'two-point' });
    expect(Math.abs(calls[0].withinProfile - 0.8)).toBeLessThan(NOISE);
    expect(cost.p95).toBe(1800);
  });

  test('a vessel that no known tide lets out is charged for a week, with a warning', () => {
    expect(delays({ DEEP: 2 }).DEEP).toBe(7 * 24);
    for (const call of problem.calls) call.craneRate.stdDev = 0;
    expect(run({ samples: 3 }).warnings).toEqual([expect.stringContaining('In 3 of 3 draws')]);
  });

  test('the risk of a call whose crane rate has no deviation is unknown, not nil', () => {
    plan.length = 2;
    delete problem.terminal.craneRate.stdDev;
    problem.calls[0].craneRate = { mean: problem.terminal.craneRate.mean, stdDev: 0 };
    const { calls, warnings } = run({ samples: 3 });
    expect(calls.map(({ call, known }) => [call, known])).toEqual([
      ['A', true],
      ['B', false],
    ]);
    expect(warnings).toEqual([expect.stringContaining('The risk is unknown for B')]);
  });
});

test('a seed repeats, and gives a call the same days in any plan', () => {
  const whole = run({ samples: 500, seed: 7 });
  expect(run({ samples: 500, seed: 7 })).toEqual(whole);
  expect(run({ samples: 500, seed: 8 }).cost).not.toEqual(whole.cost);
  plan.shift();
  expect(run({ samples: 500, seed: 7 }).calls[0].withinProfile).toBe(whole.calls[1].withinProfile);
});

test('bad options are refused by name', () => {
  expect(() => run({ samples: 0 })).toThrow('samples must be a whole number');
  expect(() => run({ samples: 1e9 })).toThrow('samples is above the limit');
  expect(() => run({ confidence: 1 })).toThrow('confidence must be from 0.5');
});

test('a rate is estimated call by call, and only as far as the sample allows', () => {
  const record = (workload: number, craneHours: number) => ({ workload, craneHours });
  const records = [record(5, 0), record(200, 10), record(30, 1), record(80, 2)];
  expect(estimateCraneRate(records)).toEqual({ sampleSize: 3, mean: 30, stdDev: 10 });
  expect(estimateCraneRate(records.slice(0, 2))).toEqual({ sampleSize: 1, mean: 20 });
  expect(estimateCraneRate([])).toEqual({ sampleSize: 0 });
});
