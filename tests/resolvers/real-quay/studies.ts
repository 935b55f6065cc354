import { until } from '../../support/until';
import { at, call } from '../port';
import { cranes, NIGHTS, preferring, smallQuay } from '../quay';
import { api, stays } from './steps';

const { load, one } = api;

test('a study solves and simulates each case under the rules of the quay', async () => {
  const rules = {
    craneRate: { mean: 25, stdDev: 5 },
    movementBans: [{ from: at(0), to: at(3) }],
    cranes: cranes(4, { outages: [NIGHTS], reach: [{ berth: 'Quay' }] }),
  };
  const port = await load(smallQuay(rules, [call('A', 2, 7, preferring(100))]));
  const input = {
    ...{ terminalId: port.id, kind: 'WORKLOAD', models: ['DETERMINISTIC'] },
    ...{ workloadFactors: [1, 6], samples: 20, timeLimitSeconds: 2 },
  };
  const { id } = await one(
    `mutation ($input: StartStudyInput!) { startStudy(input: $input) { id } }`,
    { input },
  );
  const study = () =>
    one(
      `query ($id: ID!) { study(id: $id) { done cases {
        error run { schedule { id cost craneMode } } simulation { plannedCost } } } }`,
      { id },
    );
  await until(async () => (await study()).done);
  const { cases } = await study();
  // Work starts at 05:00. Six times as much is 24 hours of it, with a night in between.
  expect(await Promise.all(cases.map(({ run }) => stays(run.schedule.id)))).toEqual([
    { A: '100 m 3-9' },
    { A: '100 m 3-35' },
  ]);
  expect(cases).toMatchObject(
    [50, 570].map((cost) => ({
      error: null,
      run: { schedule: { cost, craneMode: 'FLEXIBLE' } },
      simulation: { plannedCost: cost },
    })),
  );
});
