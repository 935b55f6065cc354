import { at, call, START } from '../port';
import { cranes, NIGHTS, smallQuay } from '../quay';
import { api, published, solve, stays, whatIf } from './steps';

const { one, read, refusal, updateCall } = api;

const APPLY = `mutation ($id: ID!) { applyWhatIf(scheduleId: $id) }`;
const late = (lateByHours: number) => ({ calls: [{ reference: 'NEXT', lateByHours }] });
const changesOf = (id: string) =>
  one(`query ($id: ID!) { supposedChanges(scheduleId: $id) }`, { id });
const problemOf = async (id: string) => {
  const { terminal, calls } = (await read(id, 'problem')).problem;
  const instants = (_, value) => (/^\d{4}-\d\d-\d\dT/.test(value) ? Date.parse(value) : value);
  return JSON.parse(JSON.stringify({ terminal, calls }), instants);
};

describe('what-ifs that add up', () => {
  it('keep a late ship beside a broken crane, are made real once, and can be added to after', async () => {
    const port = await published();
    const first = await whatIf(port.id, late(2));
    const outages = [{ crane: 'QC1', from: at(0), to: at(6) }];
    const second = await solve(port.id, {
      addsTo: first,
      overrides: { ...late(3), outages },
      label: 'Not for carriers',
    });
    expect(await stays(second)).toMatchObject({ NEXT: '0 m 11-15' });
    const changes = [
      'Crane QC1 is out of service from 2026-03-02 00:00 to 2026-03-02 06:00.',
      'Ship NEXT (NEXT): the ETA becomes 2026-03-02 11:00; the ETD becomes 2026-03-02 11:00.',
    ];
    expect(await changesOf(second)).toEqual(changes);

    expect(await one(APPLY, { id: second })).toEqual(changes);
    expect(await one(APPLY, { id: second })).toEqual([]);
    const { cranes } = await api.terminal(port.id, 'cranes { outages { reason } }');
    expect(cranes[0].outages).toEqual([{ reason: null }]);
    const third = await solve(port.id, { addsTo: second, overrides: late(1) });
    expect(await stays(third)).toMatchObject({ NEXT: '0 m 12-16' });
    expect(await changesOf(third)).toHaveLength(1);
  });

  it('store just what was supposed, whatever its kind', async () => {
    const quay = {
      cranes: cranes(4, { outages: [NIGHTS] }),
      movementBans: [{ from: at(40), to: at(41) }],
    };
    const port = await published(smallQuay(quay));
    const span = { from: at(30), to: at(32) };
    const first = await whatIf(port.id, {
      extraCalls: [call('MORE', 12, 20)],
      extraCranes: 1,
      craneRate: { mean: 30 },
      closures: [{ berth: 'Quay', ...span, fromMetre: 100 }],
      withoutMovementBans: true,
      graceMinutes: 30,
    });
    const overrides = {
      calls: [
        { reference: 'MORE', lateByHours: 1 },
        { reference: 'NEXT', workload: 90, pinBerth: 'Quay', pinPositionMetres: 400 },
      ],
      withoutCalls: ['EAST'],
      extraCranes: 1,
      craneRate: { stdDev: 2 },
      craneUse: 'PROFILES',
      outages: [{ crane: 'Extra 1', ...span, repeats: 'WEEKLY' }],
      movementBans: [{ ...span, minLength: 200 }],
      movementLimits: [{ moves: 1, minutes: 60 }],
    };
    const second = await solve(port.id, { addsTo: first, overrides });
    await one(APPLY, { id: second });
    expect(await changesOf(second)).toEqual([]);
    expect(await changesOf(first)).toEqual([]);
    expect(await problemOf(await solve(port.id))).toEqual(await problemOf(second));

    const fewer = await whatIf(port.id, {
      extraCranes: -1,
      calls: [{ reference: 'NEXT', unpin: true }],
    });
    expect(await one(APPLY, { id: fewer })).toEqual([
      'Crane Extra 2 is removed for good, with its reach and outages.',
      'Ship NEXT (NEXT): the pin is removed.',
    ]);
  });

  it('store nothing over newer news, and name a fault by its place in the request', async () => {
    const port = await published();
    const id = await whatIf(port.id, { ...late(2), extraCranes: 1 });
    await updateCall(port.NEXT, { eta: at(7) });
    expect(await refusal(APPLY, { id })).toMatchObject({
      code: 'CONFLICT',
      message: expect.stringContaining(
        'The ETA of Ship NEXT (NEXT) has changed since the what-if.',
      ),
    });
    expect((await api.terminal(port.id, 'cranes { name }')).cranes).toHaveLength(4);
    expect(await refusal(APPLY, { id: port.scheduleId })).toMatchObject({ code: 'CONFLICT' });

    await updateCall(port.EAST, { status: 'CANCELLED' });
    const afterAll = await whatIf(port.id, { extraCalls: [call('EAST', 2, 6)] });
    expect((await refusal(APPLY, { id: afterAll })).message).toContain('that is cancelled');

    const overrides = { calls: [{ reference: 'Nobody' }] };
    expect(
      await refusal(START, { input: { terminalId: port.id, addsTo: id, overrides } }),
    ).toMatchObject({
      inputPath: 'input.overrides.calls[0].reference',
    });
  });
});
