import { SERVICE } from '../../../src/planning/access/caller';
import { loadUnderWay } from '../../../src/planning/examples/under-way';
import { readSettings } from '../../../src/server/settings';
import { useApi } from '../../resolvers/api';

const api = useApi();

const STATE = `query ($id: ID!, $now: DateTime) {
  terminal(id: $id) {
    name
    sailed: calls(status: [DEPARTED]) { totalCount }
    publishedPlan { number schedule { status unscheduled { reason } } }
  }
  vesselsAlongside(terminalId: $id, now: $now) { call { vessel { name } workRemaining } }
  needsAttention(terminalId: $id, now: $now) { kind calls { vessel { name } } }
}`;

test.each([
  ['as the clocks go forward', '2024-03-31T00:59:59Z', 'Saltmere'],
  ['in the hour that repeats', '2024-10-27T01:00:00Z', 'Saltmere 2'],
])('the example is under way %s', async (_when, now, name) => {
  const { id } = await api.database.client.$transaction((tx) =>
    loadUnderWay(tx, SERVICE, readSettings({}).limits, new Date(now)),
  );
  const { data, errors } = await api.request(STATE, { id, now });
  expect(errors).toBeUndefined();
  expect(data).toEqual({
    terminal: {
      name: `${name} (example, made-up tide)`,
      sailed: { totalCount: 3 },
      publishedPlan: { number: 1, schedule: { status: 'OPTIMAL', unscheduled: [] } },
    },
    vesselsAlongside: [
      { call: { vessel: { name: 'Amber Headland' }, workRemaining: 1000 } },
      { call: { vessel: { name: 'Bluewick Tern' }, workRemaining: null } },
    ],
    needsAttention: [{ kind: 'PLAN_INVALID', calls: [{ vessel: { name: 'Corran Dunlin' } }] }],
  });
});
