import { SERVICE } from '../../../src/planning/access/caller';
import { importProblem } from '../../../src/planning/exchange/import-problem';
import { Attempt, betterSchedule } from '../../../src/planning/runs/attempt';
import { cancelRun, settleCancelledRun } from '../../../src/planning/runs/cancel-run';
import { enqueueRun, type NewRun } from '../../../src/planning/runs/enqueue-run';
import { pruneEvents } from '../../../src/planning/runs/events';
import { prepareRun } from '../../../src/planning/solves/start-solve';
import type { Schedule } from '../../../src/solver/schedule';
import { solve } from '../../../src/solver/solve';
import { useDatabase } from '../../support/database';
import { quickProblem } from '../../support/solves';

const database = useDatabase();
const limits = { maxQueuedRuns: 100, maxTimeLimitSeconds: 60 };
const progress = (iteration: number) => ({
  phase: 'COLUMN_GENERATION' as const,
  iteration,
  elapsedSeconds: 1,
});
let request: NewRun;
let schedule: Schedule;

beforeAll(async () => {
  request = await database.client.$transaction(async (tx) => {
    const { id: terminalId } = await importProblem(tx, SERVICE, quickProblem());
    return prepareRun(tx, limits, { terminalId });
  });
  schedule = await solve(request.problem, { method: 'fcfs' });
});

const enqueue = (changes: Partial<NewRun> = {}, within = limits) =>
  database.client.$transaction((tx) => enqueueRun(tx, within, { ...request, ...changes }));
const claim = async (id: string) => (await Attempt.claim(database.client, id))!;
const cancel = (id: string) => database.client.$transaction((tx) => cancelRun(tx, id));
const stored = (id: string) =>
  database.client.solveRun.findUniqueOrThrow({
    where: { id },
    include: { schedule: true, events: { orderBy: { sequence: 'asc' } } },
  });
const countJobs = () => database.client.$executeRaw`SELECT FROM graphile_worker.jobs`;

describe('enqueueing', () => {
  test('a run and its job exist only if the transaction commits', async () => {
    const abandoned = database.client.$transaction(async (tx) => {
      await enqueueRun(tx, limits, request);
      throw new Error('abandoned');
    });
    await expect(abandoned).rejects.toThrow('abandoned');
    expect([await database.client.solveRun.count(), await countJobs()]).toEqual([0, 0]);
  });

  test('one idempotency key gives one run and one job, under concurrent requests too', async () => {
    const jobs = await countJobs();
    const runs = await Promise.all(
      Array.from({ length: 8 }, () => enqueue({ idempotencyKey: 'once' })),
    );
    expect(new Set(runs.map(({ id }) => id)).size).toBe(1);
    expect(await countJobs()).toBe(jobs + 1);
  });

  test('concurrent requests cannot pass the queue limit together', async () => {
    const queued = await database.client.solveRun.count({ where: { state: 'QUEUED' } });
    const within = { ...limits, maxQueuedRuns: queued + 2 };
    const results = await Promise.allSettled(Array.from({ length: 5 }, () => enqueue({}, within)));
    const refusals = results.flatMap((result) =>
      result.status === 'rejected' ? [result.reason.code] : [],
    );
    expect(refusals).toEqual(Array(3).fill('LIMIT_EXCEEDED'));
  });

  test('the default time limit gives way to a lower maximum', async () => {
    const run = await enqueue({ options: {} }, { ...limits, maxTimeLimitSeconds: 3 });
    expect(run.options).toEqual({ timeLimitSeconds: 3 });
  });
});

describe('attempts', () => {
  test('a worker that was given up for dead can write nothing more', async () => {
    const { id } = await enqueue();
    const old = await claim(id);
    await old.report([progress(1)]);
    const current = await claim(id);

    await old.report([progress(2), progress(3)]);
    expect(await old.isWanted()).toBe(false);
    expect(await old.finish({ state: 'SUCCEEDED', schedule })).toBeUndefined();
    await current.report([progress(9)]);
    await current.finish({ state: 'SUCCEEDED', schedule });

    const { events } = await stored(id);
    expect(
      events.map((event) => [event.sequence, event.state, event.iteration, event.elapsedSeconds]),
    ).toEqual([
      [1, 'QUEUED', null, 0],
      [2, 'RUNNING', null, 0],
      [3, 'RUNNING', 1, 1],
      [4, 'RUNNING', 1, 1],
      [5, 'RUNNING', 9, 2],
      [6, 'SUCCEEDED', 9, 2],
    ]);
  });

  test('finishing twice, or claiming after the end, changes nothing', async () => {
    const { id } = await enqueue();
    const attempt = await claim(id);
    await attempt.finish({ state: 'SUCCEEDED', schedule });
    const finished = await stored(id);
    await attempt.finish({ state: 'FAILED', failureReason: 'again' });
    expect(await claim(id)).toBeUndefined();
    expect(await stored(id)).toEqual(finished);
  });

  test('handing a run back is no crash, however often', async () => {
    const { id } = await enqueue();
    for (let turn = 0; turn < 4; turn++) await (await claim(id)).handBack();
    expect(await stored(id)).toMatchObject({ state: 'QUEUED', crashes: 0, attempt: 4 });
  });

  test('a bound that is not finite is stored as unknown', async () => {
    const { id } = await enqueue();
    await (await claim(id)).report([{ ...progress(1), lowerBound: -Infinity, gap: NaN }]);
    expect((await stored(id)).events.at(-1)).toMatchObject({
      iteration: 1,
      lowerBound: null,
      gap: null,
    });
  });
});

describe('cancelling', () => {
  test('a queued run ends at once, and no worker takes it', async () => {
    const { id } = await enqueue();
    expect((await cancel(id)).state).toBe('CANCELLED');
    expect(await claim(id)).toBeUndefined();
  });

  test('a run whose worker does not answer ends with the best that was saved', async () => {
    const { id } = await enqueue();
    await (await claim(id)).report([], schedule);
    await cancel(id);
    await settleCancelledRun(database.client, id);
    expect(await stored(id)).toMatchObject({
      state: 'CANCELLED',
      bestSoFar: null,
      schedule: { cost: schedule.cost },
    });
  });
});

test('pruning leaves old runs their last event and schedule, and other runs all they have', async () => {
  const [old, recent, running] = [await enqueue(), await enqueue(), await enqueue()];
  for (const { id } of [old, recent])
    await (await claim(id)).finish({ state: 'SUCCEEDED', schedule });
  await claim(running.id);
  const finishedAt = new Date(Date.now() - 31 * 86_400_000);
  await database.client.solveRun.update({ where: { id: old.id }, data: { finishedAt } });

  expect(await pruneEvents(database.client, 30)).toBe(2);
  expect(await stored(old.id)).toMatchObject({
    events: [{ state: 'SUCCEEDED' }],
    schedule: { cost: schedule.cost },
  });
  expect((await stored(recent.id)).events).toHaveLength(3);
  expect((await stored(running.id)).events).toHaveLength(2);
});

test('of two attempts, the higher priority served wins, then the lower cost', () => {
  const problem = {
    calls: [{ reference: 'A', priority: 1 }, { reference: 'B' }, { reference: 'C' }],
  } as any;
  const plan = (calls: string, cost: number) =>
    ({ status: 'FEASIBLE', cost, assignments: [...calls].map((call) => ({ call })) }) as Schedule;
  for (const [better, worse] of [
    [plan('A', 9), plan('BC', 1)],
    [plan('AB', 9), plan('A', 1)],
    [plan('AB', 1), plan('AC', 2)],
  ]) {
    expect(betterSchedule(problem, better, worse)).toBe(better);
    expect(betterSchedule(problem, worse, better)).toBe(better);
  }
});

test('of two attempts at a simulated objective, planned cost decides nothing', () => {
  const plan = (cost: number, tail?: number) =>
    ({
      ...{ status: 'FEASIBLE', objective: 'tail', cost, assignments: [] },
      simulated: tail && { plan: { mean: { value: cost }, worst5Mean: { value: tail } } },
    }) as unknown as Schedule;
  const [better, problem] = [plan(9, 20), { calls: [] } as any];
  for (const worse of [plan(1, 30), plan(1)]) {
    expect(betterSchedule(problem, better, worse)).toBe(better);
    expect(betterSchedule(problem, worse, better)).toBe(better);
  }
});
