import { at, call, COMPARE, START, usePort } from '../port';

const api = usePort();
const { load, one, read, refusal, solve } = api;

let port;
let id: string;
beforeAll(async () => {
  port = await load();
  id = await solve(port.id);
});

describe('a what-if', () => {
  const whatIf = (overrides: object) => solve(port.id, { overrides });

  it.each([
    [
      'a late ship',
      { calls: [{ reference: 'ALBA-1', lateByHours: 10 }] },
      { 'ALBA-1': 'North 12', 'BORA-1': 'North 3' },
    ],
    [
      'a pin',
      { calls: [{ reference: 'BORA-1', pinBerthing: at(3) }] },
      { 'ALBA-1': 'North 7', 'BORA-1': 'North 3' },
    ],
    ['an extra call', { extraCalls: [call('DORA-1', 10, 20)] }, { 'DORA-1': 'North 10' }],
    ['a call fewer', { withoutCalls: ['ALBA-1'] }, { 'BORA-1': 'North 3' }],
    ['a closed berth', { closures: [{ berth: 'North', to: at(5) }] }, { 'ALBA-1': 'North 5' }],
    [
      'a broken crane',
      { extraCranes: -2, outages: [{ crane: 'QC1', to: at(4) }] },
      { 'ALBA-1': 'North 4' },
    ],
    ['another rate', { craneRate: { mean: 50 } }, { 'BORA-1': 'North 4' }],
  ])('plans %s', async (_, overrides, expected) => {
    expect(await api.places(await whatIf(overrides))).toMatchObject(expected);
  });

  it('shows what it supposed, stores none of it, and cannot be published', async () => {
    const exported = () => one(`query ($id: ID!) { exportProblem(terminalId: $id) }`, port);
    const before = await exported();
    const id = await whatIf({
      calls: [{ reference: 'BORA-1', eta: at(30) }],
      closures: [{ berth: 'South' }],
      extraCranes: 1,
    });
    const schedule = await read(
      id,
      `kind to publishable assignments(reference: "BORA-1") { call { id eta etd } } unscheduled { call { reference } reason }
       setting { cranes { name } berths { closures { from to } } }`,
    );
    expect(schedule).toMatchObject({
      kind: 'WHAT_IF',
      publishable: false,
      assignments: [{ call: { id: port['BORA-1'], eta: at(30), etd: at(30) } }],
      unscheduled: [
        { call: { reference: 'CORA-1' }, reason: expect.stringContaining('closure of South') },
      ],
    });
    expect(schedule.setting.cranes.at(-1).name).toBe('Extra 1');
    expect(schedule.setting.berths[1].closures.at(-1)).toEqual({ from: at(0), to: schedule.to });
    expect(await exported()).toEqual(before);
    await expect(api.publish(id, { evenIfInvalid: true })).rejects.toThrow(/only supposed/);
  });

  it('is refused with every fault, each by its place', async () => {
    const overrides = {
      calls: [
        { reference: 'NOBODY' },
        { reference: 'ALBA-1', workload: 0 },
        { reference: 'BORA-1', pinBerth: 'East' },
      ],
      extraCalls: [call('CORA-1', 1, 2)],
      closures: [{ berth: 'Nort' }, { berth: 'North', from: at(2), to: at(1) }],
      extraCranes: -5,
    };
    const { code, faults } = await refusal(START, { input: { terminalId: port.id, overrides } });
    expect(code).toBe('BAD_INPUT');
    expect(faults.map(({ path }) => path.replace('input.overrides.', '')).sort()).toEqual([
      'calls[0].reference',
      'calls[1].workload',
      'calls[2].pinBerth',
      'closures[0].berth',
      'closures[1].to',
      'extraCalls[0].reference',
      'extraCranes',
    ]);
  });
});

describe('compareSchedules', () => {
  it('says who moved and what it costs', async () => {
    const overrides = { withoutCalls: ['ALBA-1'], extraCalls: [call('DORA-1', 12, 15)] };
    expect(
      await one(COMPARE, { beforeId: id, afterId: await solve(port.id, { overrides }) }),
    ).toEqual({
      ...{ costDifference: -30, servedDifference: 0, unchanged: 1 },
      moves: [
        { reference: 'ALBA-1', kind: 'DROPPED', hoursMoved: 0, costDifference: 0 },
        { reference: 'BORA-1', kind: 'MOVED', hoursMoved: -3, costDifference: -50 },
        { reference: 'DORA-1', kind: 'ADDED', hoursMoved: 0, costDifference: 20 },
      ],
    });
  });

  it('takes no change of name for a move', async () => {
    const own = await load();
    const beforeId = await solve(own.id);
    await api.updateBerth(own.North, { name: 'Pier 1' });
    await api.updateCall(own['BORA-1'], { reference: 'BORA-2' });
    expect(await one(COMPARE, { beforeId, afterId: await solve(own.id) })).toMatchObject({
      unchanged: 3,
      moves: [],
    });
  });
});

describe('a plan made by hand', () => {
  const RESULT = 'valid cost leftOut violations { rule calls } stays { departure }';
  const CHECK = `query ($input: CheckPlanInput!) { checkPlan(input: $input) { ${RESULT} } }`;
  const MOVES = `query ($id: ID!, $moves: [MoveInput!]!) { checkMoves(scheduleId: $id, moves: $moves) { ${RESULT} } }`;
  const stay = (call: string, berth: string, hour: number) => ({
    call,
    berth,
    berthing: at(hour),
    cranes: [2, 2, 2, 2],
  });

  it('gets its times and cost', async () => {
    const assignments = [stay('BORA-1', 'North', 3), stay('ALBA-1', 'North', 7)];
    expect(await one(CHECK, { input: { terminalId: port.id, assignments } })).toEqual({
      ...{ valid: true, cost: 1500, leftOut: ['CORA-1'], violations: [] },
      stays: [{ departure: at(7) }, { departure: at(11) }],
    });
  });

  it('gets every rule that it breaks, under the model asked for', async () => {
    const input = {
      terminalId: port.id,
      assignments: [stay('CORA-1', 'North', 22)],
      model: 'ROBUST',
    };
    const { violations } = await one(CHECK, { input });
    expect(violations.map(({ rule }) => rule)).toEqual(
      expect.arrayContaining(['TIDE', 'WORKLOAD', 'BERTH']),
    );
    expect(await refusal(CHECK, { input: { ...input, to: '3026-01-01T00:00:00Z' } })).toMatchObject(
      { code: 'LIMIT_EXCEEDED' },
    );
  });

  it('can be one dragged stay, which stands in for its pin', async () => {
    const pinned = await solve(port.id, {
      overrides: { calls: [{ reference: 'BORA-1', pinBerthing: at(6) }] },
    });
    const drag = (hour: number) =>
      one(MOVES, { id: pinned, moves: [{ call: 'BORA-1', berthing: at(hour) }] });
    expect(await drag(7)).toMatchObject({ valid: true, cost: 110 });
    expect((await drag(5)).violations).toEqual([{ rule: 'BERTH', calls: ['ALBA-1', 'BORA-1'] }]);
    expect(await refusal(MOVES, { id, moves: [{ call: 'NOBODY' }] })).toMatchObject({
      inputPath: 'moves[0].call',
    });
  });
});
