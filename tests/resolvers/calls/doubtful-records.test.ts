// One bad record spoils nothing else, and is named.
import { ALBA, at, call, smallPort, START, startingAt, usePort } from '../port';

const api = usePort();
const { attention, createCall, load, one, places, publish, published, read, recordActuals } = api;
const { refusal, replan, solve, updateCall } = api;

const warningsOf = async (id: string) => (await read(id, 'warnings')).warnings.join('\n');

describe('a date that is far off', () => {
  test.each(['2062', '1926', '2027'])(
    'in %s leaves that call out, with its reason',
    async (year) => {
      const port = await load();
      const stray = `${year}-03-02T22:00:00Z`;
      const { warnings } = await updateCall(port['CORA-1'], { eta: stray, etd: stray });
      expect(warnings).toEqual([
        expect.stringMatching(`CORA-1 has an ETA of ${year}-03-02 22:00.*left out`),
      ]);
      for (const id of [await solve(port.id), await replan(port.id, 1)]) {
        expect(await places(id)).toEqual({ 'ALBA-1': 'North 2', 'BORA-1': 'North 6' });
        expect((await read(id, 'unscheduled { call { reference } reason }')).unscheduled).toEqual([
          { call: { reference: 'CORA-1' }, reason: expect.stringContaining('typing error') },
        ]);
      }
      expect(await attention(port.id, 1)).toContain('DOUBTFUL_RECORD CORA-1');
    },
  );

  test('is among the calls that a plan made by hand leaves out', async () => {
    const port = await load();
    await updateCall(port['CORA-1'], { eta: at(300_000), etd: at(300_010) });
    const { leftOut } = await one(
      `query ($input: CheckPlanInput!) { checkPlan(input: $input) { leftOut } }`,
      {
        input: { terminalId: port.id, assignments: [] },
      },
    );
    expect(leftOut).toEqual(['ALBA-1', 'BORA-1', 'CORA-1']);
  });

  test('is warned of in a bulk write, and only it', async () => {
    const { id } = await load();
    const calls = [call('NEAR', 30, 40), call('FAR', 300_000, 300_010)];
    const { warnings } = await one(
      `mutation ($id: ID!, $calls: [CallUpsertInput!]!) { upsertCalls(terminalId: $id, calls: $calls) { warnings } }`,
      { id, calls },
    );
    expect(warnings).toEqual([expect.stringMatching(/^FAR has an ETA/)]);
  });

  test.each([
    ['2025-03-02T03:00:00Z', 3],
    ['2026-02-03T03:00:00Z', 2],
  ])(
    'as a berthing at %s, is taken in the right year or else at the ETA',
    async (berthing, hour) => {
      const port = await published();
      const { warnings } = await recordActuals(port['ALBA-1'], { berth: 'North', berthing });
      expect(warnings).toEqual([
        expect.stringContaining(`taken to have berthed at 2026-03-02 0${hour}:00`),
      ]);
      expect((await api.stays(await replan(port.id, 4)))['ALBA-1']).toBe(
        `North ${hour}-${hour + 4}`,
      );
    },
  );
});

describe('an actual time that is still to come', () => {
  test('buys no place, in a re-plan or a plain solve, and the write warns', async () => {
    const midnight = new Date().setUTCHours(72, 0, 0, 0);
    const later = <Data>(data: Data) => startingAt(midnight, data);
    const port = await load(later(smallPort()));
    const fleet = await api.key({ role: 'FLEET', carrier: 'Brine' });
    const { warnings } = await fleet.one(
      `mutation ($id: ID!, $input: ActualsInput!) { recordActuals(id: $id, input: $input) { warnings } }`,
      { id: port['BORA-1'], input: { berth: 'North', berthing: later(at(1)) } },
    );
    expect(warnings).toEqual([expect.stringContaining('no fact yet')]);
    for (const id of [await solve(port.id, { replan: {} }), await solve(port.id)]) {
      expect((await read(id, 'assignments { berthing alongside }')).assignments).toEqual(
        later([2, 6, 28].map((hour) => ({ berthing: at(hour), alongside: false }))),
      );
      expect(await warningsOf(id)).toMatch(/BORA-1 is recorded as berthed .* holds no berth/);
    }
  });

  test('frees no berth', async () => {
    const port = await published();
    await recordActuals(port['ALBA-1'], { berth: 'North', berthing: at(2), departure: at(50) });
    const id = await replan(port.id, 3);
    expect(await api.stays(id)).toMatchObject({ 'ALBA-1': 'North 2-6', 'BORA-1': 'North 6-10' });
    expect(await warningsOf(id)).toMatch(/ALBA-1 is recorded as departed .* still alongside/);
  });
});

test('two calls of one vessel that overlap are both named, and a later call is not', async () => {
  const port = await load();
  const vessel = { name: 'Alba', imo: ALBA };
  expect((await createCall(port.id, call('ALBA-3', 40, 50, { vessel }))).warnings).toEqual([]);
  const both = `ALBA-1 and ALBA-2 are calls of one vessel (IMO ${ALBA})`;
  expect((await createCall(port.id, call('ALBA-2', 4, 12, { vessel }))).warnings).toEqual([
    expect.stringContaining(both),
  ]);
  expect(await warningsOf(await solve(port.id))).toContain(both);
});

describe('a pin taken from a plan', () => {
  test.each([
    ['another start', { from: at(0.5) }],
    ['longer slots', { slotMinutes: 60 }],
    ['a re-plan between boundaries', { replan: { now: at(1.1) } }],
  ])('holds under %s', async (_, input) => {
    const port = await load();
    await publish(await solve(port.id, { from: at(0.25), slotMinutes: 30 }));
    await updateCall(port['BORA-1'], { pin: { berth: 'North', berthing: at(6.25) } });
    expect((await places(await solve(port.id, input)))['BORA-1']).toBe('North 6.25');
  });

  test('holds when the plan was never published, and the first call has moved', async () => {
    const port = await load();
    await solve(port.id, { from: at(0.25) });
    await updateCall(port['BORA-1'], { pin: { berthing: at(6.25) } });
    await updateCall(port['ALBA-1'], { eta: at(-5.5) });
    expect((await places(await solve(port.id)))['BORA-1']).toBe('North 6.25');
  });

  test('is not refused for a record that the published re-plan did not believe', async () => {
    const port = await load();
    await recordActuals(port['BORA-1'], { berth: 'North', berthing: at(4) });
    await publish(await replan(port.id, 1));
    await updateCall(port['ALBA-1'], { pin: { berth: 'North', berthing: at(2) } });
    expect((await places(await replan(port.id, 1.5)))['ALBA-1']).toBe('North 2');
  });

  test('that the present has passed needs attention, and refuses a re-plan that may not release it', async () => {
    const port = await published();
    await updateCall(port['BORA-1'], { pin: { berthing: at(6) } });
    expect(await attention(port.id, 5)).not.toContain('BROKEN_PIN BORA-1');
    expect((await attention(port.id, 7))[0]).toBe('BROKEN_PIN BORA-1');
    const input = { terminalId: port.id, replan: { now: at(7) } };
    expect((await refusal(START, { input })).message).toContain('BORA-1');

    await updateCall(port['ALBA-1'], { status: 'CANCELLED' });
    const id = await replan(port.id, 7, { releaseBrokenPins: true });
    expect((await places(id))['BORA-1']).toBe('North 7');
    expect(await warningsOf(id)).toMatch(/The pin of BORA-1 cannot hold.*planned without it/);
    const FRESHNESS = `freshness(now: "${at(7)}") { stale valid }`;
    expect((await read(id, FRESHNESS)).freshness).toEqual({ stale: false, valid: true });
    await updateCall(port['BORA-1'], { etd: at(12) });
    expect((await read(id, FRESHNESS)).freshness).toEqual({ stale: true, valid: true });
  });
});

describe('old calls that were never closed', () => {
  const CLOSE = `mutation ($input: CloseCallsInput!) { closeCalls(input: $input) { updated calls { reference status actualDeparture } } }`;

  test('are planned and flagged, until one action closes them', async () => {
    const port = await published();
    await recordActuals(port['ALBA-1'], { berth: 'North', berthing: at(2) });
    const id = await replan(port.id, 20);
    expect((await places(id))['BORA-1']).toBe('North 20');
    expect(await warningsOf(id)).toContain('BORA-1 is overdue');

    const input = { terminalId: port.id, etdBefore: at(20), status: 'CANCELLED' };
    expect(await one(CLOSE, { input })).toEqual({
      updated: 2,
      calls: [
        { reference: 'ALBA-1', status: 'DEPARTED', actualDeparture: null },
        { reference: 'BORA-1', status: 'CANCELLED', actualDeparture: null },
      ],
    });
    expect(await places(await replan(port.id, 20))).toEqual({ 'CORA-1': 'South 28' });
  });

  test.each([
    [{}, 'BAD_INPUT', 'input'],
    [{ references: ['ALBA-1', 'NONE'] }, 'NOT_FOUND', 'input.references[1]'],
    [{ references: ['ALBA-1'], status: 'BERTHED' }, 'BAD_INPUT', 'input.status'],
  ])('are not closed by %j', async (input, code, inputPath) => {
    const { id } = await load();
    expect(await refusal(CLOSE, { input: { terminalId: id, ...input } })).toMatchObject({
      code,
      inputPath,
    });
    expect(Object.keys(await places(await solve(id)))).toHaveLength(3);
  });
});

test('a departed call keeps the name of a berth that is deleted', async () => {
  const port = await load();
  await recordActuals(port['ALBA-1'], { berth: 'North', berthing: at(2), departure: at(6) });
  await one(`mutation ($id: ID!) { deleteBerth(id: $id) }`, { id: port.North });
  await updateCall(port['ALBA-1'], { actualCraneHours: 8 });
  expect(
    await one(`query ($id: ID!) { call(id: $id) { actualBerth } }`, { id: port['ALBA-1'] }),
  ).toEqual({
    actualBerth: 'North',
  });
});
