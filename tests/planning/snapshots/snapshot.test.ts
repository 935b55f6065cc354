import { snapshotTerminal } from '../../../src/planning/snapshots/snapshot';
import { solve } from '../../../src/solver/solve';
import { useApi } from '../../resolvers/api';
import { at, call, harbour } from '../../resolvers/harbour';

const api = useApi();

async function snapshot(problem, options = {}) {
  const { id } = await api.load(problem);
  return (await snapshotTerminal(api.database.client, id, options)).problem;
}

test('an imported horizon is kept while it covers the calls', async () => {
  expect((await snapshot(harbour())).horizon).toEqual(harbour().horizon);
});

test('an imported horizon grows for a late ship that could not finish within it', async () => {
  const { id, B } = await api.load();
  await api.one(
    `mutation { updateCall(id: "${B}", input: { eta: "${at(71)}", etd: "${at(71.5)}" }) { id } }`,
  );
  const { problem } = await snapshotTerminal(api.database.client, id);
  expect(problem.horizon.start).toBe(at(0));
  expect((await solve(problem, { method: 'fcfs' })).unscheduled).toEqual([]);
});

test.each([
  ['deterministic', 0.8],
  ['robust', 0.9],
] as const)(
  'a default horizon leaves room for a queue of weeks at the %s rate',
  async (model, confidence) => {
    const calls = Array.from({ length: 12 }, (_, n) =>
      call(`C${n}`, { eta: at(80.5), etd: at(90), workload: 2000 }),
    );
    const problem = await snapshot(harbour({ calls }), { model, confidence });
    expect(problem.horizon.start).toBe(at(80));
    expect((await solve(problem, { model, confidence, method: 'fcfs' })).unscheduled).toEqual([]);
  },
);

test('a default horizon waits out the closure of a call’s only berth', async () => {
  const problem = harbour({ calls: [call('A', { eta: at(80), etd: at(90), berths: ['South'] })] });
  problem.terminal.berths[1].closures = [{ from: at(81), to: at(300) }];
  expect((await solve(await snapshot(problem), { method: 'fcfs' })).unscheduled).toEqual([]);
});

test('an imported grid outlives its horizon, so that pins stay on it', async () => {
  const horizon = { start: at(0.5), end: at(72.5) };
  const pinned = call('A', { pin: { berthing: at(4.5) } });
  const { id, B } = await api.load(harbour({ horizon, calls: [pinned, call('B')] }));
  await api.one(`mutation { updateCall(id: "${B}", input: { eta: "${at(-3)}" }) { id } }`);
  const { problem } = await snapshotTerminal(api.database.client, id);
  expect(problem.horizon.start).toBe(at(-3.5));
  const { assignments } = await solve(problem, { method: 'fcfs' });
  expect(assignments.find(({ call }) => call === 'A')!.berthing).toBe(at(4.5));
});

test('an ETD that stands for no deadline does not stretch the horizon past four weeks', async () => {
  const problem = await snapshot(harbour({ calls: [call('A', { etd: '9999-12-31T00:00:00Z' })] }));
  expect(new Date(problem.horizon.end)).toEqual(new Date(at(2 + 4 * 168 + 48)));
});

test('a re-plan long after the week starts at its own hour, with room for the work', async () => {
  const { horizon } = await snapshot(harbour(), { now: new Date(at(5000.5)) });
  expect(new Date(horizon.start)).toEqual(new Date(at(5000)));
  expect(Date.parse(horizon.end)).toBeGreaterThan(Date.parse(at(5048)));
});

test('a stated span takes the calls due before its end, and the tide that bears on it', async () => {
  const calls = [call('Overdue'), call('Later', { eta: at(30), etd: at(40) })];
  const problem = await snapshot(harbour({ calls }), {
    from: new Date(at(20)),
    to: new Date(at(30)),
  });
  expect(problem.calls.map(({ reference }) => reference)).toEqual(['Overdue']);
  expect(
    problem.terminal.tide!.map(({ time }) => (Date.parse(time) - Date.parse(at(0))) / 3_600_000),
  ).toEqual(Array.from({ length: 17 }, (_, n) => 17 + n));
});

test('a span that ends before it starts is refused', async () => {
  await expect(snapshot(harbour(), { from: new Date(at(9)), to: new Date(at(9)) })).rejects.toThrow(
    'to is not after the start',
  );
});
