import { collect } from '../../support/client';
import { until } from '../../support/until';
import { at, call, PROGRESS, smallPort, START, usePort } from '../port';

const api = usePort();
const { load, one, read, refusal, solve } = api;

const run = (id: string, fields: string) =>
  one(`query ($id: ID!) { solveRun(id: $id) { ${fields} } }`, { id });

/** Too congested to be proved, so it runs until it is stopped. */
function congested() {
  const calls = Array.from({ length: 60 }, (_, n) =>
    call(`C${n}`, n % 17, 20 + (n % 13), {
      ...{ workload: 150 + ((n * 137) % 400), minCranes: 1 + (n % 2), maxCranes: 3 },
      ...{ waitingCost: 11 + ((n * 7) % 31), delayCost: 23 + ((n * 11) % 47) },
    }),
  );
  const berths = ['A', 'B', 'C'].map((name) => ({ name }));
  return { ...smallPort({ berths }), horizon: { start: at(0), end: at(400) }, calls };
}

describe('startSolve', () => {
  it('plans a past week, streams its convergence, and keeps that as history', async () => {
    const { id: terminalId } = await load();
    const started = await one(START, { input: { terminalId, threads: 1 } });
    expect(started.state).toBe('QUEUED');

    const results = await collect(api.client().subscribe(PROGRESS, { runId: started.id }));
    const events = results.map(({ data }) => data.solveProgress);
    expect(events.map(({ sequence }) => sequence)).toEqual(events.map((_, index) => index + 1));
    expect(events.at(-1)).toMatchObject({ state: 'SUCCEEDED', bestCost: 80, lowerBound: 80 });

    const stored = await run(
      started.id,
      `kind model from to latestEvent { sequence } events { sequence state bestCost lowerBound }
       schedule { id status cost }`,
    );
    expect(stored).toMatchObject({
      kind: 'PLAN',
      model: 'DETERMINISTIC',
      from: at(0),
      to: at(72),
      events,
    });
    expect(stored.latestEvent.sequence).toBe(events.length);
    expect(stored.schedule).toMatchObject({ status: 'OPTIMAL', cost: 80 });
    expect(await api.places(stored.schedule.id)).toEqual({
      'ALBA-1': 'North 2',
      'BORA-1': 'North 6',
      'CORA-1': 'South 28',
    });

    const resumed = await collect(
      api.client().subscribe(PROGRESS, { runId: started.id, after: 2 }, 'sse'),
    );
    expect(resumed).toEqual(results.slice(2));
  });

  it('hands its settings to the solver', async () => {
    const { id } = await load();
    const input = { model: 'UNIMODAL', confidence: 0.95, method: 'FCFS', slotMinutes: 30, seed: 7 };
    const schedule = await read(
      await solve(id, { ...input, timeLimitSeconds: null, workLimit: 5 }),
      'model confidence method slotMinutes run { timeLimitSeconds } assignments { cranes }',
    );
    expect(schedule).toMatchObject({
      model: 'UNIMODAL',
      confidence: 0.95,
      method: 'FCFS',
      slotMinutes: 30,
    });
    expect(schedule.run.timeLimitSeconds).toBeNull();
    // 200 moves at 25 − 2.809 × 5 an hour, with two cranes, take 18.3 half-hours.
    expect(schedule.assignments[0].cranes).toHaveLength(19);
  });

  it('fits a horizon to a congested queue, from a whole hour', async () => {
    const { id } = await load({ ...smallPort(), calls: [] });
    const calls = Array.from({ length: 12 }, (_, n) =>
      call(`Q${n}`, 100.4, 110, { workload: 1000 }),
    );
    await one(
      `mutation ($id: ID!, $calls: [CallUpsertInput!]!) { upsertCalls(terminalId: $id, calls: $calls) { __typename } }`,
      { id, calls },
    );
    const schedule = await read(
      await solve(id, { model: 'ROBUST', method: 'FCFS' }),
      'from served',
    );
    expect(schedule).toEqual({ from: at(100), served: 12 });
  });

  it('names the calls that stretch the horizon too far, which stops no pin', async () => {
    const problem = smallPort();
    problem.calls.push(call('DORA-1', 2, 6));
    const port = await load(problem);
    const [autumn, stray] = ['2026-11-02T22:00:00Z', '2027-07-02T22:00:00Z'];
    await api.updateCall(port['DORA-1'], { eta: autumn, etd: autumn });
    await api.updateCall(port['CORA-1'], { eta: stray, etd: stray });
    const input = { terminalId: port.id, slotMinutes: 15 };
    expect(await refusal(START, { input })).toMatchObject({
      code: 'LIMIT_EXCEEDED',
      message: expect.stringContaining('to "CORA-1" on 2027-07-02 22:00'),
    });
    await api.updateCall(port['BORA-1'], { pin: { berthing: at(3) } });
    expect(await api.places(await solve(port.id, { to: at(72) }))).toEqual({
      'BORA-1': 'North 3',
      'ALBA-1': 'North 7',
    });
  });

  it('names a call that is at fault by its reference', async () => {
    const port = await load();
    await api.updateCall(port['BORA-1'], { confidence: 0.99 });
    const { message } = await refusal(START, { input: { terminalId: port.id, model: 'ROBUST' } });
    expect(message).toMatch(/leaves no crane rate.*the call "BORA-1"/);
  });

  it('gives one run for one key, also to concurrent requests, and refuses the key for another request', async () => {
    const input = { terminalId: (await load()).id, idempotencyKey: 'monday' };
    const runs = await Promise.all(Array.from({ length: 6 }, () => one(START, { input })));
    expect(new Set(runs.map(({ id }) => id)).size).toBe(1);
    expect(await refusal(START, { input: { ...input, model: 'ROBUST' } })).toMatchObject({
      code: 'CONFLICT',
      inputPath: 'input.idempotencyKey',
    });
  });

  it.each([
    [{ confidence: 1 }, 'BAD_INPUT', /confidence must be less than 1/],
    [{ model: 'ROBUST', confidence: 0.99 }, 'BAD_INPUT', /0\.9615/],
    [{ slotMinutes: 20 }, 'BAD_INPUT', /slotMinutes must be 15 or 30 or 60/],
    [{ timeLimitSeconds: 0 }, 'BAD_INPUT', /timeLimitSeconds must be more than 0/],
    [{ from: at(9), to: at(8) }, 'BAD_INPUT', /to is not after the start/],
    [{ to: '3026-01-01T00:00:00Z' }, 'LIMIT_EXCEEDED', /slots, and the limit is/],
    [{ replan: { freezeHours: -1 } }, 'BAD_INPUT', /replan.freezeHours must be at least 0/],
    [{ replan: { baselineId: 'none' } }, 'NOT_FOUND', /no schedule/],
    [{ terminalId: 'none' }, 'NOT_FOUND', /no terminal/],
  ])('refuses %j and stores nothing', async (input, code, message) => {
    const { id: terminalId } = await load();
    expect(await refusal(START, { input: { terminalId, ...input } })).toMatchObject({
      code,
      message: expect.stringMatching(message),
    });
    expect(await api.service.db.solveRun.count({ where: { terminalId } })).toBe(0);
  });
});

describe('solveProgress', () => {
  it.each([
    [{ runId: 'none' }, 'NOT_FOUND'],
    [{ runId: 'none', after: -1 }, 'BAD_INPUT'],
  ])('refuses %j before it listens', async (variables, code) => {
    const [{ errors }] = await collect(api.client().subscribe(PROGRESS, variables));
    expect(errors?.[0].extensions.code).toBe(code);
  });
});

describe('cancelSolve', () => {
  const cancel = (id: string) =>
    one(`mutation ($id: ID!) { cancelSolve(id: $id) { state schedule { status served } } }`, {
      id,
    });

  it('keeps the best schedule of a running solve, ends a queued one, and audits both', async () => {
    const input = { terminalId: (await load(congested())).id, threads: 1, timeLimitSeconds: 100 };
    const running = await one(START, { input });
    await until(
      async () => (await run(running.id, 'latestEvent { served }')).latestEvent.served === 60,
    );
    const queued = await one(START, { input });

    expect(await cancel(queued.id)).toEqual({ state: 'CANCELLED', schedule: null });
    expect(await cancel(running.id)).toEqual({
      state: 'CANCELLED',
      schedule: { status: 'FEASIBLE', served: 60 },
    });
    const trail = await api.service.db.auditEntry.findMany({
      where: { subjectId: running.id },
      orderBy: { id: 'asc' },
    });
    expect(trail.map(({ action }) => action)).toEqual(['STARTED', 'CANCELLED']);
  });

  it('leaves a finished run as it is', async () => {
    const { run } = await read(await solve((await load()).id), 'run { id }');
    expect((await cancel(run.id)).state).toBe('SUCCEEDED');
  });
});

describe('a terminal’s runs', () => {
  it('are paged newest first, as are its schedules', async () => {
    const { id } = await load();
    for (const label of ['first', 'second', 'third']) await solve(id, { label });
    const page = (after: string | null) =>
      api.terminal(
        id,
        `solveRuns(first: 2, after: ${JSON.stringify(after)}) { totalCount nodes { label } pageInfo { endCursor hasNextPage } }
         schedules(first: 1) { totalCount nodes { run { label } } }
         failed: solveRuns(states: [FAILED]) { totalCount }`,
      );
    const { solveRuns, schedules, failed } = await page(null);
    expect(solveRuns).toMatchObject({
      totalCount: 3,
      nodes: [{ label: 'third' }, { label: 'second' }],
    });
    expect(schedules).toEqual({ totalCount: 3, nodes: [{ run: { label: 'third' } }] });
    expect(failed.totalCount).toBe(0);
    expect((await page(solveRuns.pageInfo.endCursor)).solveRuns).toMatchObject({
      nodes: [{ label: 'first' }],
      pageInfo: { hasNextPage: false },
    });
  });

  it('are followed to their final state, without earlier runs or another terminal’s', async () => {
    const [port, other] = [await load(), await load()];
    await solve(port.id, { label: 'earlier' });
    const runs = api.follow(
      `subscription ($id: ID!) { runChanged(terminalId: $id) { label state schedule { cost } } }`,
      { id: port.id },
    );
    await api.service.subscribers(1);
    await solve(other.id, { label: 'elsewhere' });
    await solve(port.id, { label: 'watched' });

    const seen = [await runs.next()];
    while (seen.at(-1).state !== 'SUCCEEDED') seen.push(await runs.next());
    await runs.stream.return();
    expect(seen.every(({ label }) => label === 'watched')).toBe(true);
    expect(new Set(seen.map(({ state }) => state)).size).toBe(seen.length);
    expect(seen.at(-1).schedule).toEqual({ cost: 80 });
  });

  it('are followed until the terminal is removed', async () => {
    const { id } = await load();
    await api.service.subscribers(0);
    const { stream } = api.follow(`subscription { runChanged(terminalId: "${id}") { id } }`, {});
    await api.service.subscribers(1);
    await one(`mutation { deleteTerminal(id: "${id}") }`);
    expect(await collect(stream)).toEqual([]);
  });
});

describe('a study', () => {
  const STUDY = `mutation ($input: StartStudyInput!) { startStudy(input: $input) { id total } }`;
  const FIELDS = `completed done cases { model confidence workloadFactor error
    run { state schedule { cost publishable } } simulation { samples plannedCost calls { withinProfile } } }`;
  async function progress(id: string) {
    const stream = api
      .client()
      .subscribe(`subscription ($id: ID!) { studyProgress(id: $id) { ${FIELDS} } }`, { id });
    return (await collect(stream)).map(({ data }) => data.studyProgress);
  }

  it('solves and simulates each case, streams its progress, and keeps the results apart from plans', async () => {
    const { id: terminalId } = await load();
    const input = {
      terminalId,
      kind: 'WORKLOAD',
      models: ['DETERMINISTIC'],
      workloadFactors: [0.5, 1],
      samples: 500,
      idempotencyKey: 'k',
    };
    const study = await one(STUDY, { input });
    const steps = await progress(study.id);
    const counts = steps.map(({ completed }) => completed);
    expect(counts).toEqual(counts.toSorted());
    // With half the work, BORA-1 waits one hour and is not late.
    expect(steps.at(-1)).toMatchObject({
      completed: 2,
      done: true,
      cases: [40, 80].map((cost) => ({
        run: { schedule: { cost, publishable: false } },
        simulation: { samples: 500, plannedCost: cost },
      })),
    });
    expect(await one(STUDY, { input })).toEqual(study);
    expect(
      await api.terminal(terminalId, `studies { nodes { ${FIELDS} } } schedules { totalCount }`),
    ).toEqual({
      studies: { nodes: [steps.at(-1)] },
      schedules: { totalCount: 0 },
    });
  });

  it('reports a confidence that leaves no rate as that case’s result', async () => {
    const input = {
      terminalId: (await load()).id,
      kind: 'CONFIDENCE',
      models: ['ROBUST'],
      samples: 500,
    };
    const { id } = await one(STUDY, { input: { ...input, confidences: [0.8, 0.99] } });
    const [kept, hopeless] = (await progress(id)).at(-1).cases;
    expect(kept.simulation.calls[0].withinProfile).toBeGreaterThan(0.9);
    expect(hopeless).toMatchObject({ run: null, error: expect.stringContaining('0.9615') });
    expect(await refusal(STUDY, { input: { ...input, confidences: [0.99] } })).toMatchObject({
      code: 'BAD_INPUT',
    });
  });

  it('ends when it is cancelled', async () => {
    const input = {
      terminalId: (await load(congested())).id,
      kind: 'MODELS',
      timeLimitSeconds: 100,
      samples: 10,
    };
    const { id } = await one(STUDY, { input });
    await one(`mutation ($id: ID!) { cancelStudy(id: $id) { id } }`, { id });
    const { cases } = (await progress(id)).at(-1);
    expect(cases.map(({ run }) => run.state)).toEqual(['CANCELLED', 'CANCELLED', 'CANCELLED']);
    expect(cases[2].error).toMatch(/cancelled before it had a schedule/);
  });
});
