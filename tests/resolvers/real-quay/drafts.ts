import { until } from '../../support/until';
import { at } from '../port';
import { smallQuay } from '../quay';
import { api, ban, stays } from './steps';

const { load, one } = api;

test('a new ban starts an automatic draft, which obeys it', async () => {
  const { id } = await load(smallQuay());
  await one(
    `mutation ($id: ID!) { setAutoDraft(terminalId: $id, input: { debounceSeconds: 0, fromNow: false, method: FCFS }) { fromNow } }`,
    { id },
  );
  await ban(id, { from: at(0), to: at(4) });
  const drafts = async () => (await api.terminal(id, 'schedules { nodes { id } }')).schedules.nodes;
  await until(async () => (await drafts()).length > 0);
  expect((await stays((await drafts())[0].id)).WEST).toBe('0 m 4-8');
});
