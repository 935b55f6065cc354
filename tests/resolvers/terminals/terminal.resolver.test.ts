import { useApi } from '../api';
import { at, call, harbour } from '../harbour';

const api = useApi();

/** Runs one mutation with its arguments written out, and gives the id and version of its result. */
const literal = (value) => JSON.stringify(value).replace(/"(\w+)":/g, '$1:');
const source = (name, args, fields = name.startsWith('delete') ? '' : '{ id version }') =>
  `mutation { ${name}(${literal(args).slice(1, -1)}) ${fields} }`;
const mutate = (name, args, fields?) => api.one(source(name, args, fields));
const refusal = (name, args) => api.refusal(source(name, args));
const terminalOf = async (id) => (await api.exported(id)).terminal;

test('a terminal can be built from nothing into a problem', async () => {
  const input = { name: 'New', timeZone: 'Asia/Kolkata', craneRate: { mean: 30 } };
  const { id: terminalId } = await mutate('createTerminal', { input });
  const berth = await mutate('createBerth', { terminalId, input: { name: 'B1', depth: 14 } });
  const crane = await mutate('createCrane', { terminalId, input: { name: 'QC1' } });
  const span = { from: '2026-03-03T00:00:00+05:30', to: '2026-03-03T06:00:00+05:30' };
  await mutate('createClosure', { berthId: berth.id, input: { ...span, reason: 'Dredging' } });
  await mutate('createOutage', { craneId: crane.id, input: span });
  await mutate('createCraneProfile', { terminalId, input: { cranes: [1, 1], berths: ['B1'] } });
  await mutate('createCall', { terminalId, input: call('A') });

  const problem = await api.exported(terminalId);
  expect(problem.terminal).toEqual({
    ...input,
    berths: [{ name: 'B1', depth: 14, closures: [span] }],
    cranes: [{ name: 'QC1', outages: [span] }],
    profiles: [{ cranes: [1, 1], berths: ['B1'] }],
  });
  expect(problem.horizon.start).toBe('2026-03-02T06:00:00+05:30');
});

const span = { from: at(1), to: at(2) };
describe.each([
  [
    'Berth',
    ({ id }) => ({ terminalId: id }),
    { name: 'East', length: 90 },
    { length: null },
    { depth: -1 },
  ],
  ['Crane', ({ id }) => ({ terminalId: id }), { name: 'QC5' }, { name: 'QC9' }, { position: 9 }],
  ['Closure', ({ North }) => ({ berthId: North }), span, { to: at(3) }, { to: at(0) }],
  ['Outage', ({ QC1 }) => ({ craneId: QC1 }), span, { reason: 'Cable' }, { from: null }],
  [
    'CraneProfile',
    ({ id }) => ({ terminalId: id }),
    { cranes: [2], berths: ['North'] },
    { berths: ['South', 'North'] },
    { berths: ['West'] },
  ],
  ['Vessel', ({ id }) => ({ terminalId: id }), { name: 'Spare' }, { length: 120 }, { imo: '12' }],
])('a %s', (kind, owner, input, patch, badPatch) => {
  test('is added, changed under its version, and removed, each time on the record', async () => {
    const ids = await api.load();
    const { id } = await mutate(`create${kind}`, { ...owner(ids), input });
    const [update, fields] = [`update${kind}`, `{ version ${Object.keys(patch)} }`];
    const changed = JSON.parse(JSON.stringify(patch).replace(at(3), new Date(at(3)).toJSON()));
    expect(await mutate(update, { id, version: 1, input: patch }, fields)).toEqual({
      version: 2,
      ...changed,
    });
    expect(await mutate(update, { id, input: patch })).toEqual({ id, version: 2 });
    expect(await refusal(update, { id, version: 1, input })).toMatchObject({
      code: 'STALE_VERSION',
    });
    expect(await refusal(update, { id, input: badPatch })).toMatchObject({
      code: 'BAD_INPUT',
      inputPath: expect.stringContaining(`input.${Object.keys(badPatch)}`),
    });
    expect(await refusal(`delete${kind}`, { id, version: 1 })).toMatchObject({
      code: 'STALE_VERSION',
    });
    expect(await mutate(`delete${kind}`, { id, version: 2 })).toBe(id);
    expect(await refusal(`delete${kind}`, { id })).toMatchObject({ code: 'NOT_FOUND' });

    expect(await api.exported(ids.id)).toEqual(harbour());
    const { nodes } = await api.one(
      `{ auditTrail(subjectId: "${id}") { nodes { action revision keyName } } }`,
    );
    expect(nodes).toEqual([
      { action: 'DELETED', revision: 3, keyName: 'Test key' },
      { action: 'UPDATED', revision: 2, keyName: 'Test key' },
      { action: 'CREATED', revision: 1, keyName: 'Test key' },
    ]);
  });
});

test('cranes make room for one another along the rail, and close up again', async () => {
  const { id, QC1, QC3 } = await api.load();
  await mutate('createCrane', { terminalId: id, input: { name: 'QC0', position: 0 } });
  await mutate('updateCrane', { id: QC1, input: { position: 3 } });
  await mutate('deleteCrane', { id: QC3 });
  const { cranes } = await api.one(`{ terminal(id: "${id}") { cranes { name position } } }`);
  expect(cranes).toEqual(
    ['QC0', 'QC2', 'QC1', 'QC4'].map((name, position) => ({ name, position })),
  );
});

test('calls follow a berth that is renamed, but not to a name in use', async () => {
  const calls = [call('A', { berths: ['North'], pin: { berth: 'North' } })];
  const { id, North } = await api.load(harbour({ calls }));
  expect(await refusal('updateBerth', { id: North, input: { name: 'South' } })).toMatchObject({
    code: 'CONFLICT',
  });
  await mutate('updateBerth', { id: North, input: { name: 'Nord' } });
  expect((await api.exported(id)).calls).toMatchObject([
    { berths: ['Nord'], pin: { berth: 'Nord' } },
  ]);
});

test.each([
  { berths: ['North'] },
  { pin: { berth: 'North' } },
  { alongside: { berth: 'North', since: at(1) } },
  { profiles: [{ cranes: [4, 4], berths: ['North'] }] },
])('a berth stays while a call has %j, though its terminal may go', async (fields) => {
  const { id, North } = await api.load(harbour({ calls: [call('Needy', fields)] }));
  expect(await refusal('deleteBerth', { id: North })).toMatchObject({
    code: 'CONFLICT',
    message: expect.stringContaining('Needy'),
  });
  await mutate('deleteTerminal', { id });
  expect(await api.one(`{ terminal(id: "${id}") { id } }`)).toBeNull();
});

test('a call that allows other berths loses only the one that is removed', async () => {
  const { id, North } = await api.load(
    harbour({ calls: [call('A', { berths: ['North', 'South'] })] }),
  );
  await mutate('deleteBerth', { id: North });
  expect((await api.exported(id)).calls[0].berths).toEqual(['South']);
});

test('a call takes its length from the vessel with its IMO number, and follows it', async () => {
  const { id: terminalId } = await api.load(harbour({ calls: [] }));
  const ship = { name: 'Known', imo: '9321483' };
  const { id } = await mutate('createVessel', { terminalId, input: { ...ship, length: 300 } });
  const made = await mutate(
    'createCall',
    { terminalId, input: call('A', { vessel: ship }) },
    '{ id vessel { id length } }',
  );
  expect(made.vessel).toEqual({ id, length: 300 });
  await mutate('updateVessel', { id, input: { length: 310 } });
  expect(await api.one(`{ call(id: "${made.id}") { version vessel { length } } }`)).toEqual({
    version: 2,
    vessel: { length: 310 },
  });
  expect(await refusal('deleteVessel', { id })).toMatchObject({ code: 'CONFLICT' });
});

test('a change of settings keeps the rest, and is audited with the values', async () => {
  const { id } = await api.load();
  const input = { channelDepth: null, unLocode: 'ESBCN', importDefaults: { workload: 900 } };
  await mutate('updateTerminal', { id, version: 1, input });
  const fields = '{ version channelDepth underKeelClearance unLocode importDefaults { workload } }';
  expect(await mutate('updateTerminal', { id, input: { name: 'Haven' } }, fields)).toEqual({
    ...input,
    version: 3,
    underKeelClearance: 1,
  });
  const { nodes } = await api.one(
    `{ auditTrail(terminalId: "${id}", first: 1) { nodes { fields { field before after } } } }`,
  );
  expect(nodes).toEqual([{ fields: [{ field: 'name', before: 'Harbour', after: 'Haven' }] }]);
});

test('a profile keeps its meaning when the terminal takes shorter slots', async () => {
  const { id } = await api.load();
  await mutate('createCraneProfile', { terminalId: id, input: { cranes: [2, 3] } });
  await mutate('updateTerminal', { id, input: { slotMinutes: 15 } });
  expect((await terminalOf(id)).profiles).toEqual([{ cranes: [2, 3], slotMinutes: 60 }]);
});

test('terminals are listed newest first', async () => {
  const [older, newer] = [await api.load(), await api.load()];
  expect((await api.one(`{ terminals(first: 2) { nodes { id } } }`)).nodes).toEqual([
    { id: newer.id },
    { id: older.id },
  ]);
});
