// Solves, drafts and studies that minimise a simulated cost.
import { createHash } from 'node:crypto';
import { collect } from '../../support/client';
import { until } from '../../support/until';
import { at, call, smallPort, START, usePort } from '../port';

const api = usePort();
const { load, one, read, refusal } = api;

const QUICK = { workLimit: 0.2, timeLimitSeconds: null };
const STUDY = `mutation ($input: StartStudyInput!) { startStudy(input: $input) { id } }`;
const SET_DRAFT = `mutation ($id: ID!, $input: AutoDraftInput) {
  setAutoDraft(terminalId: $id, input: $input) { objective distribution } }`;
const ESTIMATE = '{ value standardError }';
const COSTS = `{ plannedCost mean ${ESTIMATE} worst5Mean ${ESTIMATE} }`;

/**
 * CHEAP just fits in before DEAR, which is free if all goes to plan. But it overruns every other
 * time, and an hour of DEAR costs far more than letting CHEAP wait.
 */
const tightPort = () => ({
  ...smallPort(),
  calls: [
    call('CHEAP', 2, 6, { waitingCost: 1, delayCost: 1, carrier: 'Azure' }),
    call('DEAR', 6, 12, { waitingCost: 1000, delayCost: 1000 }),
  ],
});

/** The settings of a run, which is then cancelled. */
async function settingsOf(input: object) {
  const { id } = await one(START, { input });
  return one(`mutation { cancelSolve(id: "${id}") { objective distribution timeLimitSeconds } }`);
}

async function finishedStudy(input: object, fields: string) {
  const { id } = await one(STUDY, { input: { samples: 500, timeLimitSeconds: 1, ...input } });
  await collect(api.client().subscribe(`subscription { studyProgress(id: "${id}") { done } }`));
  return one(`{ study(id: "${id}") { id ${fields} } }`);
}

describe('a solve for the expected cost', () => {
  let terminalId: string;
  let id: string;
  beforeAll(async () => {
    terminalId = (await load(tightPort())).id;
    id = await api.solve(terminalId, {
      ...QUICK,
      objective: 'EXPECTED',
      distribution: 'TWO_POINT',
    });
    await api.publish(id);
  });

  test('is stored with its progress, and with figures that a simulation repeats', async () => {
    const { simulated, file, run, ...schedule } = await read(
      id,
      `status objective distribution file run { events { phase simulatedCost } }
      simulated { distribution samples seed plan ${COSTS} planned ${COSTS} gain ${ESTIMATE} }`,
    );
    expect(schedule).toEqual({
      status: 'FEASIBLE',
      objective: 'EXPECTED',
      distribution: 'TWO_POINT',
    });
    expect(await api.places(id)).toEqual({ DEAR: 'North 6', CHEAP: 'North 10' });
    const { plan, planned, gain, samples, seed } = simulated;
    expect([planned.plannedCost, plan.plannedCost]).toEqual([0, 16]);
    expect(gain.value).toBeCloseTo(planned.mean.value - plan.mean.value);
    expect(file).toMatchObject({
      objective: 'expected',
      simulated: { ...simulated, distribution: 'two-point' },
    });
    expect(run.events).toContainEqual({ phase: 'SIMULATION', simulatedCost: expect.any(Number) });
    expect(run.events.at(-1)).toEqual({ phase: 'DONE', simulatedCost: expect.any(Number) });

    const { simulation } = await read(
      id,
      `simulation(distribution: TWO_POINT, samples: ${samples}, seed: ${seed}) {
        value: worstMeanCost standardError: worstMeanCostStandardError }`,
    );
    expect(simulation).toEqual(plan.worst5Mean);
  });

  test('gives a re-plan its objective and the full time, unless that asks for another or cannot use it', async () => {
    const replan = (input: object) => settingsOf({ terminalId, replan: { now: at(1) }, ...input });
    const planned = { objective: 'PLANNED', distribution: null, timeLimitSeconds: 1 };
    expect(await replan({})).toEqual({
      objective: 'EXPECTED',
      distribution: 'TWO_POINT',
      timeLimitSeconds: 10,
    });
    expect(await replan({ objective: 'PLANNED' })).toEqual(planned);
    expect(await replan({ method: 'FCFS' })).toEqual(planned);
    expect(await settingsOf({ terminalId })).toEqual({ ...planned, timeLimitSeconds: 10 });
  });

  test.each([
    [{ objective: 'TAIL', method: 'FCFS' }, 'input.objective'],
    [{ distribution: 'UNIFORM', objective: 'PLANNED' }, 'input.distribution'],
  ])('is refused with %j, at once for drafts too', async (input, inputPath) => {
    const refused = { code: 'BAD_INPUT', inputPath };
    expect(await refusal(START, { input: { terminalId, ...input } })).toMatchObject(refused);
    expect(await refusal(SET_DRAFT, { id: terminalId, input })).toMatchObject(refused);
  });
});

test('an automatic draft has the objective that was asked for', async () => {
  const port = await load(tightPort());
  const wish = { objective: 'TAIL', distribution: 'UNIFORM' };
  const input = { ...QUICK, ...wish, threads: 1, debounceSeconds: 0, fromNow: false };
  expect(await one(SET_DRAFT, { id: port.id, input })).toEqual(wish);
  await api.updateCall(port.CHEAP, { workload: 199 });
  const drafts = async () =>
    (await api.terminal(port.id, 'schedules { nodes { objective distribution } }')).schedules.nodes;
  await until(async () => (await drafts()).length > 0);
  expect(await drafts()).toEqual([wish]);
});

test('a request without an objective hashes as in release 1.0, and one with it is another request', async () => {
  const { id: terminalId } = await load();
  const input = { terminalId, model: 'ROBUST', workLimit: 1, label: 'Monday', idempotencyKey: 'k' };
  const { id } = await one(START, { input });
  const text = `{"terminalId":"${terminalId}","label":"Monday","idempotencyKey":"k","model":"ROBUST","workLimit":1}`;
  const { requestHash } = await api.service.db.solveRun.findUniqueOrThrow({ where: { id } });
  expect(requestHash).toBe(createHash('sha256').update(text).digest('hex'));
  expect((await refusal(START, { input: { ...input, objective: 'TAIL' } })).code).toBe('CONFLICT');
});

describe('a study', () => {
  test('of the objectives recommends the plan that is cheapest on the draws', async () => {
    const { id: terminalId } = await load(tightPort());
    const { cases, recommendation, safest } = await finishedStudy(
      { terminalId, kind: 'OBJECTIVES', distribution: 'UNIFORM' },
      `cases { model objective run { objective distribution } simulation { meanCost worstMeanCost } }
      recommendation { sentence case { simulation { meanCost } } }
      safest: recommendation(prefers: TAIL) { case { simulation { worstMeanCost } } }`,
    );
    expect(
      cases.map(({ model, objective, run }) => [model, objective, run.objective, run.distribution]),
    ).toEqual([
      ...['DETERMINISTIC', 'STOCHASTIC', 'ROBUST'].map((model) => [
        model,
        'PLANNED',
        'PLANNED',
        null,
      ]),
      ...['EXPECTED', 'TAIL'].map((goal) => ['DETERMINISTIC', goal, goal, 'UNIFORM']),
    ]);
    const least = (figure: string) =>
      Math.min(...cases.map(({ simulation }) => simulation[figure]));
    expect(recommendation.case.simulation.meanCost).toBe(least('meanCost'));
    expect(recommendation.sentence).toContain(
      `it costs ${Math.round(least('meanCost'))} on average`,
    );
    expect(safest.case.simulation.worstMeanCost).toBe(least('worstMeanCost'));
  });

  test('of the objectives says when cases had no result, or no time to search on draws', async () => {
    const { id: terminalId } = await load(tightPort());
    const { recommendation, cases } = await finishedStudy(
      {
        terminalId,
        kind: 'OBJECTIVES',
        models: ['ROBUST'],
        confidence: 0.99,
        timeLimitSeconds: 1e-6,
      },
      'recommendation { sentence } cases { run { schedule { warnings } } }',
    );
    expect(recommendation.sentence).toMatch(/cases, 1 had no result.*cases, 2 had too little time/);
    expect(cases[2].run.schedule.warnings).toContainEqual(
      expect.stringMatching(/before its search on draws|overran/),
    );
  });

  test('that was stored without the newer figures still reads, with null for them', async () => {
    const input = { terminalId: (await load()).id, kind: 'MODELS', models: ['DETERMINISTIC'] };
    const { id: studyId } = await finishedStudy(input, '');
    const risk = {
      call: 'A',
      withinProfile: 1,
      onTime: 1,
      byEtd: 1,
      meanDelayHours: 0,
      meanCost: 5,
    };
    const simulation = {
      ...{
        distribution: 'normal',
        samples: 1,
        seed: 1,
        plannedCost: 5,
        calls: [risk],
        warnings: [],
      },
      cost: { mean: 5, p95: 5, worst5Mean: 5, histogram: [] },
    };
    await api.service.db.studyCase.updateMany({ where: { studyId }, data: { simulation } });
    const added =
      'berthsOnTime coversLateness meanLateHours meanTerminalDelayHours meanLatenessCost';
    const { cases, recommendation } =
      await one(`{ study(id: "${studyId}") { recommendation { sentence }
      cases { simulation { meanCost meanCostStandardError calls { ${added} } } } } }`);
    expect(recommendation).toBeNull();
    expect(cases[0].simulation).toEqual({
      meanCost: 5,
      meanCostStandardError: null,
      calls: [Object.fromEntries(added.split(' ').map((name) => [name, null]))],
    });
  });
});
