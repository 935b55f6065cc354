import { Attempt } from '../../../src/planning/runs/attempt';
import { useService } from '../../support/service';
import {
  cancel,
  eventsOf,
  expectWholeStream,
  hardProblem,
  importTerminal,
  quickProblem,
  readRun,
  startRun,
  watchRun,
} from '../../support/solves';
import { until } from '../../support/until';
import { FAULTY_SOLVER, problemThatMakesIt } from './faulty-solver';

const service = useService(
  { QUAYPLAN_SOLVER_MEMORY_MB: '64', QUAYPLAN_SOLVERS: '1', QUAYPLAN_LOG_LEVEL: 'silent' },
  { solverScript: FAULTY_SOLVER },
);

async function start(problem: any, timeLimitSeconds: number) {
  const client = service.client();
  const terminalId = await importTerminal(client, problem);
  return { client, id: await startRun(client, terminalId, { timeLimitSeconds }) };
}

const untilBestIsSaved = (id: string) =>
  until(
    async () => (await service.db.solveRun.findUniqueOrThrow({ where: { id } })).bestSoFar as any,
  );

test.each([
  ['overrun', 0.1, /overran its time limit/],
  ['hoard', 600, /ran out of memory/],
] as const)(
  'a thread made to %s is ended, and the run keeps its best',
  async (fault, limit, warning) => {
    const { client, id } = await start(problemThatMakesIt(fault), limit);
    expectWholeStream(await eventsOf(client, id), 'SUCCEEDED');
    const { schedule } = await readRun(client, id);
    expect(schedule.assignments).not.toHaveLength(0);
    expect(schedule.warnings.join()).toMatch(warning);
  },
);

test('a run whose thread is lost before any schedule fails with the reason', async () => {
  const { client, id } = await start(problemThatMakesIt('hoard early'), 600);
  expectWholeStream(await eventsOf(client, id), 'FAILED');
  expect(await readRun(client, id)).toEqual({
    state: 'FAILED',
    failureReason: 'The solver ran out of memory before it had a schedule.',
    schedule: null,
  });
});

test('cancelling answers with the final state and the best so far', async () => {
  const { client, id } = await start(hardProblem(), 600);
  const { ended } = watchRun(client, id);
  await untilBestIsSaved(id);

  const cancelled = await cancel(client, id);
  const events = await ended;
  expectWholeStream(events, 'CANCELLED');
  expect(cancelled).toEqual({ state: 'CANCELLED', schedule: { cost: events.at(-1).bestCost } });
  expect(await cancel(client, id)).toEqual(cancelled);
});

test('a worker whose run was given to another stops solving it, and leaves the job in place', async () => {
  const { client, id } = await start(hardProblem(), 600);
  await untilBestIsSaved(id);
  await Attempt.claim(service.db, id);

  const next = await start(quickProblem(), 60);
  expectWholeStream(await eventsOf(client, next.id), 'SUCCEEDED');
  expect(await readRun(client, id)).toMatchObject({ state: 'RUNNING', schedule: null });
  const jobs = await service.db.$queryRaw`
    SELECT last_error FROM graphile_worker._private_jobs WHERE payload ->> 'runId' = ${id}`;
  expect(jobs).toEqual([{ last_error: expect.stringContaining('given to another worker') }]);
});
