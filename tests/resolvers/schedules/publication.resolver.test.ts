import { readFileSync } from 'node:fs';
import { dataOf } from '../../support/client';
import { ALBA, at, BORA, call, PUBLISH, smallPort, startingAt, usePort } from '../port';

const api = usePort();
const { close, load, one, publish, published, read, recordActuals, refusal, solve, updateCall } =
  api;

const { createCall } = api;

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
    const midnight = new Date().setUTCHours(48, 0, 0, 0);
    const later = <Data>(data: Data) => startingAt(midnight, data);
    const port = await published(later(smallPort()));
    const follow = (imo?: string) =>
      api.follow(
        `subscription ($id: ID!, $imo: String) { publishedPlan(terminalId: $id, imo: $imo) {
          number freshness { stale } assignments { berthing } } }`,
        { id: port.id, imo },
      );
    const [all, alba] = [follow(), follow(ALBA)];
    expect(await all.next()).toMatchObject({ number: 1, freshness: { stale: false } });
    expect(await alba.next()).toMatchObject({
      number: 1,
      assignments: [{ berthing: later(at(2)) }],
    });

    await updateCall(port['BORA-1'], { eta: later(at(8)) });
    expect(await all.next()).toMatchObject({ number: 1, freshness: { stale: true } });
    await publish(await solve(port.id));
    expect(await all.next()).toMatchObject({ number: 2, freshness: { stale: false } });
    await api.updateBerth(port.North, { length: 280 });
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
      `freshness(now: "${at(9)}") { stale valid changes { subject name action fields message } violations { rule calls } }`,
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
      'Call ALBA-1: the ETA was 2026-03-02 02:00 and is 2026-03-02 04:00.',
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
      ['CALL ALBA-1 CHANGED status actualBerthing actualBerth'],
      ['ALONGSIDE ALBA-1'],
    ],
    [
      'a vessel that left late',
      (port) =>
        recordActuals(port['ALBA-1'], { berth: 'North', berthing: at(2), departure: at(8) }),
      ['CALL ALBA-1 CHANGED status actualBerthing actualDeparture actualBerth'],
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

describe('as time passes, a published plan', () => {
  const FRESHNESS = 'stale expired changes { subject name action }';
  const freshnessAt = async (port, hour: number) =>
    (await read(port.scheduleId, `freshness(now: "${at(hour)}") { ${FRESHNESS} }`)).freshness;

  it('expires with its last departure while a call is open, and else with its horizon', async () => {
    const port = await published();
    expect(await freshnessAt(port, 31)).toEqual({ stale: false, expired: false, changes: [] });
    expect(await freshnessAt(port, 33)).toMatchObject({ stale: true, expired: true });

    const times = {
      'ALBA-1': ['North', 2, 6],
      'BORA-1': ['North', 6, 10],
      'CORA-1': ['South', 28, 32],
    } as const;
    for (const [name, [berth, from, to]] of Object.entries(times)) {
      await recordActuals(port[name], { berth, berthing: at(from), departure: at(to) });
    }
    expect(await freshnessAt(port, 33)).toMatchObject({ stale: false, expired: false });
    expect(await freshnessAt(port, 73)).toMatchObject({ stale: true, expired: true });
  });

  it('goes stale a day before a call that it lacks is due', async () => {
    const port = await load();
    await createCall(port.id, call('DORA-1', 50, 60));
    const scheduleId = await solve(port.id, { to: at(45) });
    await publish(scheduleId);
    expect((await freshnessAt({ scheduleId }, 25)).stale).toBe(false);
    expect(await freshnessAt({ scheduleId }, 27)).toEqual({
      stale: true,
      expired: false,
      changes: [{ subject: 'CALL', name: 'DORA-1', action: 'ADDED' }],
    });
  });

  it('tells its followers when it expires, though no data changes', async () => {
    const second = 1000;
    const FOLLOW = `subscription ($id: ID!) { publishedPlan(terminalId: $id) { freshness { expired } } }`;
    // The plan's last departure is at hour 32. A busy machine may miss it, and is given longer.
    for (let lead = 3 * second; ; lead *= 2) {
      const start = Math.ceil(Date.now() / second) * second + lead - 32 * 3600 * second;
      const port = await published(startingAt(start, smallPort()));
      const { next, stream } = api.follow(FOLLOW, { id: port.id });
      const wasInTime = !(await next()).freshness.expired;
      if (wasInTime) expect(await next()).toEqual({ freshness: { expired: true } });
      await stream.return();
      if (wasInTime) return;
    }
  });
});

test('a comparison lists a call that berths as before and leaves later', async () => {
  const port = await published();
  await updateCall(port['CORA-1'], { workload: 300 });
  const { moves, unchanged } = await one(
    `query ($beforeId: ID!, $afterId: ID!) { compareSchedules(beforeId: $beforeId, afterId: $afterId) {
      unchanged moves { reference hoursMoved departureHoursMoved } } }`,
    { beforeId: port.scheduleId, afterId: await solve(port.id) },
  );
  expect([unchanged, moves]).toEqual([
    2,
    [{ reference: 'CORA-1', hoursMoved: 0, departureHoursMoved: 2 }],
  ]);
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
    berthing: now,
  };
  const answers: any = {};

  for (const [, operation] of readFileSync('docs/planning.md', 'utf8').matchAll(
    /```graphql\n(.*?)```/gs,
  )) {
    let data;
    if (operation.startsWith('subscription')) {
      const stream = api.client().subscribe(operation, variables);
      data = dataOf((await stream.next()).value);
      await stream.return();
    } else {
      data = await api.client().data(operation, variables);
    }
    Object.assign(answers, data);
    if (data.startSolve) await api.finished(data.startSolve.id);
  }

  // The example week is past, so the clock finds its plan expired.
  expect(answers.publishedPlan).toMatchObject({
    number: 1,
    freshness: { expired: true, valid: true },
  });
  expect(answers.savePlan.handEdit.violations).not.toEqual([]);
});
