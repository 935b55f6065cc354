// What a re-plan makes of a vessel alongside, when little or nothing more has been reported.
import { at, call, smallPort, usePort } from '../port';

const api = usePort();
const { attention, load, one, publish, published, read, recordActuals, replan, stays } = api;

/** LONG has ten hours of work at 50 an hour, from 2 to 12. NEXT follows it at North, from 12 to 16. */
function queue(terminal = {}, long = {}) {
  const first = call('LONG', 2, 12, { workload: 500, waitingCost: 100, delayCost: 200, ...long });
  return { ...smallPort(terminal), calls: [first, call('NEXT', 3, 16)] };
}

async function berthed(problem = queue(), hour = 2) {
  const port = await published(problem);
  await recordActuals(port.LONG, { berth: 'North', berthing: at(hour) });
  return port;
}

const WORK_LEFT = 'workLeft { amount basis estimated countedFrom overdueSince }';
const workLeft = async (port, hour: number) =>
  (
    await one(
      `query ($id: ID!, $now: DateTime) { vesselsAlongside(terminalId: $id, now: $now) { ${WORK_LEFT} } }`,
      { id: port.id, now: at(hour) },
    )
  )[0]?.workLeft;
const warningsOf = async (id: string) => (await read(id, 'warnings')).warnings.join('\n');

describe('with no report', () => {
  test('a vessel that berthed as published leaves as published, and its work is marked as an estimate', async () => {
    const port = await berthed();
    const id = await replan(port.id, 11);
    expect(await stays(id)).toEqual({ LONG: 'North 2-12', NEXT: 'North 12-16' });
    const estimate = {
      amount: 50,
      basis: 'PLAN',
      estimated: true,
      countedFrom: at(2),
      overdueSince: null,
    };
    expect((await read(id, `assignments { ${WORK_LEFT} }`)).assignments).toEqual([
      { workLeft: estimate },
      { workLeft: null },
    ]);
    expect(await workLeft(port, 11)).toEqual(estimate);
    expect(await warningsOf(id)).toContain('LONG has had no report of its work since it berthed');
  });

  test('that holds through a chain of published re-plans, also between slot boundaries', async () => {
    const port = await berthed(queue({ mooringMinutes: 60, lashingMinutes: 120 }));
    const asPublished = await stays(port.scheduleId);
    for (const hour of [2.1, 4.5, 7, 12.75, 13.5, 14.9]) {
      const id = await replan(port.id, hour);
      expect([hour, await stays(id)]).toEqual([hour, asPublished]);
      await publish(id);
    }
  });

  test('a late berthing is worked as planned, from its own time', async () => {
    const port = await berthed(queue(), 5);
    expect((await workLeft(port, 11)).amount).toBe(200);
    expect(await stays(await replan(port.id, 11))).toEqual({
      LONG: 'North 5-15',
      NEXT: 'North 15-19',
    });
  });

  test('cranes that were to start later still do, at the same hour', async () => {
    const cranes = ['QC1', 'QC2'].map((name) => ({ name, outages: [{ from: at(4), to: at(9) }] }));
    const port = await load(queue({ cranes }));
    await recordActuals(port.LONG, {
      berth: 'North',
      berthing: at(2),
      workRemaining: 200,
      workReportedAt: at(4),
    });
    for (const hour of [4, 6]) {
      const id = await replan(port.id, hour);
      const { assignments } = await read(
        id,
        'assignments(reference: "LONG") { handlingStart cranes }',
      );
      expect(assignments).toEqual([{ handlingStart: at(9), cranes: [2, 2, 2, 2] }]);
      await publish(id);
    }
  });

  test('without a plan, the mean rate and the usual cranes count', async () => {
    const port = await load(queue({}, { minCranes: 1, maxCranes: 4 }));
    await recordActuals(port.LONG, { berth: 'North', berthing: at(2) });
    expect(await workLeft(port, 5)).toMatchObject({
      amount: 200,
      basis: 'MEAN_RATE',
      estimated: true,
    });
  });
});

describe('a report', () => {
  const report = (port, workRemaining: number, hour?: number) =>
    recordActuals(port.LONG, { workRemaining, workReportedAt: hour && at(hour) });

  test('ages, so that later re-plans give the same departure', async () => {
    const port = await berthed();
    await report(port, 400, 6);
    expect(await workLeft(port, 6)).toMatchObject({
      amount: 400,
      basis: 'REPORT',
      estimated: false,
    });
    const expected = { LONG: 'North 2-14', NEXT: 'North 14-18' };
    expect(await stays(await replan(port.id, 7))).toEqual(expected);
    const id = await replan(port.id, 11);
    expect(await stays(id)).toEqual(expected);
    await publish(id);
    expect(await stays(await replan(port.id, 13))).toEqual(expected);
  });

  test('is dated when it is written, and counts as made now if that is later', async () => {
    const port = await berthed();
    const before = Date.now();
    await report(port, 400);
    const { workReportedAt } = await one(`query ($id: ID!) { call(id: $id) { workReportedAt } }`, {
      id: port.LONG,
    });
    expect(Date.parse(workReportedAt)).toBeGreaterThanOrEqual(before);
    expect(await workLeft(port, 7)).toMatchObject({ amount: 400, countedFrom: at(7) });
  });

  test('that arrives after a later one does not replace it, and says so', async () => {
    const port = await berthed();
    await report(port, 100, 9);
    expect((await report(port, 400, 5)).warnings).toEqual([
      expect.stringContaining('keeps its later report'),
    ]);
    expect((await workLeft(port, 9)).amount).toBe(100);
  });

  test('keeps its time when the call is stored again, and not when the quay repeats it', async () => {
    const port = await berthed();
    await report(port, 400, 6);
    await api.updateCall(port.LONG, { workRemaining: 400, etd: at(13) });
    expect((await workLeft(port, 8)).amount).toBe(300);
    await report(port, 400);
    expect((await workLeft(port, 8)).amount).toBe(400);
  });
});

describe('a vessel whose departure was never recorded', () => {
  test('stays for its lashing and its tide, and is overdue', async () => {
    // It needs 2 m of tide, which it has from 4 to 8 of every 12 hours. It was to leave at 16.
    const port = await berthed(queue({ lashingMinutes: 60 }, { departureDraft: 13 }));
    const id = await replan(port.id, 20);
    expect(await stays(id)).toEqual({ LONG: 'North 2-28', NEXT: 'North 28-33' });
    expect(await workLeft(port, 20)).toMatchObject({ amount: 0, overdueSince: at(16) });
    expect(await warningsOf(id)).toContain(
      'LONG is overdue: it should have left North at 2026-03-02 16:00',
    );
    expect(await attention(port.id, 20)).toContain('OVERDUE_DEPARTURE LONG');
  });

  test('is taken as gone once another has used its berth and left', async () => {
    const port = await berthed();
    await recordActuals(port.NEXT, { berth: 'North', berthing: at(12), departure: at(16) });
    await api.createCall(port.id, call('THIRD', 17, 21));
    const id = await replan(port.id, 17);
    expect(await stays(id)).toEqual({ THIRD: 'North 17-21' });
    expect(await warningsOf(id)).toMatch(
      /LONG has no recorded departure from North, but NEXT berthed there .* taken as gone/,
    );
    expect(await workLeft(port, 17)).toBeUndefined();
    expect(await attention(port.id, 17)).toContain('ASSUMED_DEPARTED LONG NEXT');
  });

  test.each([
    [16, true],
    [12.25, false],
  ])(
    'is taken as gone by a departure at %d with no berth only if that fits the plan',
    async (hour, isGone) => {
      const port = await berthed();
      await recordActuals(port.NEXT, { departure: at(hour) });
      expect((await attention(port.id, 17)).includes('ASSUMED_DEPARTED LONG NEXT')).toBe(isGone);
    },
  );

  test('is not driven off by a newcomer’s record while it still has work', async () => {
    const port = await berthed();
    await recordActuals(port.NEXT, { berth: 'North', berthing: at(5) });
    expect((await stays(await replan(port.id, 6))).LONG).toBe('North 2-12');
    expect(await attention(port.id, 6)).toContain('DOUBTFUL_RECORD LONG NEXT');
    await api.updateCall(port.NEXT, { status: 'DEPARTED' });
    expect((await stays(await replan(port.id, 6))).LONG).toBe('North 2-12');
  });
});
