import { ApiClient } from '../support/client';
import { type Process, useProcesses } from '../support/process';
import { testEnvironment, useService } from '../support/service';
import {
  cancel,
  eventsOf,
  expectWholeStream,
  hardProblem,
  importTerminal,
  readRun,
  startRun,
  watchRun,
} from '../support/solves';
import { until } from '../support/until';

// The API in this process solves nothing; all workers are real processes.
const service = useService({}, { worker: false });
const { quayplan } = useProcesses();
let terminalId: string;
beforeAll(async () => (terminalId = await importTerminal(service.client(), hardProblem())));

const start = (args: string[], more = {}) =>
  quayplan(
    args,
    testEnvironment({ DATABASE_URL: service.databaseUrl, QUAYPLAN_LOG_LEVEL: 'info', ...more }),
  );
const stored = (id: string) => service.db.solveRun.findUniqueOrThrow({ where: { id } });
const untilBestIsSaved = (id: string) => until(async () => (await stored(id)).bestSoFar as any);

/** The process that has logged the start of this attempt. */
const holderOf = (workers: Process[], runId: string, attempt: number) =>
  until(() =>
    workers.find(({ stderr }) => stderr.includes(`"runId":"${runId}","attempt":${attempt},`)),
  );

test('with two APIs and two workers, a run whose worker is killed is taken up by the peer and ends once', async () => {
  const workers = [start(['worker']), start(['worker'])];
  const startApi = async () =>
    new ApiClient(await start(['serve', '--no-worker']).url(), service.adminKey);
  const [api, otherApi] = await Promise.all([startApi(), startApi()]);
  await Promise.all(workers.map((worker) => worker.prints(/taking jobs/)));
  const runId = await startRun(api, terminalId, { timeLimitSeconds: 3 });
  const { ended } = watchRun(otherApi, runId);

  const first = await holderOf(workers, runId, 1);
  await until(async () => (await stored(runId)).lastSequence > 2);
  await first.end('SIGKILL');
  expect(await holderOf(workers, runId, 2)).not.toBe(first);

  const events = await ended;
  expectWholeStream(events, 'SUCCEEDED');
  expect(await eventsOf(api, runId, 'sse')).toEqual(events);
  expect(await service.db.schedule.count({ where: { runId } })).toBe(1);
});

test('a run is taken up after each restart of its only worker, and fails when it has lost three', async () => {
  const runId = await startRun(service.client(), terminalId, { timeLimitSeconds: 600 });
  for (const attempt of [1, 2, 3])
    await (await holderOf([start(['worker'])], runId, attempt)).end('SIGKILL');
  start(['worker']);

  expectWholeStream(await eventsOf(service.client(), runId), 'FAILED');
  expect((await readRun(service.client(), runId)).failureReason).toMatch(/worker died 3 times/);
});

test('SIGTERM keeps serving while it drains, hands a long solve back with its best, and leaves the queue', async () => {
  const serve = start(['serve'], { QUAYPLAN_SOLVERS: '2', QUAYPLAN_DRAIN_SECONDS: '4' });
  const client = new ApiClient(await serve.url(), service.adminKey);
  const long = await startRun(client, terminalId, { timeLimitSeconds: 600 });
  const saved = await untilBestIsSaved(long);
  const short = await startRun(client, terminalId, { timeLimitSeconds: 600 });
  const waiting = await startRun(client, terminalId, { timeLimitSeconds: 600 });
  const [shortStream, longStream] = [watchRun(client, short), watchRun(client, long, 'sse')];
  await until(
    () => shortStream.events.some(({ state }) => state === 'RUNNING') && longStream.events.length,
  );

  serve.signal('SIGTERM');
  await serve.prints(/draining/);
  expect((await fetch(`${client.url}/readyz`)).status).toBe(503);
  await cancel(client, short);
  expectWholeStream(await shortStream.ended, 'CANCELLED');
  expect(await serve.exited).toBe(0);

  // Cut and not completed, or its client would think that the run was over.
  await expect(longStream.ended).rejects.toBeDefined();
  expect(await stored(waiting)).toMatchObject({ state: 'QUEUED', attempt: 0 });
  expect(await stored(long)).toMatchObject({ state: 'QUEUED', crashes: 0 });

  await cancel(service.client(), waiting);
  await holderOf([start(['worker'])], long, 2);
  await cancel(service.client(), long);
  expectWholeStream(await eventsOf(service.client(), long), 'CANCELLED');
  const { schedule } = await readRun(service.client(), long);
  expect(schedule.assignments.length).toBeGreaterThanOrEqual(saved.assignments.length);
});
