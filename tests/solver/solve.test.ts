import { generateProblem } from '../../src/formats/generator/generate-problem';
import { checkPlan } from '../../src/solver/check/check-plan';
import type { SolveProgress } from '../../src/solver/options';
import type { Schedule } from '../../src/solver/schedule';
import { solve } from '../../src/solver/solve';
import { at, smallCall, smallTerminal } from './small-terminal';

/** Far too congested to prove, so a solve of it ends only when told to. */
const hard = () => generateProblem({ calls: 45, berths: 6, cranes: 20, seed: 3 });
const ROBUST = { model: 'robust' } as const;

test('the small terminal is proved at the cost worked out on paper', async () => {
  expect(await solve(smallTerminal())).toMatchObject({
    status: 'OPTIMAL',
    cost: 20,
    lowerBound: 20,
    gap: 0,
    unscheduled: [],
  });
});

test('a problem with no calls is valid', async () => {
  expect(await solve({ ...smallTerminal(), calls: [] })).toMatchObject({
    status: 'OPTIMAL',
    cost: 0,
    gap: 0,
    assignments: [],
  });
});

test('each round of column generation is an event, and the master meets the bound', async () => {
  const events: SolveProgress[] = [];
  const problem = generateProblem({ size: 'G2', seed: 1 });
  const schedule = await solve(
    problem,
    { threads: 1, workLimit: 20 },
    { onProgress: (event) => events.push(event) },
  );
  const rounds = events.filter(
    ({ iteration }, index) => iteration !== events[index - 1]?.iteration,
  );
  expect(rounds.length).toBeGreaterThan(1);
  expect(rounds.map(({ iteration }) => iteration)).toEqual(rounds.map((_, round) => round + 1));
  expect(rounds.at(-1)!.columns).toBeGreaterThan(rounds[0].columns!);
  expect(rounds.at(-1)!.lowerBound).toBe(Math.ceil(rounds.at(-1)!.masterObjective! - 1e-4));
  expect(events.map(({ lowerBound }) => lowerBound)).toEqual(
    events.map(({ lowerBound }) => lowerBound!).sort((a, b) => a - b),
  );
  expect(events.at(-1)).toMatchObject({
    phase: 'DONE',
    bestCost: schedule.cost,
    lowerBound: schedule.lowerBound,
  });
  expect(schedule.saving).toMatchObject({
    calls: 0,
    cost: schedule.saving.fcfsCost - schedule.cost,
  });
});

test('one thread, a seed and a work limit repeat a solve exactly', async () => {
  const run = async () => ({
    ...(await solve(hard(), { ...ROBUST, threads: 1, seed: 5, workLimit: 0.4 })),
    solveSeconds: 0,
  });
  const first = await run();
  expect(first.status).toBe('FEASIBLE');
  expect(await run()).toEqual(first);
});

test('a limit that set-up uses up still gives a valid schedule, and starts no search', async () => {
  const phases: string[] = [];
  const schedule = await solve(
    hard(),
    { ...ROBUST, timeLimitSeconds: 1e-6 },
    { onProgress: ({ phase }) => phases.push(phase) },
  );
  expect(checkPlan(hard(), schedule, ROBUST).valid).toBe(true);
  expect(schedule).toMatchObject({ status: 'FEASIBLE', cost: schedule.saving.fcfsCost });
  expect(phases).toEqual(['START', 'DONE']);
});

test('with two threads, stopping keeps the best schedule so far and an honest bound', async () => {
  const seen: Schedule[] = [];
  const hooks = {
    onSchedule: (schedule: Schedule) => seen.push(schedule),
    shouldStop: () => seen.length >= 3,
  };
  const schedule = await solve(hard(), { ...ROBUST, threads: 2, timeLimitSeconds: 60 }, hooks);
  expect(schedule).toMatchObject({ status: 'FEASIBLE', warnings: [] });
  expect(schedule.cost).toBeLessThanOrEqual(seen.at(-1)!.cost);
  expect(schedule.cost).toBeLessThan(seen[0].cost);
  expect(schedule.lowerBound).toBeLessThan(schedule.cost);
});

test('weeks proved apart cost what the compact model finds for them together', async () => {
  for (const seed of [1, 3, 4]) {
    const problem = generateProblem({ calls: 10, berths: 2, cranes: 8, weeks: 2, seed });
    const [auto, mip] = [
      await solve(problem, { threads: 1, timeLimitSeconds: 60 }),
      await solve(problem, { method: 'mip', timeLimitSeconds: 60 }),
    ];
    expect([auto.status, mip.status, auto.cost]).toEqual(['OPTIMAL', 'OPTIMAL', mip.cost]);
  }
});

test('one call of a higher priority outweighs two of a lower', async () => {
  const only = { berths: ['North'], latestDeparture: at(2) };
  const calls = [
    smallCall('A', only),
    smallCall('B', only),
    smallCall('VIP', { ...only, workload: 200, priority: 1 }),
  ];
  expect((await solve({ ...smallTerminal(), calls })).assignments).toMatchObject([{ call: 'VIP' }]);
});

test('more priorities than can be ranked exactly never give OPTIMAL while calls are left out', async () => {
  const calls = Array.from({ length: 30 }, (_, priority) =>
    smallCall(`C${priority}`, { priority, latestDeparture: at(2) }),
  );
  const { status, assignments } = await solve(
    { ...smallTerminal(), calls },
    { threads: 1, workLimit: 0.3 },
  );
  expect([status, assignments.map(({ call }) => call).sort()]).toEqual([
    'FEASIBLE',
    ['C28', 'C29'],
  ]);
});
