import { readFileSync } from 'node:fs';
import { collect, dataOf } from '../../support/client';
import { until } from '../../support/until';
import { ALBA, at, BORA, call, PUBLISH, smallPort, START, usePort } from './port';

const api = usePort();
const { load, one, places, publish, published, read, recordActuals, refusal, solve, updateCall } =
  api;

const createCall = (id: string, input: object) =>
  one(
    `mutation ($id: ID!, $input: CallInput!) { createCall(terminalId: $id, input: $input) { id } }`,
    { id, input },
  );
const close = (id: string, from: number, to: number) =>
  one(
    `mutation ($id: ID!) { createClosure(berthId: $id, input: { from: "${at(from)}", to: "${at(to)}" }) { id } }`,
    { id },
  );

describe('publishing', () => {
  it('keeps one plan in force, and its history', async () => {
    const { id } = await load();
    const [first, second] = [await solve(id), await solve(id)];
    expect(await api.terminal(id, 'publishedPlan { id }')).toEqual({ publishedPlan: null });
    await publish(first, { note: 'Monday', replaces: 0 });
    expect(await refusal(PUBLISH, { input: { scheduleId: second, replaces: 0 } })).toMatchObject({
      code: 'STALE_VERSION',
    });
    await Promise.all([publish(second), publish(second)]);

    expect(
      await api.terminal(
        id,
        'publishedSchedule { id } publications { nodes { number note schedule { id published } } }',
      ),
    ).toEqual({
      publishedSchedule: { id: second },
      publications: {
        nodes: [
          { number: 2, note: null, schedule: { id: second, published: true } },
          { number: 1, note: 'Monday', schedule: { id: first, published: false } },
        ],
      },
    });
    expect(
      await one(
        `{ publishedPlan(terminalId: "${id}", imo: "${BORA}") { assignments { berthing } } }`,
      ),
    ).toEqual({
      assignments: [{ berthing: at(6) }],
    });
  });

  it('refuses a draft that later changes have made invalid, unless told otherwise', async () => {
    const port = await load();
    const scheduleId = await solve(port.id);
    await close(port.North, 0, 3);
    expect(await refusal(PUBLISH, { input: { scheduleId } })).toMatchObject({
      code: 'CONFLICT',
      message: expect.stringContaining('ALBA-1'),
    });
    expect((await publish(scheduleId, { evenIfInvalid: true })).number).toBe(1);
  });

  it('queues the webhooks of a finished run and of a publication', async () => {
    const { id: terminalId } = await load();
    const { db, url } = api.service;
    const events = ['RUN_FINISHED', 'SCHEDULE_PUBLISHED'] as const;
    const { id: webhookId } = await db.webhook.create({
      data: { terminalId, url: `${url}/healthz`, secret: 'whsec_dGVzdA==', events: [...events] },
    });
    const scheduleId = await solve(terminalId);
    await publish(scheduleId);
    const deliveries = await db.webhookDelivery.findMany({
      where: { webhookId },
      orderBy: { id: 'asc' },
    });
    expect(deliveries.map(({ event, body }) => [event, JSON.parse(body).data.scheduleId])).toEqual(
      events.map((event) => [event, scheduleId]),
    );
  });

  it('is followed by all, and for one vessel only when that vessel is concerned', async () => {
    const port = await published();
    const follow = (imo?: string) =>
      api.follow(
        `subscription ($id: ID!, $imo: String) { publishedPlan(terminalId: $id, imo: $imo) {
          number freshness { stale } assignments { berthing } } }`,
        { id: port.id, imo },
      );
    const [all, alba] = [follow(), follow(ALBA)];
    expect(await all.next()).toMatchObject({ number: 1, freshness: { stale: false } });
    expect(await alba.next()).toMatchObject({ number: 1, assignments: [{ berthing: at(2) }] });

    await updateCall(port['BORA-1'], { eta: at(8) });
    expect(await all.next()).toMatchObject({ number: 1, freshness: { stale: true } });
    await publish(await solve(port.id));
    expect(await all.next()).toMatchObject({ number: 2, freshness: { stale: false } });
    await close(port.North, 0, 3);
    expect(await alba.next()).toMatchObject({ number: 2, freshness: { stale: true } });

    await one(`mutation ($id: ID!) { deleteTerminal(id: $id) }`, port);
    expect((await alba.stream.next()).done).toBe(true);
    await all.stream.return();
  });
});

describe('a published plan', () => {
  async function after(change: (port) => Promise<unknown>) {
    const port = await published();
    await change(port);
    const { freshness } = await read(
      port.scheduleId,
      'freshness { stale valid changes { subject name action fields message } violations { rule calls } }',
    );
    expect([freshness.stale, freshness.valid]).toEqual([
      freshness.changes.length > 0,
      freshness.violations.length === 0,
    ]);
    return {
      ...freshness,
      changed: freshness.changes.map(({ subject, name, action, fields }) =>
        [subject, name, action, ...fields].join(' '),
      ),
      broken: freshness.violations.map(({ rule, calls }) => [rule, ...calls].join(' ')),
    };
  }

  it('is made invalid by a late ship, and says so in words', async () => {
    const { changes, broken } = await after((port) => updateCall(port['ALBA-1'], { eta: at(4) }));
    expect(changes[0].message).toBe(
      'Call ALBA-1: eta was 2026-03-02 02:00 and is 2026-03-02 04:00.',
    );
    expect(broken).toEqual(['ARRIVAL ALBA-1']);
  });

  it.each<[string, (port) => Promise<unknown>, string[], string[]]>([
    [
      'a delay that it absorbs',
      (port) => updateCall(port['BORA-1'], { eta: at(5) }),
      ['CALL BORA-1 CHANGED eta'],
      [],
    ],
    [
      'a new call',
      (port) => createCall(port.id, call('DORA-1', 30, 40)),
      ['CALL DORA-1 ADDED'],
      [],
    ],
    [
      'a cancelled call',
      (port) => updateCall(port['ALBA-1'], { status: 'CANCELLED' }),
      ['CALL ALBA-1 REMOVED'],
      [],
    ],
    [
      'a renamed berth',
      (port) => api.updateBerth(port.North, { name: 'Pier 1' }),
      ['BERTH Pier 1 CHANGED name'],
      [],
    ],
    [
      'a closure',
      (port) => close(port.North, 7, 8),
      ['BERTH North CHANGED closures'],
      ['BERTH BORA-1'],
    ],
    [
      'a shallower channel',
      (port) => api.updateTerminal(port.id, { channelDepth: 11.5 }),
      ['TERMINAL Small port CHANGED channelDepth'],
      ['TIDE CORA-1'],
    ],
    [
      'a lower tide',
      (port) =>
        one(
          `mutation ($id: ID!) { setTideReadings(terminalId: $id, readings: [{ time: "${at(28)}", height: 1 }]) }`,
          port,
        ),
      ['TIDE Small port CHANGED tide'],
      ['TIDE CORA-1'],
    ],
    [
      'a vessel that berthed late',
      (port) => recordActuals(port['ALBA-1'], { berth: 'North', berthing: at(4) }),
      ['CALL ALBA-1 CHANGED status actualBerth actualBerthing'],
      ['ALONGSIDE ALBA-1'],
    ],
    [
      'a vessel that left late',
      (port) =>
        recordActuals(port['ALBA-1'], { berth: 'North', berthing: at(2), departure: at(8) }),
      ['CALL ALBA-1 CHANGED status actualBerth actualBerthing actualDeparture'],
      ['BERTH ALBA-1 BORA-1'],
    ],
  ])('names %s', async (_, change, changed, broken) => {
    expect(await after(change)).toMatchObject({ changed, broken });
  });

  it('stays fresh through an undone change, changes beyond its horizon, and progress as planned', async () => {
    const { changed } = await after(async (port) => {
      await updateCall(port['CORA-1'], { eta: at(30) });
      await updateCall(port['CORA-1'], { eta: at(22) });
      await createCall(port.id, call('NEXT-WEEK', 200, 210));
      await close(port.North, 100, 110);
      await recordActuals(port['ALBA-1'], {
        berth: 'North',
        berthing: at(2.2),
        departure: at(6.1),
        craneHours: 8,
      });
      await recordActuals(port['BORA-1'], { berth: 'North', berthing: at(6.3) });
    });
    expect(changed).toEqual([]);
  });
});

describe('a re-plan', () => {
  const replan = (port, terms: object, input = {}) => solve(port.id, { replan: terms, ...input });

  it('keeps a vessel alongside where it is, and plans nothing before now', async () => {
    const port = await published();
    await recordActuals(port['BORA-1'], { berth: 'North', berthing: at(3.25), workRemaining: 100 });
    const id = await replan(port, { now: at(4.5) });
    expect(await places(id)).toMatchObject({ 'BORA-1': 'North 3.25', 'ALBA-1': 'North 7' });
    expect(
      await read(
        id,
        'kind setting { now } freshness { stale } assignments(reference: "BORA-1") { alongside handlingStart }',
      ),
    ).toEqual({
      kind: 'REPLAN',
      setting: { now: at(4.5) },
      freshness: { stale: false },
      assignments: [{ alongside: true, handlingStart: at(5) }],
    });
  });

  it('holds the buffer of a vessel that has just left', async () => {
    const port = await published(smallPort({ bufferMinutes: 120 }));
    await recordActuals(port['ALBA-1'], { berth: 'North', berthing: at(2), departure: at(4.5) });
    const id = await replan(port, { now: at(5) });
    expect((await places(id))['BORA-1']).toBe('North 7');
    expect(await read(id, 'freshness { stale }')).toEqual({ freshness: { stale: false } });
  });

  it('moves a promise only where that is worth its price, or is not frozen', async () => {
    const port = await published();
    await updateCall(port['ALBA-1'], { status: 'CANCELLED' });
    await updateCall(port['BORA-1'], { reference: 'BORA-2' });
    const outcome = async (terms: object) => {
      const id = await replan(port, { now: at(1), ...terms });
      return { place: (await places(id))['BORA-2'], ...(await read(id, 'cost changeCost')) };
    };
    expect(await outcome({ hourMovedCost: 1 })).toEqual({
      place: 'North 3',
      cost: 33,
      changeCost: 3,
    });
    expect(await outcome({ hourMovedCost: 100 })).toEqual({
      place: 'North 6',
      cost: 80,
      changeCost: 0,
    });
    expect((await outcome({ freezeHours: 12 })).place).toBe('North 6');
  });

  it('takes its model, slots and grid from the baseline, and a short time limit', async () => {
    const { id: terminalId } = await load();
    const baselineId = await solve(terminalId, {
      model: 'STOCHASTIC',
      confidence: 0.7,
      slotMinutes: 30,
      from: at(0.25),
    });
    const run = await one(START, {
      input: { terminalId, replan: { baselineId, now: at(1), hourMovedCost: 1000 } },
    });
    expect(
      await read(
        await api.finished(run.id),
        'model confidence slotMinutes changeCost run { timeLimitSeconds }',
      ),
    ).toEqual({
      ...{ model: 'STOCHASTIC', confidence: 0.7, slotMinutes: 30, changeCost: 0 },
      run: { timeLimitSeconds: 1.5 },
    });
  });

  it('starts at the clock by default', async () => {
    const [port, before] = [await load(), Date.now()];
    const { assignments } = await read(await replan(port, {}), 'assignments { berthing }');
    expect(Date.parse(assignments[0].berthing)).toBeGreaterThanOrEqual(before);
  });
});

describe('automatic drafts', () => {
  const SET = `mutation ($id: ID!, $input: AutoDraftInput) { setAutoDraft(terminalId: $id, input: $input) { debounceSeconds } }`;
  const drafts = async (id: string) =>
    (
      await api.terminal(
        id,
        'solveRuns { nodes { automatic state failureReason schedule { id published } } }',
      )
    ).solveRuns.nodes;
  const waiting = (id: string): Promise<{ run_at: Date }[]> =>
    api.service.db.$queryRaw`SELECT run_at FROM graphile_worker.jobs WHERE key = ${`draft ${id}`}`;

  it('are put off by each change, so that a burst gives one unpublished draft of the latest data', async () => {
    const port = await load();
    await one(SET, { id: port.id, input: { debounceSeconds: 3600, fromNow: false } });
    await updateCall(port['BORA-1'], { eta: at(4) });
    const [first] = await waiting(port.id);
    await updateCall(port['BORA-1'], { eta: at(5) });
    const later = await waiting(port.id);
    expect(later).toHaveLength(1);
    expect(+later[0].run_at).toBeGreaterThan(+first.run_at);

    await one(SET, { id: port.id, input: { debounceSeconds: 0, fromNow: false } });
    await updateCall(port['BORA-1'], { eta: at(8) });
    await until(async () => (await drafts(port.id))[0]?.schedule);
    const all = await drafts(port.id);
    expect(all).toMatchObject([{ automatic: true, schedule: { published: false } }]);
    expect((await places(all[0].schedule.id))['BORA-1']).toBe('North 8');

    await one(SET, { id: port.id, input: null });
    await until(async () => (await waiting(port.id)).length === 0);
    await updateCall(port['BORA-1'], { eta: at(9) });
    expect(await waiting(port.id)).toEqual([]);
  });

  it('show data that cannot be solved as a failed run', async () => {
    const port = await load();
    await updateCall(port['ALBA-1'], { pin: { berthing: at(2) } });
    await one(SET, { id: port.id, input: { debounceSeconds: 0, fromNow: false } });
    await close(port.North, 0, 3);
    const failed = await until(async () => (await drafts(port.id))[0]);
    expect(failed).toMatchObject({
      state: 'FAILED',
      failureReason: expect.stringContaining('closure'),
    });
  });

  it.each([
    [{ debounceSeconds: -1 }, 'BAD_INPUT', 'debounceSeconds'],
    [{ confidence: 2 }, 'BAD_INPUT', 'confidence'],
    [{ fromNow: false, freezeHours: 4 }, 'BAD_INPUT', 'freezeHours'],
    [{ timeLimitSeconds: 100_000 }, 'LIMIT_EXCEEDED', 'timeLimitSeconds'],
  ])('refuse %j when they are set', async (input, code, inputPath) => {
    expect(await refusal(SET, { id: (await load()).id, input })).toMatchObject({
      code,
      inputPath: `input.${inputPath}`,
    });
  });
});

test('the operations of docs/planning.md run in order on the example week', async () => {
  const problem = JSON.parse(readFileSync('examples/yangshan-week.json', 'utf8'));
  const { id: terminalId } = await load(problem);
  const scheduleId = await solve(terminalId, { timeLimitSeconds: 1 });
  const { reference } = problem.calls[0];
  const now = new Date(problem.horizon.start);
  const variables: Record<string, unknown> = {
    terminalId,
    scheduleId,
    reference,
    now,
    berthing: new Date(+now - 3_600_000),
  };
  const answers: any = {};

  for (const [, operation] of readFileSync('docs/planning.md', 'utf8').matchAll(
    /```graphql\n(.*?)```/gs,
  )) {
    let data;
    if (operation.startsWith('subscription')) {
      const stream = api.client().subscribe(operation, variables);
      const ends = operation.includes('studyProgress');
      data = dataOf(ends ? (await collect(stream)).at(-1) : (await stream.next()).value);
      await stream.return();
    } else {
      data = await api.client().data(operation, variables);
    }
    Object.assign(answers, data);
    if (data.startSolve) variables.otherId = await api.finished(data.startSolve.id);
    variables.studyId = answers.startStudy?.id;
  }

  expect(answers.publishedPlan).toMatchObject({ number: 1, freshness: { stale: false } });
  expect(answers.compareSchedules.moves.length).toBeGreaterThan(0);
  expect(answers.checkMoves.valid).toBe(false);
  expect(answers.studyProgress).toMatchObject({
    completed: 2,
    cases: [{ error: null }, { error: null }],
  });
});
