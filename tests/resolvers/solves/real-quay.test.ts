// Planning, re-planning and supposing on a continuous quay with flexible cranes and rules on movements.
import { checkPlan, parseProblem } from '../../../src/library';
import { until } from '../../support/until';
import { at, ATTENTION, call, hourOf, START, usePort } from '../port';
import { cranes, NIGHTS, preferring, smallQuay } from '../quay';

const api = usePort();
const { attention, load, one, publish, read, recordActuals, updateCall } = api;

const solve = (id: string, input = {}) =>
  api.solve(id, { workLimit: 0.5, timeLimitSeconds: null, ...input });
const replan = (id: string, hour: number, terms = {}) =>
  solve(id, { replan: { now: at(hour), ...terms } });
const whatIf = (id: string, overrides: object) => solve(id, { overrides });

async function published(problem = smallQuay()) {
  const port = await load(problem);
  const scheduleId = await solve(port.id);
  await publish(scheduleId);
  return { ...port, scheduleId };
}

/** Each served call's position, and its hours of berthing and departure. */
async function stays(id: string) {
  const { assignments, problem, file } = await read(
    id,
    'problem file assignments { call { reference } positionMetres berthing departure }',
  );
  expect(checkPlan(parseProblem(problem), file).violations).toEqual([]);
  return Object.fromEntries(
    assignments.map(({ call, positionMetres, berthing, departure }) => [
      call.reference,
      `${positionMetres} m ${hourOf(berthing)}-${hourOf(departure)}`,
    ]),
  );
}
const AS_PUBLISHED = { WEST: '0 m 2-6', EAST: '400 m 2-6', NEXT: '0 m 6-10' };

const berthAt = (id: string, hour: number, positionMetres?: number) =>
  recordActuals(id, { berth: 'Quay', berthing: at(hour), positionMetres });
const warningsOf = async (id: string) => (await read(id, 'warnings')).warnings.join('\n');
const ofKind = async (id: string, hour: number, kind: string) =>
  (await attention(id, hour)).filter((item) => item.startsWith(kind));
const create = (what: string, key: string, type: string) => (id: string, input: object) =>
  one(
    `mutation ($id: ID!, $input: ${type}!) { create${what}(${key}: $id, input: $input) { id } }`,
    { id, input },
  );
const ban = create('MovementBan', 'terminalId', 'MovementBanInput');
const close = create('Closure', 'berthId', 'DowntimeInput');
const stop = create('Outage', 'craneId', 'DowntimeInput');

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
    expect(
      await first({ calls: [{ reference: 'WEST', pinBerth: 'Quay', pinPositionMetres: 30 }] }),
    ).toBe('30 m 4-8');

    const limited = await whatIf(id, { ...lifted, movementLimits: [{ moves: 1 }] });
    expect((await read(limited, 'cost')).cost).toBeGreaterThan(0);
    expect(await read(limited, 'setting { movementBans { id } }')).toEqual({
      setting: { movementBans: [] },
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

describe('a re-plan', () => {
  test('takes vessels with no recorded position to lie side by side as published', async () => {
    const port = await published();
    await berthAt(port.WEST, 2);
    await berthAt(port.EAST, 2);
    const id = await replan(port.id, 4);
    expect(await stays(id)).toEqual(AS_PUBLISHED);
    expect([await warningsOf(id), await attention(port.id, 4)]).toEqual(['', []]);
  });

  test('keeps a frozen call’s position, though another has become cheaper', async () => {
    const port = await published();
    await updateCall(port.NEXT, {
      preferred: { berth: 'Quay', positionMetres: 200, costPerMetre: 1 },
    });
    expect((await stays(await replan(port.id, 1, { freezeHours: 12 }))).NEXT).toBe('0 m 6-10');
    expect((await stays(await replan(port.id, 1))).NEXT).toBe('200 m 6-10');
  });

  test('assumes a free place for want of a plan, and goes on saying so until it is recorded', async () => {
    const port = await load(smallQuay());
    await berthAt(port.EAST, 2, 33);
    await berthAt(port.WEST, 2);
    for (const hour of [3, 4]) {
      const id = await replan(port.id, hour);
      expect(await stays(id)).toMatchObject({ EAST: '33 m 2-6', WEST: '360 m 2-6' });
      expect(await warningsOf(id)).toContain(
        'WEST lies at Quay with no recorded position. It is taken to lie from 360 to 660 m',
      );
      await publish(id);
    }
    expect(await ofKind(port.id, 4, 'ASSUMED_PLACE')).toEqual(['ASSUMED_PLACE WEST']);
    await recordActuals(port.WEST, { positionMetres: 380 });
    expect(await ofKind(port.id, 4, 'ASSUMED_PLACE')).toEqual([]);
  });

  test('survives an unknown length and a position off the berth, and so does an export', async () => {
    const unmeasured = (name: string, eta: number) =>
      call(name, eta, eta + 4, { vessel: { name }, berths: ['Quay'] });
    const port = await load(
      smallQuay({}, [unmeasured('A', 2), call('B', 2, 6), unmeasured('C', 9)]),
    );
    await berthAt(port.A, 2, 0);
    await berthAt(port.B, 2, 4000);
    const id = await replan(port.id, 3);
    expect(await stays(id)).toEqual({ A: '0 m 2-6', B: '400 m 2-6' });
    expect((await read(id, 'assignments { lengthMetres }')).assignments).toContainEqual({
      lengthMetres: 400,
    });
    expect(await attention(port.id, 3)).toEqual([
      'DOUBTFUL_RECORD B',
      'ASSUMED_PLACE A',
      'MISSING_LENGTH C',
    ]);
    expect(Object.keys(await stays(await solve(port.id))).sort()).toEqual(['A', 'B']);
    const file = await one(`query ($id: ID!) { exportProblem(terminalId: $id) }`, { id: port.id });
    expect(parseProblem(file).calls[1].alongside.position).toBe(400);
  });

  test('goes on when a berth becomes discrete under a vessel', async () => {
    const port = await published();
    await berthAt(port.WEST, 2, 0);
    await api.updateBerth(port.Quay, { continuous: null });
    expect(await stays(await replan(port.id, 3, { freezeHours: 12 }))).toMatchObject({
      WEST: 'null m 2-6',
    });
    await api.updateBerth(port.Quay, { continuous: {} });
    expect(await stays(await replan(port.id, 3))).toMatchObject({ WEST: '0 m 2-6' });
  });

  test('takes a vessel as gone only after another has used its own stretch', async () => {
    const port = await load(smallQuay());
    await berthAt(port.WEST, 2, 0);
    await recordActuals(port.EAST, {
      berth: 'Quay',
      positionMetres: 300,
      berthing: at(3),
      departure: at(4),
    });
    await recordActuals(port.NEXT, { berth: 'Quay', berthing: at(7), departure: at(8) });
    expect(await attention(port.id, 9)).toEqual(['OVERDUE_DEPARTURE WEST']);
    await recordActuals(port.NEXT, { positionMetres: 200 });
    expect(await attention(port.id, 9)).toEqual(['ASSUMED_DEPARTED WEST NEXT']);
  });

  test('a vessel that is taken as gone by planned positions stays gone under the next plan', async () => {
    const port = await published();
    await berthAt(port.WEST, 2);
    await recordActuals(port.NEXT, { berth: 'Quay', berthing: at(6), departure: at(10) });
    for (const hour of [11, 12, 13]) {
      expect(await ofKind(port.id, hour, 'ASSUMED')).toEqual(['ASSUMED_DEPARTED WEST NEXT']);
      await publish(await replan(port.id, hour));
    }
  });

  test('holds the buffer of a departed vessel along its own stretch alone', async () => {
    const port = await load(smallQuay({ bufferMinutes: 180 }));
    await recordActuals(port.WEST, {
      berth: 'Quay',
      positionMetres: 5,
      berthing: at(0),
      departure: at(2),
    });
    const id = await replan(port.id, 2);
    expect((await stays(id)).EAST).toBe('400 m 2-6');
    expect((await read(id, 'problem')).problem.terminal.berths[0].closures).toMatchObject([
      { fromMetre: 0, toMetre: 325 },
    ]);
  });
});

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

describe('work left', () => {
  /** Ten hours of work at 50 an hour, from 18:00, with a stop from 23:00 to 05:00. */
  const overnight = () =>
    smallQuay({ cranes: cranes(2, { outages: [NIGHTS] }) }, [
      call('A', 18, 34, { ...preferring(0), workload: 500 }),
    ]);
  const left = (id: string, hours: number[]) =>
    Promise.all(
      hours.map(async (hour) => {
        const query = `query ($id: ID!, $now: DateTime) { vesselsAlongside(terminalId: $id, now: $now) { workLeft { amount } } }`;
        return (await one(query, { id, now: at(hour) }))[0].workLeft.amount;
      }),
    );

  test('stands still through the night, with no plan and through a chain of them', async () => {
    const port = await load(overnight());
    await berthAt(port.A, 18, 0);
    expect(await left(port.id, [22, 23, 29, 31])).toEqual([300, 250, 250, 150]);
    for (const hour of [20.5, 24, 28.25, 33]) {
      const id = await replan(port.id, hour);
      expect([hour, await stays(id)]).toEqual([hour, { A: '0 m 18-34' }]);
      await publish(id);
    }
    expect(await left(port.id, [33.5])).toEqual([25]);
  });

  test('after a late berthing, the night is still where the clock has it', async () => {
    const port = await published(overnight());
    await berthAt(port.A, 20.5);
    expect(await left(port.id, [23, 29, 31, 36])).toEqual([375, 375, 275, 25]);
  });

  test('counts no crane that has broken down since the plan', async () => {
    const port = await published(overnight());
    await berthAt(port.A, 18);
    await stop(port.QC1, { from: at(19), to: at(21) });
    expect(await left(port.id, [22])).toEqual([350]);
  });

  test('a vessel that fog holds at its berth is not overdue', async () => {
    const port = await published();
    await berthAt(port.EAST, 2);
    await ban(port.id, { from: at(5), to: at(12) });
    expect(await ofKind(port.id, 11, 'OVERDUE_DEPARTURE')).toEqual([]);
    expect(await ofKind(port.id, 13, 'OVERDUE_DEPARTURE')).toEqual(['OVERDUE_DEPARTURE EAST']);
  });
});

describe('freshness', () => {
  /** The fields that have changed, and the rules that are broken. */
  async function freshness({ scheduleId }) {
    const { changes, violations } = (
      await read(
        scheduleId,
        `freshness(now: "${at(5)}") { changes { fields } violations { rule } }`,
      )
    ).freshness;
    const distinct = (names: string[]) => [...new Set(names)].join(' ');
    return [
      distinct(changes.flatMap(({ fields }) => fields)),
      distinct(violations.map(({ rule }) => rule)),
    ];
  }
  const weeksAgo = { from: at(2 - 168 * 30), to: at(3 - 168 * 30), repeats: 'WEEKLY' };
  const CRANE = `mutation ($id: ID!) { updateCrane(id: $id, input: { reach: [{ berth: "Jetty" }] }) { id } }`;

  test.each<[string, (port) => Promise<unknown>, string, string]>([
    ['a ban beyond the horizon', ({ id }) => ban(id, { from: at(100), to: at(110) }), '', ''],
    [
      'a ban that has stopped repeating',
      ({ id }) => ban(id, { ...weeksAgo, until: at(0) }),
      '',
      '',
    ],
    [
      'a ban that repeats over a berthing',
      ({ id }) => ban(id, weeksAgo),
      'movementBans',
      'MOVEMENT',
    ],
    [
      'a limit',
      ({ id }) => api.updateTerminal(id, { movementLimits: [{ moves: 2 }] }),
      'movementLimits',
      'MOVEMENT',
    ],
    [
      'profiles again',
      ({ id }) => api.updateTerminal(id, { craneUse: 'PROFILES' }),
      'craneUse',
      '',
    ],
    [
      'a closure between the vessels',
      ({ Quay }) => close(Quay, { ...weeksAgo, fromMetre: 300, toMetre: 400 }),
      'closures',
      '',
    ],
    [
      'a closure under one',
      ({ Quay }) => close(Quay, { ...weeksAgo, fromMetre: 690 }),
      'closures',
      'BERTH',
    ],
    [
      'a wider gap',
      ({ Quay }) => api.updateBerth(Quay, { continuous: { gap: 150 } }),
      'continuous',
      'BERTH',
    ],
    ['a shorter reach', ({ QC4 }) => one(CRANE, { id: QC4 }), 'reach', 'REACH'],
    [
      'another preferred place',
      ({ NEXT }) => updateCall(NEXT, { preferred: null }),
      'preferred',
      '',
    ],
    ['a berthing as planned', ({ EAST }) => berthAt(EAST, 2, 400), '', ''],
    ['a berthing a few metres off', ({ EAST }) => berthAt(EAST, 2, 396), 'actualPosition', ''],
    [
      'a berthing elsewhere on the quay',
      ({ EAST }) => berthAt(EAST, 2, 350),
      'status actualBerth actualBerthing actualPosition',
      'ALONGSIDE',
    ],
  ])('after %s', async (_, change, fields, rules) => {
    const port = await published();
    await change(port);
    const [changed, broken] = await freshness(port);
    expect([changed.split(' ').sort(), broken]).toEqual([fields.split(' ').sort(), rules]);
  });

  test('a few metres are too many where the next vessel is to lie at the gap', async () => {
    const port = await published(
      smallQuay({}, [call('WEST', 2, 6, preferring(0)), call('NEXT', 5, 9, preferring(320))]),
    );
    await berthAt(port.WEST, 2, 4);
    const [{ kind, message }] = await one(ATTENTION, { id: port.id, now: at(3) });
    expect(kind).toBe('PLAN_INVALID');
    expect(message).toContain('WEST lies at Quay from 4 to 304 m, too close to NEXT');
    expect((await stays(await replan(port.id, 3))).NEXT).toBe('330 m 5-9');
  });

  test('another time zone counts only where it moves a repeat', async () => {
    const summer = { from: at(-24 * 200 + 20), to: at(-24 * 200 + 21), repeats: 'daily' };
    const port = await published(smallQuay({ movementBans: [summer] }));
    await api.updateTerminal(port.id, { timeZone: 'Asia/Tokyo' });
    expect(await freshness(port)).toEqual(['', '']);
    await api.updateTerminal(port.id, { timeZone: 'Europe/Madrid' });
    expect(await freshness(port)).toEqual(['movementBans', '']);
  });
});
