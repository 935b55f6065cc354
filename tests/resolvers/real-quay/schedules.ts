import { at, call, hourOf, START } from '../port';
import { cranes, NIGHTS, preferring, smallQuay } from '../quay';
import { api, solve, stays } from './steps';

const { load, one, read, updateCall } = api;

describe('a schedule', () => {
  test('gives positions, the cost of places, the causes of waits and what its proof covers', async () => {
    const calls = [
      call('A', 2, 6, preferring(0, 2)),
      call('B', 2, 7, { ...preferring(300, 0.1), waitingCost: 50 }),
    ];
    const rules = { movementBans: [{ from: at(0), to: at(3) }], movementLimits: [{ moves: 1 }] };
    const id = await solve((await load(smallQuay(rules, calls))).id);
    expect(await stays(id)).toEqual({ B: '320 m 3-7', A: '0 m 4-8' });
    const schedule = await read(
      id,
      `cost placeCost craneMode proofScope file assignments { lengthMetres placeCost }
      breakdown { placeCost byCause { cause hours } }
      setting { craneUse movementBans { to } movementLimits { moves } berths { continuous { gap } shallows { depth } } }`,
    );
    expect(schedule).toMatchObject({
      ...{
        cost: 112,
        placeCost: 2,
        craneMode: 'FLEXIBLE',
        file: { placeCost: 2, craneUse: 'flexible' },
      },
      proofScope: expect.stringContaining('any crane count'),
      assignments: [{ lengthMetres: 300, placeCost: 2 }, { placeCost: 0 }],
      setting: {
        ...{ craneUse: 'FLEXIBLE', movementBans: [{ to: at(3) }], movementLimits: [{ moves: 1 }] },
        berths: [{ continuous: { gap: 20 }, shallows: [] }, { continuous: null }],
      },
    });
    expect(schedule.breakdown.placeCost).toBe(2);
    expect(schedule.breakdown.byCause.filter(({ hours }) => hours > 0)).toEqual([
      { cause: 'BAN', hours: 2 },
      { cause: 'MOVEMENTS', hours: 1 },
    ]);
  });

  test('measures the use of a continuous berth in metre-hours', async () => {
    const { berthOccupancy } = await read(
      await solve((await load(smallQuay())).id),
      `berthOccupancy(to: "${at(10)}") { occupiedHours occupiedMetreHours openMetreHours }`,
    );
    expect(berthOccupancy).toEqual([
      { occupiedHours: expect.closeTo(3600 / 700), occupiedMetreHours: 3600, openMetreHours: 7000 },
      { occupiedHours: 0, occupiedMetreHours: null, openMetreHours: null },
    ]);
  });

  test.each(['PAPER', 'MIP'])(
    'is refused to %s at the start, by the rule’s name',
    async (method) => {
      const { id } = await load(smallQuay());
      const refusal = await api.refusal(START, { input: { terminalId: id, method } });
      expect(refusal).toMatchObject({
        code: 'BAD_INPUT',
        message: expect.stringMatching(/flexible/i),
      });
    },
  );

  test('has a default horizon with room for nights that began long ago', async () => {
    const short = { from: NIGHTS.from, to: at(hourOf(NIGHTS.from) + 18), repeats: 'daily' };
    const calls = ['A', 'B', 'C'].map((name) => call(name, 2, 6, { workload: 1200 }));
    const { id } = await load(smallQuay({ cranes: cranes(2, { outages: [short] }) }, calls));
    await api.updateTerminal(id, { name: 'Six hours a day' });
    const { served, to } = await read(await solve(id, { method: 'FCFS' }), 'served to');
    expect(served).toBe(3);
    expect(hourOf(to)).toBeLessThan(16 * 24);
  });

  test('is checked with a stay dragged along the quay, or held back under a limit', async () => {
    const port = await load(smallQuay({ movementLimits: [{ moves: 3 }] }));
    const scheduleId = await solve(port.id);
    const moved = (move: object) =>
      one(
        `query ($scheduleId: ID!, $move: MoveInput!) { checkMoves(scheduleId: $scheduleId, moves: [$move]) {
          cost placeCost violations { rule } } }`,
        { scheduleId, move: { call: 'NEXT', ...move } },
      );
    expect(await moved({ positionMetres: 50 })).toEqual({
      cost: 50,
      placeCost: 50,
      violations: [],
    });
    expect(await moved({ departure: at(11) })).toEqual({ cost: 20, placeCost: 0, violations: [] });
    expect(await moved({ berthing: at(7) })).toEqual({ cost: 30, placeCost: 0, violations: [] });
    expect((await moved({ call: 'EAST', positionMetres: 310 })).violations).toEqual([
      { rule: 'BERTH' },
    ]);

    const stay = {
      call: 'WEST',
      berth: 'Quay',
      positionMetres: 30,
      berthing: at(2),
      cranes: [2, 2, 2, 2],
      departure: null,
    };
    expect(
      await one(
        `query ($input: CheckPlanInput!) { checkPlan(input: $input) { valid stays { positionMetres placeCost } } }`,
        { input: { terminalId: port.id, assignments: [stay] } },
      ),
    ).toEqual({ valid: true, stays: [{ positionMetres: 30, placeCost: 30 }] });
  });

  test('can be pinned whole, with its positions and its pauses', async () => {
    const calls = [0, 1, 2].map((n) =>
      call(`S${n}`, 14 + n, 30, {
        ...preferring(n * 150),
        workload: 800,
        minCranes: 1,
        maxCranes: 3,
      }),
    );
    const port = await load(
      smallQuay(
        { cranes: cranes(4, { outages: [NIGHTS] }), movementLimits: [{ moves: 1 }] },
        calls,
      ),
    );
    const id = await solve(port.id);
    const { assignments } = await read(
      id,
      'assignments { call { id } positionMetres berthing cranes }',
    );
    expect(assignments.filter(({ cranes }) => cranes.includes(0))).not.toEqual([]);
    for (const { call, ...pin } of assignments)
      await updateCall(call.id, { pin: { berth: 'Quay', ...pin } });
    expect(await stays(await solve(port.id))).toEqual(await stays(id));
  });
});
