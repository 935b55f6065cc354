import { useApi } from '../api';
import { at, utc } from '../harbour';

const api = useApi();
const SET = `mutation ($id: ID!, $readings: [TideReadingInput!]!) { setTideReadings(terminalId: $id, readings: $readings) }`;
const read = (id, fields) => api.one(`{ terminal(id: "${id}") { ${fields} } }`);
const between = (from, to) => `from: "${at(from)}", to: "${at(to)}"`;

test('a cycle runs from low water to low water, with its high water and readings', async () => {
  const { id } = await api.load();
  const { tideCycles } = await read(
    id,
    `tideCycles(${between(12, 24)}) { totalCount nodes { from to lowWater { time height } highWater { time height } readings { height } } }`,
  );
  expect(tideCycles).toEqual({
    totalCount: 1,
    nodes: [
      {
        from: utc(12),
        to: utc(24),
        lowWater: { time: utc(12), height: 0 },
        highWater: { time: utc(18), height: 3 },
        readings: [0, 0.5, 1, 1.5, 2, 2.5, 3, 2.5, 2, 1.5, 1, 0.5, 0].map((height) => ({ height })),
      },
    ],
  });
});

test('new readings replace the span that they cover, and a repeat changes nothing', async () => {
  const { id } = await api.load();
  const readings = [
    { time: utc(4), height: 4 },
    { time: utc(2), height: 1.25 },
  ];
  expect(await api.one(SET, { id, readings })).toBe(2);
  await api.one(SET, { id, readings });
  expect(
    await read(
      id,
      `revision tideReadings(${between(1, 6)}) { height } tideCycles(first: 1) { nodes { highWater { height } } }`,
    ),
  ).toEqual({
    revision: 1,
    tideReadings: [0.5, 1.25, 4, 2.5].map((height) => ({ height })),
    tideCycles: { nodes: [{ highWater: { height: 4 } }] },
  });
});

test('removed readings leave a gap, in which a deep vessel has no window', async () => {
  const { id, A } = await api.load();
  expect(
    await api.one(`mutation { deleteTideReadings(terminalId: "${id}", ${between(12, 24)}) }`),
  ).toBe(12);
  expect((await read(id, 'tideCoverage { from to }')).tideCoverage).toEqual([
    { from: utc(0), to: utc(11) },
    { from: utc(24), to: utc(72) },
  ]);
  const { tideWindows } = await api.one(
    `{ call(id: "${A}") { tideWindows(${between(12, 24)}) { arrival { from } } } }`,
  );
  expect(tideWindows.arrival).toEqual([]);
});

test('a read of many years is refused by name', async () => {
  const { id } = await api.load();
  expect(
    await api.refusal(
      `{ terminal(id: "${id}") { tideReadings(${between(0, 20_000)}) { height } } }`,
    ),
  ).toMatchObject({ code: 'LIMIT_EXCEEDED', inputPath: 'to' });
});
