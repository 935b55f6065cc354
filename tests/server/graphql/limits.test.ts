import { getIntrospectionQuery } from 'graphql';
import { SERVICE } from '../../../src/planning/access/caller';
import { createKey } from '../../../src/planning/access/keys';
import { collect, type Result } from '../../support/client';
import { useService } from '../../support/service';
import { importTerminal, quickProblem, START_SOLVE, startRun } from '../../support/solves';

const service = useService(
  {
    QUAYPLAN_MAX_BODY_MB: '1',
    QUAYPLAN_MAX_QUERY_DEPTH: '5',
    QUAYPLAN_MAX_QUERY_COST: '100',
    QUAYPLAN_MAX_TIME_LIMIT_SECONDS: '30',
    QUAYPLAN_MAX_QUEUED_RUNS: '2',
    QUAYPLAN_MAX_REQUESTS_PER_MINUTE: '100',
  },
  { worker: false },
);
let terminalId: string;
beforeAll(async () => (terminalId = await importTerminal(service.client(), quickProblem())));

function expectRefusal({ errors }: Result, words: RegExp) {
  expect(errors?.[0]).toMatchObject({
    message: expect.stringMatching(words),
    extensions: { code: 'LIMIT_EXCEEDED' },
  });
}

const times = (count: number, text: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => text(index)).join(' ');

describe.each(['http', 'ws', 'sse'] as const)('over %s', (transport) => {
  const ask = async (query: string, variables?: any) =>
    transport === 'http'
      ? service.client().request(query, variables)
      : (await collect(service.client().subscribe(query, variables, transport)))[0];

  test('depth is counted through fragments', async () => {
    const query = (leaf: string) => `{ terminals(first: 1) { ...Page } }
      fragment Page on TerminalConnection { nodes { calls(first: 1) { ${leaf} } } }`;
    expect((await ask(query('nodes { id }'))).errors).toBeUndefined();
    expectRefusal(await ask(query('nodes { vessel { id } }')), /limit of 5 levels/);
  });

  test('pages multiply the cost, whether their size is a variable, its default or left out', async () => {
    const query = 'query ($n: Int = 99) { terminals(first: $n) { nodes { id } } }';
    expect((await ask(query, { n: 98 })).errors).toBeUndefined();
    expectRefusal(await ask(query, { n: 1000 }), /cost is 1002, and the limit is 100/);
    expectRefusal(await ask(query), /cost is 101/);
    expectRefusal(await ask('{ terminals { nodes { id name } } }'), /cost is 102/);
  });

  test('lists that are not paged are charged as they are found', async () => {
    const query = (fields: number) =>
      `{ terminal(id: "${terminalId}") { cranes { ${times(fields, (n) => `a${n}: id`)} } } }`;
    expect((await ask(query(10))).errors).toBeUndefined();
    expectRefusal(await ask(query(11)), /QUAYPLAN_MAX_QUERY_COST/);
  });
});

test('a GET is held to the same limits', async () => {
  const search = new URLSearchParams({
    query: 'query ($n: Int) { terminals(first: $n) { nodes { id } } }',
    variables: '{"n":999}',
  });
  const response = await fetch(`${service.url}/graphql?${search}`, {
    headers: service.client().headers,
  });
  expectRefusal((await response.json()) as Result, /QUAYPLAN_MAX_QUERY_COST/);
});

test('introspection is within any limit', async () => {
  expect((await service.client().data(getIntrospectionQuery())).__schema.queryType.name).toBe(
    'Query',
  );
});

test.each([
  ['many fields', `{ ${times(1001, () => '__typename')} }`, /1001 fields, and the limit is 1000/],
  ['many tokens', `{ terminal(id: [${times(100_000, () => '1')}]) { id } }`, /100000 tokens/],
  ['endless nesting', `{ terminal(id: ${'['.repeat(40_000)}`, /depth limit/],
  ['a fragment inside itself', '{ ...A } fragment A on Query { me { ...A } }', /limit of 5 levels/],
])('a query of %s is refused before it is validated', async (_, query, words) => {
  expectRefusal(await service.client().request(query), words);
});

test('a large body is refused by name', async () => {
  const response = await service.client().post('{ __typename }', { filler: 'x'.repeat(2 ** 20) });
  expect(response.status).toBe(413);
  expectRefusal((await response.json()) as Result, /limit of 1 MB/);
});

test.each([
  [{ timeLimitSeconds: 31 }, /is 31, and the limit is 30/],
  [{ from: '2023-01-01T00:00:00Z', to: '3023-01-01T00:00:00Z' }, /slots/],
])('the solve %j is refused, and nothing is queued', async (input, words) => {
  expectRefusal(
    await service.client().request(START_SOLVE, { input: { terminalId, ...input } }),
    words,
  );
  expect(await service.db.solveRun.count()).toBe(0);
});

test('too many open calls are refused by their count', async () => {
  const crowded = await importTerminal(service.client(), quickProblem());
  await service.db.$executeRaw`
    INSERT INTO "Call" SELECT copy.* FROM "Call" original, generate_series(1, 833) n,
      jsonb_populate_record(original, jsonb_build_object('id', n || id, 'reference', n || id)) copy
    WHERE original."terminalId" = ${crowded}`;
  expectRefusal(
    await service.client().request(START_SOLVE, { input: { terminalId: crowded } }),
    /5004 open calls, and the limit is 5000/,
  );
});

test("a terminal's full queue refuses its next run, and no other terminal's", async () => {
  const client = service.client();
  await Promise.all([startRun(client, terminalId), startRun(client, terminalId)]);
  expectRefusal(
    await client.request(START_SOLVE, { input: { terminalId } }),
    /limit of 2 queued runs/,
  );
  await startRun(client, await importTerminal(client, quickProblem()));
});

test('a key past its rate is told when to try again, and other keys are not held up', async () => {
  const { secret } = await createKey(service.db, SERVICE, { name: 'busy', role: 'VIEWER' });
  const responses = await Promise.all(
    Array.from({ length: 101 }, () => service.client(secret).post('{ __typename }')),
  );
  const refused = responses.filter(({ status }) => status !== 200);

  expect(refused.map(({ status }) => status)).toEqual([429]);
  expect(Number(refused[0].headers.get('retry-after'))).toBeGreaterThan(0);
  expectRefusal((await refused[0].json()) as Result, /100 requests a minute/);
  expect((await service.client().post('{ __typename }')).status).toBe(200);
});
