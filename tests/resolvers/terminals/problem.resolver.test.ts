import { readFileSync } from 'node:fs';
import { useApi } from '../api';
import { at, call, harbour } from '../harbour';

const api = useApi();
const IMPORT = `mutation ($problem: JSON!) { importProblem(problem: $problem) { id } }`;

function everyField() {
  const problem = harbour({ name: 'Week 10' });
  Object.assign(problem.terminal, {
    bufferMinutes: 45,
    mooringMinutes: 30,
    lashingMinutes: 0,
    profiles: [
      { name: 'Steady', cranes: [2, 2, 2, 2], berths: ['South', 'North'] },
      { cranes: [3, 3, 0, 0], slotMinutes: 30 },
    ],
  });
  problem.terminal.cranes[2].outages = [
    { from: at(30), to: at(33.5) },
    { from: at(20), to: at(31) },
  ];
  problem.calls = [
    call('Z', {
      vessel: { name: '=SUM(A1) "海" \'; --', imo: '9321483', length: 199.95 },
      carrier: 'Azure',
      eta: '2026-03-02T02:07:09.123+01:00',
      latestDeparture: at(60),
      workload: 0.1 + 0.2,
      arrivalDraft: 10.53,
      departureDraft: 9,
      minCranes: 1,
      maxCranes: 3,
      berths: ['South', 'North'],
      profiles: [{ name: 'Own', cranes: [3, 2], berths: ['North'] }, { cranes: [1] }],
      priority: 0,
      pin: { berth: 'North', berthing: at(20), cranes: [2, 2, 1, 1], slotMinutes: 30 },
      mooringMinutes: 0,
      lashingMinutes: 15,
      craneRate: { mean: 30, stdDev: 0 },
      confidence: 0.95,
    }),
    call('Y', { vessel: { name: 'Same IMO, other figures', imo: '9321483' }, pin: {} }),
    call('X', { alongside: { berth: 'South', since: at(-1.25), workRemaining: 0 } }),
    call('W', { eta: at(100), etd: at(110), craneRate: { mean: 20 } }),
  ];
  return problem;
}

test('an export gives back every field that was imported, and adds none', async () => {
  const { id } = await api.load(everyField());
  expect(await api.exported(id)).toStrictEqual(everyField());
});

test('the example week comes back as it went in', async () => {
  const problem = JSON.parse(readFileSync('examples/yangshan-week.json', 'utf8'));
  const { id } = await api.load(problem);
  expect(await api.exported(id)).toStrictEqual(problem);
});

test('an instant is stored as the instant that it is', async () => {
  const { A } = await api.load();
  const rows = await api.database.client.$queryRaw`
    SELECT extract(epoch FROM eta)::int AS eta FROM "Call" WHERE id = ${A}`;
  expect(rows).toEqual([{ eta: Date.parse(at(2)) / 1000 }]);
});

test('a bad file is refused whole, with each fault named', async () => {
  const before = await api.database.client.terminal.count();
  const calls = [call('A', { eta: '2026-03-02T02:00' }), call('A', { berths: ['West'] })];
  const refusal = await api.refusal(IMPORT, { problem: harbour({ calls }) });
  expect(refusal).toMatchObject({ code: 'BAD_INPUT', inputPath: 'calls[0].eta' });
  expect(refusal.faults.map(({ path }) => path)).toEqual([
    'calls[0].eta',
    'calls[1].reference',
    'calls[1].berths[0]',
  ]);
  expect(await api.database.client.terminal.count()).toBe(before);
});

test.each([
  [
    'a horizon of a thousand years',
    { horizon: { start: at(0), end: '3026-03-02T00:00:00Z' } },
    'LIMIT_EXCEEDED',
  ],
  ['a re-plan, which would be lost', { replan: { now: at(5) } }, 'BAD_INPUT'],
  ['a pin before the ETA', { calls: [call('A', { pin: { berthing: at(1) } })] }, 'BAD_INPUT'],
])('%s is refused', async (_, fields, code) => {
  expect(await api.refusal(IMPORT, { problem: harbour(fields) })).toMatchObject({ code });
});

test('an export holds the open calls, in a horizon that has grown to fit them', async () => {
  const { id } = await api.load();
  await api.one(
    `mutation ($id: ID!, $calls: [CallUpsertInput!]!) { upsertCalls(terminalId: $id, calls: $calls) { created } }`,
    {
      id,
      calls: [{ reference: 'B', status: 'CANCELLED' }, call('C', { eta: at(200), etd: at(210) })],
    },
  );
  const { calls, horizon } = await api.exported(id);
  expect(calls.map(({ reference }) => reference)).toEqual(['A', 'C']);
  expect(horizon).toEqual({ start: at(2), end: at(210 + 48), slotMinutes: 60 });
});

test('a closure until the end of 9999 is exported so that it can be imported', async () => {
  const problem = harbour();
  problem.terminal.berths[1].closures[0].to = '9999-12-31T23:59:59Z';
  const { id } = await api.load(problem);
  expect(await api.exported(id)).toStrictEqual(problem);
});

describe('records that no solve would take are exported with the reason, and imported as they are', () => {
  const pin = { berth: 'North', berthing: at(20) };
  const lying = { actualBerth: 'North', actualBerthing: at(3) };
  const upsert = (id, calls) =>
    api.one(
      `mutation ($id: ID!, $calls: [CallUpsertInput!]!) { upsertCalls(terminalId: $id, calls: $calls) { created } }`,
      { id, calls },
    );
  async function copyAfter(calls) {
    const { id } = await api.load(harbour({ calls: [call('A', { pin, etd: at(40) }), call('B')] }));
    await upsert(id, calls);
    const file = await api.exported(id);
    return { file, copy: (await api.load(file)).id };
  }

  test.each([
    ['a pin that a late ETA has broken', [{ reference: 'A', eta: at(25) }], /pin cannot hold: A /],
    [
      'a pin under a vessel alongside',
      [{ reference: 'B', ...lying, workload: 5000 }],
      /pin cannot hold: A /,
    ],
    [
      'a profile that does not divide into the slots',
      [{ reference: 'B', profiles: [{ cranes: [4, 3, 2], slotMinutes: 15 }] }],
      /does not divide/,
    ],
    ['a rate of next to nothing', [{ reference: 'B', craneRate: { mean: 1e-12 } }], /limit|rate/],
  ])('%s', async (_, calls, reason) => {
    const { file, copy } = await copyAfter(calls);
    expect(file).toMatchObject({ asRecorded: true, warnings: [expect.stringMatching(reason)] });
    expect(file.calls[0].pin).toEqual(pin);
    expect((await api.exported(copy)).calls).toEqual(file.calls);
  });

  test('a horizon that is too long, which is not kept to stop every later solve', async () => {
    const horizon = { start: at(0), end: '3026-03-02T00:00:00Z' };
    const { id } = await api.load(harbour({ horizon, asRecorded: true }));
    expect(await api.exported(id)).not.toHaveProperty('asRecorded');
  });

  test('but not more bollards than a terminal can be given', async () => {
    const problem = harbour({ asRecorded: true });
    problem.terminal.berths[0].continuous = { step: 0.1 };
    const refusal = await api.refusal(IMPORT, { problem });
    expect(refusal).toMatchObject({ code: 'LIMIT_EXCEEDED', inputPath: 'terminal.berths' });
  });
});
