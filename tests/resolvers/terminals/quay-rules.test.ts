// Entering and changing the rules of a real quay, and what is refused so that the data stays whole.
import { at, call, usePort } from '../port';
import { cranes, preferring, smallQuay } from '../quay';

const api = usePort();
const { load, one, refusal, terminal, updateBerth, updateCall, updateTerminal } = api;

const change = (name: string, type: string, key = 'id') =>
  `mutation ($id: ID!, $input: ${type}!) { ${name}(${key}: $id, input: $input) { id version } }`;
const BERTH = change('updateBerth', 'BerthPatch');
const CRANE = change('updateCrane', 'CranePatch');
const CALL = change('updateCall', 'CallPatch');
const ACTUALS = change('recordActuals', 'ActualsInput');
const NEW_BERTH = change('createBerth', 'BerthInput', 'terminalId');
const NEW_CLOSURE = change('createClosure', 'DowntimeInput', 'berthId');
const NEW_OUTAGE = change('createOutage', 'DowntimeInput', 'craneId');
const NEW_BAN = change('createMovementBan', 'MovementBanInput', 'terminalId');
const BAN = change('updateMovementBan', 'MovementBanPatch');
const REMOVE_BERTH = `mutation ($id: ID!) { deleteBerth(id: $id) }`;

const span = { from: at(23), to: at(29) };
const exported = (id: string) => one(`query ($id: ID!) { exportProblem(terminalId: $id) }`, { id });
const read = (id: string, fields: string) =>
  one(`query ($id: ID!) { call(id: $id) { ${fields} } }`, { id });
/** The refusal of a change, as its message. That begins with the path. */
const refused = async (query: string, id: string, input: object) =>
  (await refusal(query, { id, input }))?.message;

test('a quay that is entered piece by piece is exported in the problem file’s words', async () => {
  const { id, craneUse } = await one(
    `mutation { createTerminal(input: { name: "New", timeZone: "UTC", craneRate: { mean: 25 } }) { id craneUse } }`,
  );
  expect(craneUse).toBe('PROFILES');
  const movementLimits = [{ moves: 2, minutes: 90, minLength: 250 }];
  await updateTerminal(id, { craneUse: 'FLEXIBLE', movementLimits });
  const shallows = [{ fromMetre: 0, toMetre: 100, depth: 9 }];
  const quay = { name: 'Quay', length: 700, continuous: { gap: 20 }, shallows };
  const berth = await one(NEW_BERTH, { id, input: quay });
  const reach = [{ berth: 'Quay', toMetre: 300 }];
  const crane = await one(change('createCrane', 'CraneInput', 'terminalId'), {
    id,
    input: { name: 'QC1', reach },
  });
  await one(NEW_CLOSURE, { id: berth.id, input: { ...span, fromMetre: 600, repeats: 'WEEKLY' } });
  await one(NEW_OUTAGE, { id: crane.id, input: { ...span, repeats: 'DAILY', until: at(96) } });
  await one(NEW_BAN, { id, input: { ...span, minLength: 350, reason: 'Night' } });
  await api.createCall(id, {
    ...call('A', 2, 9, { minCranes: 1 }),
    preferred: { berth: 'Quay', positionMetres: 125, costPerMetre: 2 },
  });

  const short = (hour: number) => at(hour).replace('.000', '');
  const times = { from: short(23), to: short(29) };
  const file = await exported(id);
  expect(file.terminal).toEqual({
    ...{
      name: 'New',
      timeZone: 'UTC',
      craneRate: { mean: 25 },
      craneUse: 'flexible',
      movementLimits,
    },
    berths: [{ ...quay, closures: [{ ...times, fromMetre: 600, repeats: 'weekly' }] }],
    cranes: [{ name: 'QC1', reach, outages: [{ ...times, repeats: 'daily', until: short(96) }] }],
    movementBans: [{ ...times, minLength: 350 }],
  });
  expect(file.calls[0].preferred).toEqual({ berth: 'Quay', position: 125, costPerMetre: 2 });
});

test('a ban is changed and removed like a closure, in the audit trail and the feed', async () => {
  const { id } = await load(smallQuay());
  const ban = await one(NEW_BAN, { id, input: { ...span, repeats: 'DAILY', reason: 'Fog' } });
  expect(await one(BAN, { id: ban.id, input: span })).toEqual(ban);
  await one(BAN, { id: ban.id, input: { repeats: null, minLength: 300 } });
  expect(
    (await terminal(id, 'movementBans { repeats minLength reason version }')).movementBans,
  ).toEqual([{ repeats: null, minLength: 300, reason: 'Fog', version: 2 }]);
  const REMOVE = `mutation ($id: ID!, $version: Int) { deleteMovementBan(id: $id, version: $version) }`;
  expect(await refusal(REMOVE, { id: ban.id, version: 1 })).toMatchObject({
    code: 'STALE_VERSION',
  });
  await one(REMOVE, { id: ban.id, version: 2 });

  const feed = api.follow(
    `subscription ($id: ID!) { dataChanged(terminalId: $id, after: 0) { changes { action subject fields } } }`,
    { id },
  );
  const heard = [await feed.next(), await feed.next(), await feed.next()];
  await feed.stream.return();
  expect(heard.flatMap(({ changes }) => changes)).toEqual([
    { action: 'CREATED', subject: 'MOVEMENT_BAN', fields: [] },
    { action: 'UPDATED', subject: 'MOVEMENT_BAN', fields: ['repeats', 'minLength'] },
    { action: 'DELETED', subject: 'MOVEMENT_BAN', fields: [] },
  ]);
});

test('spelling out a default is no change', async () => {
  const port = await load(smallQuay({ craneUse: undefined }));
  await updateTerminal(port.id, { craneUse: 'PROFILES', movementLimits: [] });
  await updateBerth(port.Quay, { shallows: [], continuous: { gap: 20, step: 10 } });
  expect(await terminal(port.id, 'revision')).toEqual({ revision: 0 });
});

test('bad input is refused by the path that the client wrote, and nothing is stored', async () => {
  const port = await load(smallQuay());
  const { id, Quay, QC1, WEST } = port;
  const berthed = { berth: 'Jetty', berthing: at(2) };
  const cases: [string, string, object, string][] = [
    [NEW_BERTH, id, { name: 'New', continuous: {} }, 'input.length is missing'],
    [
      NEW_BERTH,
      id,
      { name: 'New', length: 90_000, continuous: { step: 1 } },
      'input.continuous makes a quay that has',
    ],
    [BERTH, Quay, { length: null }, 'input.length is missing'],
    [
      BERTH,
      Quay,
      { shallows: [{ fromMetre: 650, toMetre: 750, depth: 9 }] },
      'input.shallows[0].toMetre is outside',
    ],
    [NEW_CLOSURE, Quay, { ...span, fromMetre: 700 }, 'input.fromMetre is outside'],
    [NEW_CLOSURE, Quay, { ...span, until: at(99) }, 'input.until needs repeats'],
    [NEW_OUTAGE, QC1, { ...span, toMetre: 100 }, 'input.toMetre is not a known field'],
    [NEW_BAN, id, { from: at(0), to: at(25), repeats: 'DAILY' }, 'input.repeats makes a span'],
    [CRANE, QC1, { reach: [{ berth: 'Key' }] }, 'input.reach[0].berth is not a berth'],
    [CRANE, QC1, { reach: [{ berth: 'Quay', toMetre: 701 }] }, 'input.reach[0].toMetre is outside'],
    [CRANE, QC1, { reach: [] }, 'input.reach is empty'],
    [CALL, WEST, { preferred: { berth: 'Key' } }, 'input.preferred.berth is not a berth'],
    [CALL, WEST, { pin: { positionMetres: 0 } }, 'input.pin.positionMetres needs'],
    [
      CALL,
      WEST,
      { pin: { berth: 'Quay', positionMetres: 15 } },
      'input.pin.positionMetres is not on a bollard',
    ],
    [
      CALL,
      WEST,
      { pin: { berth: 'Jetty', positionMetres: 0 } },
      'input.pin.positionMetres is given, but',
    ],
    [CALL, WEST, { actualPositionMetres: 0 }, 'input.actualPositionMetres needs the berth'],
    [ACTUALS, WEST, { ...berthed, positionMetres: 0 }, 'input.positionMetres is given, but'],
  ];
  for (const [query, target, input, message] of cases) {
    expect(await refused(query, target, input)).toContain(message);
  }
  expect(await terminal(id, 'revision')).toEqual({ revision: 0 });
});

test('a berth is not changed from under a shallow, a closure, a reach or a pinned position', async () => {
  const port = await load(smallQuay());
  const berth = (input: object) => refused(BERTH, port.Quay, input);
  await updateCall(port.EAST, { pin: { berth: 'Quay', positionMetres: 310 } });
  expect(await berth({ continuous: null })).toMatch(
    /^input.continuous is needed by the call "EAST"/,
  );
  expect(await berth({ continuous: { step: 25 } })).toMatch(
    /^input.continuous leaves no bollard for/,
  );
  expect(await berth({ length: 600 })).toMatch(/^input.length is too short for the call "EAST"/);

  await one(CRANE, { id: port.QC4, input: { reach: [{ berth: 'Quay', fromMetre: 650 }] } });
  expect(await berth({ length: 650 })).toMatch(
    /^input.length is too short for the reach of the crane "QC4"/,
  );
  await one(NEW_CLOSURE, { id: port.Quay, input: { ...span, toMetre: 680, reason: 'Fenders' } });
  expect(await berth({ length: 670 })).toMatch(
    /^input.length is too short for the closure "Fenders"/,
  );
  await updateBerth(port.Quay, { shallows: [{ fromMetre: 600, toMetre: 700, depth: 9 }] });
  expect(await berth({ length: 690 })).toMatch(/^input.shallows\[0\].toMetre is outside/);
  expect(await berth({ length: 690, shallows: null, continuous: { step: 5 } })).toBeUndefined();
});

test('a closed call’s position does not hold its berth, and the call can still be corrected', async () => {
  const port = await load(smallQuay({}, [call('A', 2, 6, preferring(0))]));
  await updateCall(port.A, { pin: { berth: 'Quay', positionMetres: 100 } });
  await api.recordActuals(port.A, {
    berth: 'Quay',
    positionMetres: 103,
    berthing: at(2),
    departure: at(6),
  });
  await updateBerth(port.Quay, { continuous: null });
  await updateCall(port.A, { workload: 210 });
  await one(REMOVE_BERTH, { id: port.Quay });
  await updateCall(port.A, { workload: 220 });
  expect(
    await read(
      port.A,
      'actualBerth actualPositionMetres preferred { berth } pin { positionMetres }',
    ),
  ).toEqual({
    ...{ actualBerth: 'Quay', actualPositionMetres: 103 },
    ...{ preferred: null, pin: { positionMetres: null } },
  });
});

test('reach and preferred places follow a berth’s name, and no removal frees a crane', async () => {
  const reach = [{ berth: 'Jetty' }, { berth: 'Quay', toMetre: 300 }];
  const port = await load(smallQuay({ cranes: cranes(2, { reach }) }));
  await updateBerth(port.Quay, { name: 'Mole' });
  await one(REMOVE_BERTH, { id: port.Jetty });
  const file = await exported(port.id);
  expect(file.terminal.cranes[0].reach).toEqual([{ berth: 'Mole', toMetre: 300 }]);
  expect(file.calls[0].preferred.berth).toBe('Mole');

  const { message, code } = await refusal(REMOVE_BERTH, { id: port.Quay });
  expect(code).toBe('CONFLICT');
  expect(message).toMatch(/the call "WEST".*the crane "QC1", the crane "QC2"/);
});

test('a recorded position goes with its berth', async () => {
  const port = await load(smallQuay());
  await api.recordActuals(port.WEST, { berth: 'Quay', berthing: at(2), positionMetres: -7.5 });
  await api.recordActuals(port.WEST, { berth: 'Quay', workRemaining: 100 });
  expect(await read(port.WEST, 'actualPositionMetres')).toEqual({ actualPositionMetres: -7.5 });
  await api.recordActuals(port.WEST, { berth: 'Jetty' });
  expect(await read(port.WEST, 'actualPositionMetres')).toEqual({ actualPositionMetres: null });
});

test('where costs are reserved, a carrier may move its preferred place but not price it', async () => {
  const port = await load(smallQuay());
  const azure = await api.key({ role: 'FLEET', carrier: 'Azure', terminalIds: [port.id] });
  const prefer = (preferred: object | null) =>
    azure.refusal(CALL, { id: port.WEST, input: { preferred } });
  const place = { berth: 'Quay', positionMetres: 50, costPerMetre: 3, otherBerthCost: 1000 };
  expect(await prefer(place)).toBeUndefined();

  await updateTerminal(port.id, { costsReservedToPlanners: true });
  expect(await prefer({ ...place, positionMetres: 60 })).toBeUndefined();
  for (const preferred of [{ ...place, costPerMetre: 9 }, null]) {
    expect(await prefer(preferred)).toMatchObject({
      code: 'FORBIDDEN',
      inputPath: 'input.preferred.costPerMetre',
    });
  }
});
