import { generateProblem } from '../../src/formats/generator/generate-problem';
import { checkPlan } from '../../src/solver/check/check-plan';
import type { SolveOptions, SolveProgress } from '../../src/solver/options';
import type { Problem } from '../../src/solver/problem';
import { simulate } from '../../src/solver/risk/simulate';
import type { Schedule } from '../../src/solver/schedule';
import { solve } from '../../src/solver/solve';
import { at, smallCall, smallTerminal } from './small-terminal';

const QUICK: SolveOptions = { threads: 1, workLimit: 0.1, objective: 'expected' };
const orderOf = ({ assignments }: Schedule) => assignments.map(({ call }) => call).join();

/**
 * One berth and one crane. RISKY and DEAR arrive together, with two hours of work each. Either order is
 * on time as planned, and DEAR is the cheaper to keep waiting. But one day in five RISKY takes four hours,
 * which makes a DEAR behind it two hours late.
 *
 *   first   planned  on that day      mean
 *   RISKY   20       40 + 2 × 1,000   424
 *   DEAR    40       40 + 2 × 10      44
 */
function twoShips(): Problem {
  const problem = smallTerminal();
  const { terminal } = problem;
  Object.assign(terminal, { berths: [{ name: 'North' }], cranes: [{ name: 'Q1' }] });
  terminal.craneRate = { mean: 25, stdDev: 0 };
  const shared = { workload: 50, etd: at(4) };
  problem.calls = [
    smallCall('RISKY', {
      ...shared,
      waitingCost: 20,
      delayCost: 10,
      craneRate: { mean: 25, stdDev: 6.25 },
    }),
    smallCall('DEAR', { ...shared, waitingCost: 10, delayCost: 1000 }),
  ];
  return problem;
}

describe('on paper', () => {
  const options = { ...QUICK, distribution: 'two-point', workLimit: 0.05 } as const;

  test('the planned objective is as ever, and says nothing of draws', async () => {
    const schedule = await solve(twoShips(), { threads: 1 });
    expect(schedule).toMatchObject({ status: 'OPTIMAL', cost: 20 });
    expect(schedule).not.toHaveProperty('objective');
    expect(schedule).not.toHaveProperty('simulated');
  });

  test('the mean is lowest with the dear ship first', async () => {
    const schedule = await solve(twoShips(), options);
    expect(orderOf(schedule)).toBe('DEAR,RISKY');
    expect(schedule).toMatchObject({
      status: 'FEASIBLE',
      objective: 'expected',
      cost: 40,
      lowerBound: 20,
    });
    const { plan, planned, gain } = schedule.simulated!;
    expect(planned.plannedCost).toBe(20);
    expect(Math.abs(plan.mean.value - 44)).toBeLessThan(4 * plan.mean.standardError);
    expect(Math.abs(gain.value - 380)).toBeLessThan(4 * gain.standardError);
    // The gain is 1,980 on one day in five and −20 on the others, so its deviation is 800.
    expect(gain.standardError / (800 / Math.sqrt(schedule.simulated!.samples))).toBeCloseTo(1, 1);
  });

  test('the tail can be lowest with another plan than the mean', async () => {
    const problem = twoShips();
    problem.calls[1].delayCost = 30;
    // RISKY first now has a mean of 36, and a tail of 100. DEAR first keeps 44 and 60.
    expect(orderOf(await solve(problem, options))).toBe('RISKY,DEAR');
    const safest = await solve(problem, { ...options, objective: 'tail' });
    expect(orderOf(safest)).toBe('DEAR,RISKY');
    expect(safest.simulated).toMatchObject({
      plan: { worst5Mean: { value: 60, standardError: 0 } },
      gain: { value: 40 },
    });
  });

  test('a ship that is often late loses its early turn', async () => {
    const problem = twoShips();
    problem.asOf = at(-24);
    problem.calls[0].craneRate = undefined;
    expect(orderOf(await solve(problem, options))).toBe('RISKY,DEAR');
    problem.calls[0].punctuality = [{ daysAhead: 1, onTime: 0.5, meanLateHours: 2 }];
    expect(orderOf(await solve(problem, options))).toBe('DEAR,RISKY');
  });

  test('pins, the freeze and the prices on change hold', async () => {
    const published = (await solve(twoShips(), { threads: 1 })).assignments;
    const order = async (replan: object, pin?: object) => {
      const problem = { ...twoShips(), replan: { now: at(0), published, ...replan } };
      problem.calls[0].pin = pin;
      return orderOf(await solve(problem, options));
    };
    expect(await order({ hourMovedCost: 50 })).toBe('DEAR,RISKY');
    expect(await order({ hourMovedCost: 150 })).toBe('RISKY,DEAR');
    expect(await order({ freezeHours: 1 })).toBe('RISKY,DEAR');
    expect(await order({}, { berthing: at(0) })).toBe('RISKY,DEAR');
  });
});

describe('on a week', () => {
  const week = () => generateProblem({ size: 'G1', seed: 2 });

  test('the simulated cost falls in the events, and a simulation repeats the report', async () => {
    const events: SolveProgress[] = [];
    const interim: Schedule[] = [];
    const schedule = await solve(
      week(),
      { ...QUICK, workLimit: 0.3 },
      { onProgress: (event) => events.push(event), onSchedule: (each) => interim.push(each) },
    );
    const streamed = events.flatMap(({ simulatedCost }) => simulatedCost ?? []);
    expect(streamed).toEqual(streamed.toSorted((a, b) => b - a));
    expect(streamed.at(-1)).toBeLessThan(streamed[0]);
    expect(events.filter(({ phase }) => phase === 'DONE')).toEqual([
      expect.objectContaining({ bestCost: schedule.cost, simulatedCost: streamed.at(-1) }),
    ]);
    expect(new Set(interim.map(({ status, objective }) => `${status} ${objective}`))).toEqual(
      new Set(['FEASIBLE expected']),
    );
    const { samples, seed, plan, gain } = schedule.simulated!;
    const { mean } = simulate(week(), schedule.assignments, { samples, seed }).cost;
    expect(plan.mean.value).toBe(mean);
    expect(mean).not.toBe(streamed.at(-1));
    expect(gain.value).toBeGreaterThan(2 * gain.standardError);
  });

  test('it is valid under a cautious model too, on two threads', async () => {
    const options = { ...QUICK, model: 'robust', objective: 'tail', threads: 2 } as const;
    const schedule = await solve(week(), options);
    expect(checkPlan(week(), schedule, options).violations).toEqual([]);
    expect(schedule.warnings).toEqual([]);
    expect(schedule.simulated!.plan.plannedCost).toBe(schedule.cost);
  });

  test('a re-plan with no news keeps what was published', async () => {
    const problem = generateProblem({ size: 'G1', seed: 2, profiles: 'generated' });
    problem.terminal.craneUse = 'flexible';
    const { assignments } = await solve(problem, { ...QUICK, workLimit: 0.5 });
    problem.replan = { now: problem.horizon.start, published: assignments };
    const again = await solve(problem, { ...QUICK, seed: 2 });
    const places = (stays: typeof assignments) =>
      stays.map(({ call, berth, berthing }) => [call, berth, berthing]);
    expect(places(again.assignments)).toEqual(places(assignments));
  });

  test('many calls are annealed in windows', async () => {
    const problem = generateProblem({ size: 'G1', weeks: 7 });
    const streamed: number[] = [];
    const schedule = await solve(
      problem,
      { ...QUICK, workLimit: 0.5 },
      { onProgress: ({ simulatedCost }) => simulatedCost && streamed.push(simulatedCost) },
    );
    expect(schedule.assignments).toHaveLength(70);
    expect(streamed.at(-1)).toBeLessThan(streamed[0]);
  });

  test('a stop during the search still gives the best plan and its report', async () => {
    let phase = '';
    const schedule = await solve(
      week(),
      { objective: 'tail', threads: 2, timeLimitSeconds: 100 },
      { onProgress: (event) => (phase = event.phase), shouldStop: () => phase === 'SIMULATION' },
    );
    expect(schedule.assignments).toHaveLength(10);
    const { samples, seed, plan } = schedule.simulated!;
    expect(simulate(week(), schedule.assignments, { samples, seed }).cost.mean).toBe(
      plan.mean.value,
    );
  });
});

test('a stop before the search on draws gives the planned plan, and says so', async () => {
  const { warnings, simulated } = await solve(twoShips(), QUICK, { shouldStop: () => true });
  expect(warnings).toEqual([expect.stringContaining('before its search on draws began')]);
  expect(simulated?.gain).toEqual({ value: 0, standardError: 0 });
});

test('without calls, or without any stated risk, it says so and does not fail', async () => {
  expect(await solve({ ...smallTerminal(), calls: [] }, QUICK)).toMatchObject({
    cost: 0,
    simulated: { gain: { value: 0 } },
  });
  const problem = smallTerminal();
  delete problem.terminal.craneRate.stdDev;
  expect((await solve(problem, QUICK)).warnings).toEqual([
    expect.stringContaining('The risk is unknown for every call'),
  ]);
});

test.each([
  [{ objective: 'tail', method: 'mip' }, 'objective', 'tail needs the auto method, not mip'],
  [
    { distribution: 'uniform' },
    'distribution',
    expect.stringContaining('only for the expected and tail'),
  ],
] as const)('%j is refused', async (options, path, message) => {
  await expect(solve(smallTerminal(), options)).rejects.toMatchObject({
    faults: [{ path, message }],
  });
});
