import { useApi } from '../api';
import { at, call, harbour, utc } from '../harbour';

const api = useApi();
const CALL = `id reference version status carrier eta arrivalDraft berths vessel { name imo length }`;
const UPSERT = `mutation ($id: ID!, $calls: [CallUpsertInput!]!) {
  upsertCalls(terminalId: $id, calls: $calls) { created updated unchanged calls { ${CALL} } } }`;
const UPDATE = `mutation ($id: ID!, $version: Int, $input: CallPatch!) {
  updateCall(id: $id, version: $version, input: $input) { ${CALL} } }`;
const ACTUALS = `mutation ($id: ID!, $input: ActualsInput!) { recordActuals(id: $id, input: $input) { status } }`;
const PIN = `mutation ($id: ID!, $pin: PinInput!) { pinCall(id: $id, pin: $pin) { pin { berth berthing } } }`;
const revision = async (id) =>
  (await api.one(`query ($id: ID!) { terminal(id: $id) { revision } }`, { id })).revision;

describe('a batch of calls', () => {
  test('adds and changes by reference, as one revision, and can be repeated', async () => {
    const { id } = await api.load();
    const calls = [
      call('C', { berths: ['South'], profiles: [{ cranes: [4, 4] }] }),
      { reference: 'A', eta: at(4), version: 1 },
      { reference: 'B', eta: utc(3) },
    ];
    const first = await api.one(UPSERT, { id, calls });
    expect(first).toMatchObject({ created: 1, updated: 1, unchanged: 1 });
    expect(first.calls).toMatchObject([
      { reference: 'C', version: 1, berths: ['South'] },
      { reference: 'A', version: 2, eta: utc(4), arrivalDraft: 13 },
      { reference: 'B', version: 1 },
    ]);
    const again = await api.one(UPSERT, { id, calls });
    expect(again).toEqual({ ...first, created: 0, updated: 0, unchanged: 3 });
    expect(await revision(id)).toBe(1);
  });

  test('is refused past its limit, before any call is looked at', async () => {
    const calls = Array(20_001).fill({ reference: 'A' });
    expect(await api.refusal(UPSERT, { id: 'any', calls })).toMatchObject({
      code: 'LIMIT_EXCEEDED',
      inputPath: 'calls',
    });
  });

  test.each([
    [{ reference: 'D', eta: at(1) }, 'BAD_INPUT', 'calls[1].vessel'],
    [{ reference: 'A', berths: ['West'] }, 'BAD_INPUT', 'calls[1].berths[0]'],
    [{ reference: 'A', eta: at(13) }, 'BAD_INPUT', 'calls[1].etd'],
    [{ reference: 'A', workload: null }, 'BAD_INPUT', 'calls[1].workload'],
    [{ reference: 'C' }, 'BAD_INPUT', 'calls[1].reference'],
    [
      { reference: 'A', pin: { berthing: at(1) } },
      'BAD_INPUT',
      expect.stringContaining('calls[1].pin'),
    ],
    [{ reference: 'A', workload: 9, version: 7 }, 'STALE_VERSION', 'calls[1].version'],
    [{ reference: 'A', workload: 9, version: 0 }, 'STALE_VERSION', 'calls[1].version'],
  ])('stores nothing if it holds %j', async (bad, code, inputPath) => {
    const { id } = await api.load();
    const refusal = await api.refusal(UPSERT, { id, calls: [call('C'), bad] });
    expect(refusal).toMatchObject({ code, inputPath });
    expect(await api.exported(id)).toEqual(harbour());
  });

  test('sent by several clients at once adds each call once', async () => {
    const { id } = await api.load();
    const send = () => api.one(UPSERT, { id, calls: [call('C'), call('D')] });
    const results = await Promise.all([send(), send(), send(), send()]);
    expect(results.map(({ created }) => created).sort()).toEqual([0, 0, 0, 2]);
  });
});

test('a change keeps what it leaves out, and null clears a field', async () => {
  const { A } = await api.load();
  const input = { arrivalDraft: null, vessel: { name: 'Ship A', imo: 'IMO 9321483' } };
  expect(await api.one(UPDATE, { id: A, input })).toMatchObject({
    arrivalDraft: null,
    carrier: 'Azure',
    vessel: { name: 'Ship A', imo: '9321483', length: 200 },
  });
});

test('another ship on a call takes nothing from the first', async () => {
  const { A } = await api.load();
  const { vessel } = await api.one(UPDATE, { id: A, input: { vessel: { name: 'Stand-in' } } });
  expect(vessel).toEqual({ name: 'Stand-in', imo: null, length: null });
});

test('of changes made at once from one version, one is kept and the rest are refused', async () => {
  const { A } = await api.load();
  const refusals = await Promise.all(
    [1, 2, 3, 4].map((workload) => api.refusal(UPDATE, { id: A, version: 1, input: { workload } })),
  );
  expect(refusals.filter((refusal) => refusal?.code === 'STALE_VERSION')).toHaveLength(3);
  const { workload } = await api.one(`query ($A: ID!) { call(id: $A) { workload } }`, { A });
  expect(workload).toBe(refusals.indexOf(undefined) + 1);
});

test('a reference cannot be used twice, until its call is removed', async () => {
  const { id, A, B } = await api.load();
  const CREATE = `mutation ($id: ID!, $input: CallInput!) { createCall(terminalId: $id, input: $input) { status } }`;
  const conflict = { code: 'CONFLICT', inputPath: 'input.reference' };
  expect(await api.refusal(CREATE, { id, input: call('A') })).toMatchObject(conflict);
  expect(await api.refusal(UPDATE, { id: B, input: { reference: 'A' } })).toMatchObject(conflict);
  expect(await api.one(`mutation ($A: ID!) { deleteCall(id: $A) }`, { A })).toBe(A);
  expect(await api.one(CREATE, { id, input: call('A') })).toEqual({ status: 'EXPECTED' });
});

describe('actuals', () => {
  test('put a vessel alongside, off the grid and against its rules, and then take it away', async () => {
    const { id, A } = await api.load();
    const berthed = { berth: 'South', berthing: at(0.25), workRemaining: 50 };
    expect(await api.one(ACTUALS, { id: A, input: berthed })).toEqual({ status: 'BERTHED' });
    const { alongside } = (await api.exported(id)).calls[0];
    expect(alongside).toEqual({ berth: 'South', since: at(0.25), workRemaining: 50 });

    const left = { departure: at(7), craneHours: 8 };
    expect(await api.one(ACTUALS, { id: A, input: left })).toEqual({ status: 'DEPARTED' });
    expect((await api.exported(id)).calls).toMatchObject([{ reference: 'B' }]);
    expect(await api.one(ACTUALS, { id: A, input: { departure: null } })).toEqual({
      status: 'BERTHED',
    });
  });

  test.each([
    [{ berthing: at(2) }, 'input.berth'],
    [{ berth: 'West', berthing: at(2) }, 'input.berth'],
    [{ berth: 'North', berthing: at(2), departure: at(1) }, 'input.departure'],
    [{ workRemaining: 5 }, 'input.workRemaining'],
  ])('%j are refused', async (input, inputPath) => {
    const { A } = await api.load();
    expect(await api.refusal(ACTUALS, { id: A, input })).toMatchObject({
      code: 'BAD_INPUT',
      inputPath,
    });
  });

  test.each(['EXPECTED', 'CANCELLED'])('are not undone by a later status of %s', async (status) => {
    const { A } = await api.load();
    await api.one(ACTUALS, { id: A, input: { berth: 'North', berthing: at(2) } });
    expect(await api.refusal(UPDATE, { id: A, input: { status } })).toMatchObject({
      inputPath: 'input.status',
    });
  });
});

describe('a pin', () => {
  test('is stored until it is taken away', async () => {
    const { id, B } = await api.load();
    const pin = { berth: 'North', berthing: at(5), cranes: [4, 4] };
    await api.one(PIN, { id: B, pin });
    expect((await api.exported(id)).calls[1].pin).toEqual(pin);
    await api.one(`mutation ($B: ID!) { unpinCall(id: $B) { id } }`, { B });
    expect(await api.exported(id)).toEqual(harbour());
  });

  test.each([
    ['as tight', { berthing: at(5) }],
    ['looser, so that the solver would rather drop it', { latestDeparture: at(10) }],
  ])(
    'that clashes with one %s is refused, naming both calls',
    async (_, { berthing, latestDeparture }: any) => {
      const pin = { berth: 'North', berthing: at(5), cranes: [2, 2, 2, 2] };
      const calls = [
        call('Old', { eta: at(4), latestDeparture, pin: { ...pin, berthing } }),
        call('Late', { eta: at(20), etd: at(30), pin: { berthing: at(20) } }),
        call('New'),
      ];
      const { id, New, Late } = await api.load(harbour({ calls }));
      await api.one(UPDATE, { id: Late, input: { eta: at(25) } });
      const refusal = await api.refusal(PIN, { id: New, pin });
      expect(refusal).toMatchObject({ code: 'BAD_INPUT', inputPath: 'pin' });
      expect(refusal.message.match(/Old|New|Late/g)).toEqual(
        expect.arrayContaining(['Old', 'New']),
      );
      expect((await api.exported(id)).calls[2].pin).toBeUndefined();
    },
  );

  test('does not stop a late ETA, and once broken by it does not stop other pins', async () => {
    const { A, B } = await api.load();
    await api.one(PIN, { id: B, pin: { berthing: at(5) } });
    expect(await api.one(UPDATE, { id: B, input: { eta: at(9) } })).toMatchObject({ eta: utc(9) });
    expect(await api.one(PIN, { id: A, pin: { berth: 'North' } })).toEqual({
      pin: { berth: 'North', berthing: null },
    });
  });
});

test('a call has tide windows for each of its drafts', async () => {
  const { A } = await api.load();
  const { tideWindows } = await api.one(
    `query ($A: ID!, $to: DateTime) { call(id: $A) { tideWindows(to: $to) { arrival { from to } departure { from to } } } }`,
    { A, to: at(18) },
  );
  const windows = (...hours) => hours.map(([from, to]) => ({ from: utc(from), to: utc(to) }));
  expect(tideWindows).toEqual({
    arrival: windows([4, 8], [16, 18]),
    departure: windows([2, 10], [14, 18]),
  });
});

describe('the list of calls', () => {
  const LIST = `query ($id: ID!, $first: Int! = 2, $after: String, $status: [CallStatus!], $from: DateTime, $imo: String) {
    terminal(id: $id) { calls(first: $first, after: $after, status: $status, from: $from, imo: $imo) {
      totalCount nodes { reference } pageInfo { hasNextPage endCursor } } } }`;
  const etas = { E: 5, D: 3, C: 3, B: 3, A: 1 };
  let id;
  beforeAll(async () => {
    const calls = Object.entries(etas).map(([reference, hour]) =>
      call(reference, { eta: at(hour) }),
    );
    calls[1].vessel['imo'] = '9321483';
    ({ id } = await api.load(harbour({ calls })));
  });
  const list = async (variables) => (await api.one(LIST, { id, ...variables })).calls;

  test('pages in order of ETA, through equal ones', async () => {
    const pages = [await list({})];
    while (pages.at(-1).pageInfo.hasNextPage)
      pages.push(await list({ after: pages.at(-1).pageInfo.endCursor }));
    expect(pages.map(({ nodes }) => nodes.map((node) => node.reference).join(''))).toEqual([
      'AD',
      'CB',
      'E',
    ]);
    expect(pages[2].totalCount).toBe(5);
  });

  test.each([
    [{ from: at(3) }, 4],
    [{ imo: 'IMO 9321483' }, 1],
    [{ status: ['BERTHED', 'DEPARTED'] }, 0],
  ])('filters by %j', async (filter, count) => {
    const { nodes, totalCount } = await list({ ...filter, first: 9 });
    expect([nodes.length, totalCount]).toEqual([count, count]);
  });

  test.each([
    [{ first: 1001 }, 'LIMIT_EXCEEDED', 'first'],
    [{ first: -1 }, 'BAD_INPUT', 'first'],
    [{ after: 'nonsense' }, 'BAD_INPUT', 'after'],
    [{ after: Buffer.from('{"eta":"soon","id":"x"}').toString('base64url') }, 'BAD_INPUT', 'after'],
  ])('refuses %j', async (variables, code, inputPath) => {
    expect(await api.refusal(LIST, { id, ...variables })).toMatchObject({ code, inputPath });
  });
});
