import { until } from '../../support/until';
import { at } from '../port';
import { cranes, smallQuay } from '../quay';
import { api, ban, stays } from './steps';

const { load, one } = api;

describe('automatic drafts', () => {
  const SET = `mutation ($id: ID!, $method: SolveMethod) {
    setAutoDraft(terminalId: $id, input: { debounceSeconds: 0, fromNow: false, method: $method }) { fromNow } }`;
  const plainQuay = (terminal = {}) =>
    smallQuay({ craneUse: 'profiles', berths: [{ name: 'Quay' }], ...terminal }, []);

  test('a new ban starts one, which obeys it', async () => {
    const { id } = await load(smallQuay());
    await one(SET, { id, method: 'FCFS' });
    await ban(id, { from: at(0), to: at(4) });
    const drafts = async () =>
      (await api.terminal(id, 'schedules { nodes { id } }')).schedules.nodes;
    await until(async () => (await drafts()).length > 0);
    expect((await stays((await drafts())[0].id)).WEST).toBe('0 m 4-8');
  });

  test.each([
    ['PAPER', 'flexible cranes', { craneUse: 'flexible' }],
    ['MIP', 'continuous berths', { berths: [{ name: 'Quay', length: 700, continuous: {} }] }],
    ['PAPER', 'crane reach', { cranes: cranes(1, { reach: [{ berth: 'Quay' }] }) }],
    ['MIP', 'limits on movements', { movementLimits: [{ moves: 1 }] }],
  ])('are refused to %s at a terminal with %s, calls or none', async (method, rule, terminal) => {
    const { id } = await load(plainQuay(terminal));
    expect(await api.refusal(SET, { id, method })).toMatchObject({
      inputPath: 'input.method',
      message: expect.stringContaining(`the terminal asks for ${rule}`),
    });
    expect(await api.terminal(id, 'autoDraft { method }')).toEqual({ autoDraft: null });
  });

  test('fail by the name of a rule that came after their method', async () => {
    const { id } = await load(plainQuay());
    await one(SET, { id, method: 'MIP' });
    await api.updateTerminal(id, { movementLimits: [{ moves: 1 }] });
    const runs = async () =>
      (await api.terminal(id, 'solveRuns { nodes { state failureReason } }')).solveRuns.nodes;
    await until(async () => (await runs()).length > 0);
    expect(await runs()).toEqual([
      {
        state: 'FAILED',
        failureReason: expect.stringMatching(/limits on movements.*use auto or fcfs/),
      },
    ]);
  });
});
