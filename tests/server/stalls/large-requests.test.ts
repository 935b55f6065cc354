import { Client } from 'pg';
import { at, call, harbour } from '../../resolvers/harbour';
import { collect } from '../../support/client';
import { useService } from '../../support/service';
import { importTerminal } from '../../support/solves';

const service = useService({}, { worker: false });
const UPSERT = `mutation ($id: ID!, $calls: [CallUpsertInput!]!) {
  upsertCalls(terminalId: $id, calls: $calls) { created updated } }`;
const calls = (prefix: string, length: number, fields = {}) =>
  Array.from({ length }, (_, index) => call(`${prefix}${index}`, fields));
let id: string;

beforeAll(async () => {
  id = await importTerminal(service.client(), harbour());
});

async function send(transport: 'http' | 'ws' | 'sse', query: string, variables) {
  if (transport === 'http') return service.client().request(query, variables);
  return (await collect(service.client().subscribe(query, variables, transport)))[0];
}

/** What the work gives, and the statements that the event loop's own connections sent for it. */
async function watched<Result>(work: () => Promise<Result>) {
  const sent = jest.spyOn(Client.prototype, 'query');
  try {
    const result = await work();
    return { result, sql: sent.mock.calls.map(([query]: any) => query.text ?? query).join('\n') };
  } finally {
    sent.mockRestore();
  }
}

describe.each(['http', 'ws', 'sse'] as const)('over %s', (transport) => {
  test('a large change is made on a thread, and a small one is not', async () => {
    for (const length of [1, 100]) {
      const variables = { id, calls: calls(`${transport} ${length} `, length) };
      const { result, sql } = await watched(() => send(transport, UPSERT, variables));
      expect(result).toEqual({ data: { upsertCalls: { created: length, updated: 0 } } });
      expect(sql.includes('INSERT INTO "Call"')).toBe(length === 1);
    }
  });

  test.each([{ workload: -1 }, { version: 7 }, { eta: 'soon' }])(
    'a call with %j is refused alike in a large and a small request',
    async (fault) => {
      const batch = [call('good'), call('bad', fault)];
      const small = await send(transport, UPSERT, { id, calls: batch });
      const large = await send(transport, UPSERT, { id, calls: [...batch, ...calls('more', 100)] });
      expect(small.errors![0].extensions.inputPath).toBe(`calls[1].${Object.keys(fault)}`);
      expect(large).toEqual(small);
    },
  );
});

test('a large body that is not JSON, or is past a limit, is refused with its status', async () => {
  const padding = ' '.repeat(40_000);
  const broken = await fetch(`${service.url}/graphql`, {
    method: 'POST',
    headers: { ...service.client().headers, 'content-type': 'application/json' },
    body: `{"query":${padding}`,
  });
  const wide = await service.client().post(`{ ${'__typename '.repeat(1001)} }${padding}`);
  for (const [response, code] of [
    [broken, 'BAD_REQUEST'],
    [wide, 'LIMIT_EXCEEDED'],
  ] as const) {
    expect(response.status).toBe(400);
    expect(await response.json()).toMatchObject({ errors: [{ extensions: { code } }] });
  }
});

test('a small upload and an export are on a thread too', async () => {
  const base64 = btoa(
    `Time,Height (m)\n${[0, 1, 2, 3].map((hour) => `${at(hour)},1.${hour}`).join('\n')}`,
  );
  const { result, sql } = await watched(async () => [
    await service
      .client()
      .data('mutation ($input: TideTableInput!) { importTideTable(input: $input) { count } }', {
        input: { terminalId: id, base64 },
      }),
    await service.client().data('query ($id: ID!) { exportProblem(terminalId: $id) }', { id }),
  ]);
  expect(result[0].importTideTable.count).toBe(4);
  expect(result[1].exportProblem.terminal.tide[3].height).toBe(1.3);
  expect(sql).not.toContain('"TideReading"');
});

describe('a small request that meets much data', () => {
  beforeAll(() => service.client().data(UPSERT, { id, calls: calls('many', 1500) }));
  const revision = async () =>
    (await service.db.terminal.findUniqueOrThrow({ where: { id } })).revision;

  test('is rolled back, and made once on a thread', async () => {
    const before = await revision();
    const { result, sql } = await watched(() =>
      service.client().data(UPSERT, { id, calls: [call('once')] }),
    );
    expect(result.upsertCalls).toEqual({ created: 1, updated: 0 });
    expect(sql).toContain('ROLLBACK');
    expect(sql).not.toContain('COMMIT');
    expect(await revision()).toBe(before + 1);
  });

  test('does not repeat a change that it has committed', async () => {
    const { crane, calls: upserted } = await service.client().data(
      `mutation ($id: ID!, $calls: [CallUpsertInput!]!) {
        crane: createCrane(terminalId: $id, input: { name: "Only once" }) { name }
        calls: upsertCalls(terminalId: $id, calls: $calls) { created } }`,
      { id, calls: [call('second')] },
    );
    expect([crane.name, upserted.created]).toEqual(['Only once', 1]);
  });

  test.each(['http', 'ws'] as const)('is read whole over %s', async (transport) => {
    const query =
      'query ($id: ID!) { terminal(id: $id) { calls(first: 1000) { nodes { reference } } } }';
    const { data, errors } = await send(transport, query, { id });
    expect(errors).toBeUndefined();
    expect(new Set(data.terminal.calls.nodes.map(({ reference }) => reference)).size).toBe(1000);
  });

  test('is sent whole and in order to a subscriber', async () => {
    const entries = await service.db.auditEntry.findMany({
      where: { terminalId: id, label: { startsWith: 'many' } },
      orderBy: { id: 'asc' },
    });
    const stream = service.client().subscribe(
      `subscription ($id: ID!, $after: Int) {
        dataChanged(terminalId: $id, after: $after) { changes { action subject subjectId label } } }`,
      { id, after: entries[0].revision! - 1 },
    );
    const { value } = await stream.next().finally(() => stream.return?.());
    expect(entries).toHaveLength(1500);
    expect(value.data.dataChanged.changes.map(({ label }) => label)).toEqual(
      entries.map(({ label }) => label),
    );
  });
});
