import { createHash } from 'node:crypto';
import { collect } from '../../support/client';
import { useService } from '../../support/service';
import { at, call, harbour } from '../harbour';

const service = useService({}, { worker: false });
const CREATE = `mutation ($input: ApiKeyInput!) { createApiKey(input: $input) { secret key { id } } }`;
const REVOKE = `mutation ($id: ID!) { revokeApiKey(id: $id) { revokedAt } }`;
const UPSERT = `mutation ($id: ID!, $calls: [CallUpsertInput!]!) {
  upsertCalls(terminalId: $id, calls: $calls) { calls { carrier vessel { length } } } }`;
const CHANGES = `subscription ($id: ID!, $after: Int) {
  dataChanged(terminalId: $id, after: $after) { revision changes { action subject label fields } } }`;

async function newKey(limits) {
  const { secret, key } = (
    await service.client().data(CREATE, { input: { name: 'A key', ...limits } })
  ).createApiKey;
  return { id: key.id, secret, client: service.client(secret) };
}

async function newTerminal() {
  const IMPORT = `mutation ($problem: JSON!) { importProblem(problem: $problem) { id } }`;
  return (await service.client().data(IMPORT, { problem: harbour() })).importProblem.id;
}

const refusal = async (client, query, variables?) =>
  (await client.request(query, variables)).errors?.[0].extensions;

test('a key is stored as its hash alone, and works until it is revoked', async () => {
  const { id, secret, client } = await newKey({ role: 'FLEET', carrier: 'Azure' });
  const me = { keyId: id, role: 'FLEET', carrier: 'Azure', terminalIds: null };
  expect(await client.data(`{ me { keyId role carrier terminalIds } }`)).toEqual({ me });

  const revoked = await service.client().data(REVOKE, { id });
  expect(await service.client().data(REVOKE, { id })).toEqual(revoked);
  expect(await refusal(client, `{ me { role } }`)).toMatchObject({ code: 'UNAUTHENTICATED' });

  const stored = await service.db.apiKey.findUniqueOrThrow({ where: { id } });
  const trail = await service.db.auditEntry.findMany({
    where: { subjectId: id },
    orderBy: { id: 'asc' },
  });
  expect(stored.hash).toBe(createHash('sha256').update(secret).digest('hex'));
  expect(JSON.stringify([stored, trail])).not.toContain(secret.slice(3));
  expect(trail).toMatchObject([{ action: 'CREATED', keyId: 'admin' }, { action: 'REVOKED' }]);
});

test.each([
  [{ role: 'PLANNER', carrier: 'Azure' }, 'BAD_INPUT', 'input.carrier'],
  [{ role: 'VIEWER', terminalIds: [] }, 'BAD_INPUT', 'input.terminalIds'],
  [{ role: 'VIEWER', terminalIds: ['none'] }, 'NOT_FOUND', 'input.terminalIds[0]'],
])('a key of %j is refused', async (input, code, inputPath) => {
  expect(
    await refusal(service.client(), CREATE, { input: { name: 'A key', ...input } }),
  ).toMatchObject({ code, inputPath });
});

test('an admin of one terminal can make, see and revoke no key that reaches further', async () => {
  const [own, other] = [await newTerminal(), await newTerminal()];
  const admin = await newKey({ role: 'ADMIN', terminalIds: [own] });
  const wider = await newKey({ role: 'VIEWER', terminalIds: [own, other] });
  const make = (terminalIds?) =>
    refusal(admin.client, CREATE, { input: { name: 'Made', role: 'VIEWER', terminalIds } });
  expect(await make()).toMatchObject({ code: 'FORBIDDEN' });
  expect(await make([own, other])).toMatchObject({ code: 'NOT_FOUND' });
  expect(await make([own])).toBeUndefined();
  expect(await refusal(admin.client, REVOKE, { id: wider.id })).toMatchObject({
    code: 'NOT_FOUND',
  });
  const { apiKeys } = await admin.client.data(`{ apiKeys { nodes { name terminalIds } } }`);
  expect(apiKeys.nodes).toEqual(['Made', 'A key'].map((name) => ({ name, terminalIds: [own] })));
});

test('a key whose only terminal is removed sees no other', async () => {
  const [own] = [await newTerminal(), await newTerminal()];
  const { client } = await newKey({ role: 'VIEWER', terminalIds: [own] });
  await service.client().data(`mutation ($own: ID!) { deleteTerminal(id: $own) }`, { own });
  expect(await client.data(`{ terminals { totalCount } }`)).toEqual({
    terminals: { totalCount: 0 },
  });
});

describe('a key that is limited to a carrier', () => {
  test('adds calls as that carrier, without figures from the ships of others', async () => {
    const [id, { client }] = [
      await newTerminal(),
      await newKey({ role: 'FLEET', carrier: 'Azure' }),
    ];
    const vessel = { name: 'Ship B', imo: '9321483' };
    await service.client().data(UPSERT, { id, calls: [{ reference: 'B', vessel }] });
    const { upsertCalls } = await client.data(UPSERT, { id, calls: [call('C', { vessel })] });
    expect(upsertCalls.calls).toEqual([{ carrier: 'Azure', vessel: { length: null } }]);
  });

  test.each([
    [{ reference: 'B' }, 'CONFLICT', 'calls[0].reference'],
    [{ reference: 'B', carrier: 'Azure', eta: at(99) }, 'CONFLICT', 'calls[0].reference'],
    [{ reference: 'A', carrier: 'Brine' }, 'FORBIDDEN', 'calls[0].carrier'],
    [{ reference: 'A', carrier: null }, 'FORBIDDEN', 'calls[0].carrier'],
    [{ reference: 'A', priority: 9 }, 'FORBIDDEN', 'calls[0].priority'],
    [{ reference: 'A', pin: { berth: 'North' } }, 'FORBIDDEN', 'calls[0].pin'],
  ])('is refused %j', async (change, code, inputPath) => {
    const [id, { client }] = [
      await newTerminal(),
      await newKey({ role: 'FLEET', carrier: 'Azure' }),
    ];
    expect(await refusal(client, UPSERT, { id, calls: [change] })).toEqual({ code, inputPath });
  });

  test('hears of its own calls and of the quay, but not of other calls', async () => {
    const [id, { client }] = [
      await newTerminal(),
      await newKey({ role: 'FLEET', carrier: 'Azure' }),
    ];
    const admin = service.client();
    await admin.data(UPSERT, { id, calls: [{ reference: 'B', workload: 1 }] });
    await admin.data(UPSERT, {
      id,
      calls: [
        { reference: 'B', workload: 2 },
        { reference: 'A', workload: 2 },
      ],
    });
    await admin.data(
      `mutation ($id: ID!) { createCrane(terminalId: $id, input: { name: "QC5" }) { id } }`,
      { id },
    );
    const stream = client.subscribe(CHANGES, { id, after: 0 });
    const heard = [await stream.next(), await stream.next()].map(
      ({ value }) => value.data.dataChanged,
    );
    await stream.return();
    expect(heard).toEqual([
      {
        revision: 2,
        changes: [{ action: 'UPDATED', subject: 'CALL', label: 'A', fields: ['workload'] }],
      },
      { revision: 3, changes: [{ action: 'CREATED', subject: 'CRANE', label: 'QC5', fields: [] }] },
    ]);
  });
});

describe.each(['ws', 'sse'] as const)('over %s', (transport) => {
  beforeEach(() => service.subscribers(0));

  test('changes come once and in order, old then new, until the terminal is removed', async () => {
    const [id, admin] = [await newTerminal(), service.client()];
    const change = (workload) => admin.data(UPSERT, { id, calls: [{ reference: 'A', workload }] });
    await change(1);
    await change(2);
    const [resumed, fresh] = [1, null].map((after) =>
      collect(admin.subscribe(CHANGES, { id, after }, transport)),
    );
    await service.subscribers(2);
    await Promise.all([3, 4, 5].map(change));
    await admin.data(`mutation ($id: ID!) { deleteTerminal(id: $id) }`, { id });
    const revisions = async (results) =>
      (await results).map(({ data }) => data.dataChanged.revision);
    expect(await revisions(resumed)).toEqual([2, 3, 4, 5, 6]);
    expect(await revisions(fresh)).toEqual([3, 4, 5, 6]);
  });

  test('revoking a key ends its subscriptions, and no others', async () => {
    const [id, doomed, kept] = [
      await newTerminal(),
      await newKey({ role: 'VIEWER' }),
      await newKey({ role: 'VIEWER' }),
    ];
    const [ending, lasting] = [doomed, kept].map(({ client }) =>
      client.subscribe(CHANGES, { id }, transport),
    );
    await service.subscribers(2);
    await service.client().data(REVOKE, { id: doomed.id });
    await service.subscribers(1);
    await service.client().data(UPSERT, { id, calls: [{ reference: 'A', workload: 1 }] });
    expect((await collect(ending)).filter(({ data }) => data)).toEqual([]);
    expect((await lasting.next()).value.data.dataChanged.revision).toBe(1);
    await lasting.return();
  });
});
