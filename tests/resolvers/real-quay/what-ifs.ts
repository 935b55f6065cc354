import { at, call, START } from '../port';
import { cranes, NIGHTS, preferring, smallQuay } from '../quay';
import { api, berthAt, published, solve, stays, whatIf } from './steps';

const { load, one, read } = api;

describe('a what-if', () => {
  test('turns flexible cranes off and on', async () => {
    const long = [call('A', 6, 40, { workload: 2200, maxCranes: 4 })];
    const { id } = await load(
      smallQuay({ craneUse: 'profiles', cranes: cranes(4, { outages: [NIGHTS] }) }, long),
    );
    expect(await read(await solve(id), 'served proofScope')).toEqual({
      served: 0,
      proofScope: expect.stringContaining('Flexible cranes may do better'),
    });
    const flexible = await whatIf(id, { craneUse: 'FLEXIBLE' });
    expect(await read(flexible, 'served cost craneMode')).toEqual({
      served: 1,
      cost: 0,
      craneMode: 'FLEXIBLE',
    });
  });

  test('adds cranes that stop at night with the others, but not for another’s repair', async () => {
    const repair = { from: at(40), to: at(41), repeats: 'weekly' };
    const own = [
      { name: 'QC1', outages: [repair, NIGHTS] },
      { name: 'QC2', outages: [NIGHTS] },
    ];
    const { id } = await load(smallQuay({ cranes: own }, [call('A', 21, 25, preferring(0))]));
    const more = await whatIf(id, { extraCranes: 2 });
    expect(await stays(more)).toEqual({ A: '0 m 21-31' });
    const { setting } = await read(more, 'setting { cranes { outages { repeats } } }');
    expect(setting.cranes.at(-1).outages).toEqual([{ repeats: 'DAILY' }]);
  });

  test('closes part of the quay, and the comparison shows who moved along it', async () => {
    const port = await published(smallQuay({}, [call('WEST', 2, 6, preferring(0))]));
    const afterId = await whatIf(port.id, { closures: [{ berth: 'Quay', toMetre: 45 }] });
    const { moves } = await one(
      `query ($beforeId: ID!, $afterId: ID!) { compareSchedules(beforeId: $beforeId, afterId: $afterId) {
        moves { kind berthChanged metresMoved costDifference } } }`,
      { beforeId: port.scheduleId, afterId },
    );
    expect(moves).toEqual([
      { kind: 'MOVED', berthChanged: false, metresMoved: 50, costDifference: 50 },
    ]);
  });

  test('adds and lifts bans and limits, repeats a span, and pins a position', async () => {
    const { id } = await load(smallQuay({ movementBans: [{ from: at(0), to: at(4) }] }));
    const first = async (overrides: object) => (await stays(await whatIf(id, overrides))).WEST;
    const lifted = { withoutMovementBans: true };
    const daily = { from: at(-47), to: at(-45), repeats: 'DAILY' };
    expect(await first(lifted)).toBe('0 m 2-6');
    expect(await first({ ...lifted, movementBans: [daily] })).toBe('0 m 3-7');
    expect(await first({ ...lifted, closures: [{ berth: 'Quay', ...daily }] })).toBe('0 m 3-7');
    expect(await first({ movementBans: [{ from: at(5) }] })).toBeUndefined();
    const overrides = { calls: [{ reference: 'WEST', pinBerth: 'Quay', pinPositionMetres: 30 }] };
    const pinned = await whatIf(id, overrides);
    expect((await stays(pinned)).WEST).toBe('30 m 4-8');
    expect(await read(pinned, 'run { overrides }')).toEqual({ run: { overrides } });

    const limited = await whatIf(id, { ...lifted, movementLimits: [{ moves: 1 }] });
    expect((await read(limited, 'cost')).cost).toBeGreaterThan(0);
    expect(await read(limited, 'setting { movementBans { id } }')).toEqual({
      setting: { movementBans: [] },
    });
  });

  test.each([
    [{ pinBerth: 'Quay', pinPositionMetres: 30 }, 'pinBerth'],
    [{ pinBerthing: at(5) }, 'pinBerthing'],
  ])('refuses the pin %j on a vessel alongside', async (pin, field) => {
    const port = await load(smallQuay());
    await berthAt(port.WEST, 2, 0);
    const overrides = { calls: [{ reference: 'WEST', ...pin }] };
    expect(await api.refusal(START, { input: { terminalId: port.id, overrides } })).toMatchObject({
      inputPath: `input.overrides.calls[0].${field}`,
      message: expect.stringContaining('cannot move "WEST", which already lies at "Quay"'),
    });
  });

  test.each([
    [{ closures: [{ berth: 'Quay', fromMetre: 900 }] }, 'closures[0].fromMetre'],
    [{ outages: [{ crane: 'QC1', to: at(5), repeats: 'DAILY' }] }, 'outages[0].from'],
    [{ movementLimits: [{ moves: 0 }] }, 'movementLimits[0].moves'],
    [
      { calls: [{ reference: 'WEST', pinBerth: 'Quay', pinPositionMetres: 5 }] },
      'calls[0].pinPositionMetres',
    ],
  ])('refuses %j by path', async (overrides, path) => {
    const { id } = await load(smallQuay());
    expect(await api.refusal(START, { input: { terminalId: id, overrides } })).toMatchObject({
      inputPath: `input.overrides.${path}`,
    });
  });
});
