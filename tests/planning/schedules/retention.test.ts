import { SERVICE } from '../../../src/planning/access/caller';
import { publishSchedule } from '../../../src/planning/publishing/publish';
import { pruneDrafts } from '../../../src/planning/schedules/retention';
import { lockTerminal } from '../../../src/planning/storage/lock';
import { readSettings } from '../../../src/server/settings';
import { at, harbour } from '../../resolvers/harbour';
import { collect } from '../../support/client';
import { startTestService, useService } from '../../support/service';
import { eventsOf, importTerminal, readRun, startRun } from '../../support/solves';
import { until } from '../../support/until';

const service = useService();
const one = async (operation: string): Promise<any> =>
  Object.values(await service.client().data(operation))[0];
const publish = (id) => one(`mutation { publishSchedule(input: { scheduleId: "${id}" }) { id } }`);

async function newTerminal() {
  const terminalId = await importTerminal(service.client(), harbour());
  return {
    terminalId,
    async solve(input = {}): Promise<string> {
      const runId = await startRun(service.client(), terminalId, { method: 'FCFS', ...input });
      await eventsOf(service.client(), runId);
      return (await readRun(service.client(), runId)).schedule.id;
    },
    /** Makes all its finished runs ten days old. */
    age: () => service.db.$executeRaw`
      UPDATE "SolveRun" SET "finishedAt" = "finishedAt" - interval '10 days' WHERE "terminalId" = ${terminalId}`,
    async schedules(): Promise<string[]> {
      const { schedules } = await one(`{ terminal(id: "${terminalId}") {
        schedules(kinds: [PLAN, REPLAN, WHAT_IF]) { nodes { id run { id } assignments { id } } } } }`);
      return schedules.nodes.map(({ id }) => id).sort();
    },
  };
}

async function editByHand(scheduleId: string, hour: number): Promise<string> {
  const moves = `[{ call: "B", berthing: "${at(hour)}" }]`;
  const input = `{ scheduleId: "${scheduleId}", moves: ${moves} }`;
  return (await one(`mutation { savePlan(input: ${input}) { id } }`)).id;
}

test('old drafts and what-ifs go, and all that was published, studied or built on stays', async () => {
  const { terminalId, solve, age, schedules } = await newTerminal();
  const [replaced, draft, solved] = [await solve(), await solve(), await solve()];
  await publish(replaced);
  const edit = await editByHand(solved, 20);
  const inForce = await editByHand(edit, 22);
  await publish(inForce);
  const abandoned = await editByHand(draft, 20);
  const study = await one(`mutation { startStudy(input: {
    terminalId: "${terminalId}", kind: MODELS, models: [DETERMINISTIC], samples: 10 }) { id } }`);
  await collect(
    service.client().subscribe(`subscription { studyProgress(id: "${study.id}") { done } }`),
  );
  const newest = await solve();
  const whatIf = await solve({ overrides: { extraCranes: 1 } });
  await age();
  const recent = await solve({ overrides: { extraCranes: 2 } });
  // This also fills the service's caches.
  expect(await schedules()).toEqual(expect.arrayContaining([draft, abandoned, whatIf]));

  expect(await pruneDrafts(service.db, 11)).toBe(0);
  expect(await pruneDrafts(service.db, 9)).toBe(3);
  expect(await schedules()).toEqual([replaced, solved, edit, inForce, newest, recent].sort());
  const { cases } = await one(
    `{ study(id: "${study.id}") { cases { run { schedule { served } } } } }`,
  );
  expect(cases).toEqual([{ run: { schedule: { served: 2 } } }]);

  expect(await one(`{ schedule(id: "${draft}") { id } }`)).toBeNull();
  const trail = await one(`{ auditTrail(subjectId: "${abandoned}") { nodes { label } } }`);
  expect(trail.nodes).toEqual([{ label: 'Edited by hand' }]);
  for (const operation of [
    `{ compareSchedules(beforeId: "${draft}", afterId: "${newest}") { unchanged } }`,
    `{ exportSchedule(id: "${draft}", format: CSV) { fileName } }`,
    `mutation { startSolve(input: { terminalId: "${terminalId}", addsTo: "${whatIf}" }) { id } }`,
  ]) {
    await expect(one(operation)).rejects.toThrow('NOT_FOUND');
  }
});

describe('publishing a draft and pruning it at the same time', () => {
  /** Does `work` under the terminal's lock, once `rival` has begun and waits for that lock. */
  async function aheadOf(terminalId: string, rival: () => Promise<unknown>, work) {
    let outcome!: Promise<unknown>;
    await service.db.$transaction(async (tx) => {
      await lockTerminal(tx, SERVICE, terminalId);
      outcome = rival().catch((error) => error.code);
      await until(
        () => service.db.$executeRaw`
          SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`,
      );
      await work(tx);
    });
    return outcome;
  }

  test('keeps it if the publication is first, and refuses that if it is second', async () => {
    const { terminalId, solve, age, schedules } = await newTerminal();
    const [first, second, newest] = [await solve(), await solve(), await solve()];
    const publishIn = (scheduleId: string) => (tx) => publishSchedule(tx, SERVICE, { scheduleId });
    const remove = (tx) => tx.solveRun.deleteMany({ where: { schedule: { id: second } } });
    const late = () => service.db.$transaction(publishIn(second));
    expect(await aheadOf(terminalId, late, remove)).toBe('NOT_FOUND');

    await age();
    await aheadOf(terminalId, () => pruneDrafts(service.db, 9), publishIn(first));
    expect(await schedules()).toEqual([first, newest]);
  });
});

test('a worker prunes only if told to, and a queued re-plan outlives its baseline', async () => {
  expect(readSettings({}).worker.keepDraftsDays).toBeUndefined();
  const { terminalId, solve, age } = await newTerminal();
  const baselineId = await solve();
  await solve();
  await age();
  await service.stop();

  const environment = { DATABASE_URL: service.databaseUrl, QUAYPLAN_KEEP_DRAFTS_DAYS: '9' };
  const idle = await startTestService(environment, { worker: false });
  const runId = await startRun(idle.client(), terminalId, { replan: { baselineId, now: at(0) } });
  await idle.stop();
  Object.assign(service, await startTestService(environment));
  await until(async () => !(await one(`{ schedule(id: "${baselineId}") { id } }`)));
  await eventsOf(service.client(), runId);
  const { schedule } = await one(`{ solveRun(id: "${runId}") { schedule { served problem } } }`);
  expect(schedule).toMatchObject({ served: 2, problem: { replan: { published: { length: 2 } } } });
});
