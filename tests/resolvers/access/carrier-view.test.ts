// What a carrier's key sees and may change, as calls and settings change after a plan is made.
import { call, usePort } from '../port';

const api = usePort();
const { load, publish, published, solve, updateCall, updateTerminal } = api;

const fleetOf = (carrier: string) => api.key({ role: 'FLEET', carrier });
const ids = ({ nodes }) => nodes.map(({ id }) => id);

/** The schedules that a key finds, in lists, through runs and by id. These must agree. */
async function schedulesSeen(key, terminalId: string, all: string[]) {
  const kinds = 'kinds: [PLAN, REPLAN, WHAT_IF, STUDY]';
  const { schedules, solveRuns } = await key.terminal(
    terminalId,
    `schedules(${kinds}) { nodes { id } } solveRuns(${kinds}) { nodes { schedule { id } } }`,
  );
  const seen = ids(schedules).sort();
  expect(solveRuns.nodes.map(({ schedule }) => schedule.id).sort()).toEqual(seen);
  for (const id of all) {
    const { run } = await api.read(id, 'run { id }');
    const { data } = await key
      .client()
      .request(
        `query ($id: ID!, $runId: ID!) { schedule(id: $id) { id } solveRun(id: $runId) { id } }`,
        { id, runId: run.id },
      );
    expect([data?.schedule, data?.solveRun].map(Boolean)).toEqual(Array(2).fill(seen.includes(id)));
  }
  return seen;
}

test('what-ifs are never shown to a carrier, and drafts only unless the terminal hides them', async () => {
  const port = await published();
  const draft = await solve(port.id);
  const whatIf = await solve(port.id, { overrides: { extraCranes: -2 } });
  const all = [port.scheduleId, draft, whatIf];
  const azure = await fleetOf('Azure');
  expect(await schedulesSeen(azure, port.id, all)).toEqual([port.scheduleId, draft]);
  const COMPARE = `query ($a: ID!, $b: ID!) { compareSchedules(beforeId: $a, afterId: $b) { moves { reference } } }`;
  expect((await azure.refusal(COMPARE, { a: draft, b: whatIf })).code).toBe('NOT_FOUND');
  const EXPORT = `query ($id: ID!) { exportSchedule(id: $id, format: CSV) { __typename } }`;
  expect((await azure.refusal(EXPORT, { id: whatIf })).code).toBe('NOT_FOUND');

  await updateTerminal(port.id, { draftsHiddenFromCarriers: true });
  expect(await schedulesSeen(azure, port.id, all)).toEqual([port.scheduleId]);
  await publish(draft);
  expect(await schedulesSeen(azure, port.id, all)).toEqual([port.scheduleId, draft]);
  expect(await schedulesSeen(await api.key({ role: 'VIEWER' }), port.id, all)).toEqual(all);
});

test('a stay follows its call to another carrier, also for those who follow the plan', async () => {
  const port = await published();
  const [azure, brine] = [await fleetOf('Azure'), await fleetOf('Brine')];
  const STAYS = 'assignments { call { reference carrier } }';
  const follow = (key) =>
    key.follow(`subscription ($id: ID!) { publishedPlan(terminalId: $id) { ${STAYS} } }`, {
      id: port.id,
    });
  const names = ({ assignments }) =>
    assignments.map(({ call }) => `${call.reference} ${call.carrier}`);
  const [before, after] = [follow(azure), follow(brine)];
  expect(names(await before.next())).toEqual(['ALBA-1 Azure', 'CORA-1 Azure']);
  expect(names(await after.next())).toEqual(['BORA-1 Brine']);

  await updateCall(port['ALBA-1'], { carrier: 'Brine' });
  expect(names(await before.next())).toEqual(['CORA-1 Azure']);
  expect(names(await after.next())).toEqual(['ALBA-1 Brine', 'BORA-1 Brine']);
  const whole = `${STAYS} problem freshness { changes { name message } }`;
  expect(JSON.stringify(await azure.read(port.scheduleId, whole))).not.toMatch(/ALBA|Brine/);
  expect(JSON.stringify(await brine.read(port.scheduleId, whole))).not.toMatch(/CORA|Azure/);
  await Promise.all([before.stream.return(), after.stream.return()]);
});

describe('a carrier’s priority and costs', () => {
  const UPDATE = `mutation ($id: ID!, $input: CallPatch!) { updateCall(id: $id, input: $input) { id } }`;
  const CREATE = `mutation ($id: ID!, $input: CallInput!) { createCall(terminalId: $id, input: $input) { waitingCost delayCost } }`;

  test('are a planner’s, the costs only once the terminal reserves them', async () => {
    const [port, brine] = [await load(), await fleetOf('Brine')];
    const change = (input: object) => brine.refusal(UPDATE, { id: port['BORA-1'], input });
    expect(await change({ priority: 9 })).toMatchObject({ code: 'FORBIDDEN' });
    expect(await change({ waitingCost: 11 })).toBeUndefined();

    await updateTerminal(port.id, { costsReservedToPlanners: true });
    for (const field of ['priority', 'waitingCost', 'delayCost']) {
      expect(await change({ [field]: 999 })).toMatchObject({
        code: 'FORBIDDEN',
        inputPath: `input.${field}`,
      });
    }
    expect(await change({ waitingCost: 11, workload: 250 })).toBeUndefined();
    await updateCall(port['BORA-1'], { waitingCost: 999 });
  });

  test('are the terminal’s own on a new call, when they are reserved', async () => {
    const [port, brine] = [await load(), await fleetOf('Brine')];
    const input = call('NEW', 30, 40, { waitingCost: undefined, delayCost: undefined });
    expect(await brine.refusal(CREATE, { id: port.id, input })).toMatchObject({
      code: 'BAD_INPUT',
      inputPath: 'input.waitingCost',
    });
    await updateTerminal(port.id, { costsReservedToPlanners: true });
    expect((await brine.refusal(CREATE, { id: port.id, input })).message).toContain(
      'importDefaults',
    );

    await updateTerminal(port.id, { importDefaults: { waitingCost: 7, delayCost: 8 } });
    expect(
      await brine.refusal(CREATE, { id: port.id, input: { ...input, delayCost: 900 } }),
    ).toMatchObject({
      code: 'FORBIDDEN',
      inputPath: 'input.delayCost',
    });
    expect(await brine.one(CREATE, { id: port.id, input })).toEqual({
      waitingCost: 7,
      delayCost: 8,
    });
  });
});
