import { once } from 'node:events';
import WebSocket from 'ws';
import { SERVICE } from '../../../src/planning/access/caller';
import { lockTerminal } from '../../../src/planning/storage/lock';
import { writersInLine } from '../../../src/planning/storage/turns';
import { EXAMPLE_QUERY } from '../../../src/server/graphql/explorer';
import { collect, type Transport } from '../../support/client';
import { readMetric, startTestService, untilMetric, useService } from '../../support/service';
import { importTerminal, PROGRESS, quickProblem, startRun } from '../../support/solves';
import { until } from '../../support/until';

const service = useService({ QUAYPLAN_EXAMPLE: 'true', QUAYPLAN_LOG_LEVEL: 'silent' });
const PARTNER = 'https://partner.example';

async function crossOriginAccess(url: string, origin: string) {
  const preflight = await fetch(`${url}/graphql`, {
    method: 'OPTIONS',
    headers: { origin, 'access-control-request-method': 'POST' },
  });
  const socket = new WebSocket(`${url.replace('http', 'ws')}/graphql`, 'graphql-transport-ws', {
    origin,
  });
  const opened = await once(socket, 'open').then(
    () => true,
    () => false,
  );
  socket.terminate();
  return { http: preflight.headers.get('access-control-allow-origin'), websocket: opened };
}

test('the explorer opens on a query that shows the examples, solved', async () => {
  await untilMetric(service.url, 'quayplan_runs_finished_total{state="SUCCEEDED"}', 1);
  const response = await fetch(`${service.url}/graphql`, { headers: { accept: 'text/html' } });
  expect(response.headers.get('content-security-policy')).toMatch(/^default-src 'none'/);
  expect((await response.text()).includes(JSON.stringify(EXAMPLE_QUERY))).toBe(true);

  const { terminals } = await service.client().data(EXAMPLE_QUERY);
  expect(terminals.nodes.map(({ name }) => name)).toEqual([
    'Saltmere (example, made-up tide)',
    expect.stringContaining('Yangshan'),
  ]);
  for (const { schedules } of terminals.nodes)
    expect(schedules.nodes[0].assignments).not.toHaveLength(0);
});

test('metrics count each solve once, however often they are read', async () => {
  await untilMetric(service.url, 'quayplan_solve_seconds_count', 1);
  expect(await readMetric(service.url, 'quayplan_solve_gap_count')).toBe(1);
  expect(await readMetric(service.url, 'quayplan_queue_depth')).toBe(0);
});

test('an example that was removed does not come back', async () => {
  await service.db.terminal.deleteMany();
  const again = await startTestService(
    { DATABASE_URL: service.databaseUrl, QUAYPLAN_EXAMPLE: 'true' },
    { worker: false },
  );
  await again.stop();
  expect(await service.db.terminal.count()).toBe(0);
});

test.each([null, 'wrong'])('the key %p gets 401, even for introspection', async (key) => {
  const response = await service.client(key).post('{ __schema { queryType { name } } }');
  expect([response.status, response.headers.get('www-authenticate')]).toEqual([401, 'Bearer']);
  expect(await response.json()).toEqual({
    errors: [{ message: expect.any(String), extensions: { code: 'UNAUTHENTICATED' } }],
  });
});

test('other origins are shut out until they are listed', async () => {
  expect(await crossOriginAccess(service.url, PARTNER)).toEqual({ http: null, websocket: false });
  expect((await crossOriginAccess(service.url, service.url)).websocket).toBe(true);

  const open = await startTestService(
    { DATABASE_URL: service.databaseUrl, QUAYPLAN_CORS_ORIGINS: PARTNER },
    { worker: false },
  );
  const [listed, other] = [
    await crossOriginAccess(open.url, PARTNER),
    await crossOriginAccess(open.url, 'https://other.example'),
  ];
  await open.stop();
  expect(listed).toEqual({ http: PARTNER, websocket: true });
  expect(other).toEqual({ http: null, websocket: false });
});

test('pages may load nothing from elsewhere and run nothing inline', async () => {
  const policy = (await fetch(`${service.url}/`)).headers.get('content-security-policy');
  expect(policy).toMatch(/^default-src 'none';script-src 'self';/);
  expect(policy).not.toMatch(/unsafe|\*|https?:/);
});

test.each([
  ['broken JSON', 'application/json', '{"query":'],
  ['no query', 'application/json', '{}'],
  ['a query that is no text', 'application/json', '{"query":7}'],
  ['a batch', 'application/json', '[{"query":"{ __typename }"}]'],
  [
    'two unnamed operations',
    'application/json',
    '{"query":"query A { me { name } } query B { me { name } }"}',
  ],
  ['a form', 'application/x-www-form-urlencoded', 'query=1'],
  [
    'a subscription',
    'application/json',
    JSON.stringify({ query: PROGRESS, variables: { runId: '1' } }),
  ],
])('a POST with %s is a bad request', async (_, type, body) => {
  const headers = { ...service.client().headers, 'content-type': type };
  const response = await fetch(`${service.url}/graphql`, { method: 'POST', headers, body });
  expect(response.status).toBe(400);
  expect(((await response.json()) as any).errors[0].extensions).toEqual({ code: 'BAD_REQUEST' });
});

test.each(['{}', '{"query":7}', '{"query":"{ me { name } }","variables":[]}'])(
  'a request for a stream with %s is a bad request too',
  async (body) => {
    const headers = { ...service.client().headers, 'content-type': 'application/json' };
    const url = `${service.url}/graphql/stream`;
    const response = await fetch(url, { method: 'POST', headers, body });
    expect(response.status).toBe(400);
    expect(((await response.json()) as any).errors[0].extensions).toEqual({ code: 'BAD_REQUEST' });
  },
);

test('a stop answers the mutations that it has accepted, on every transport', async () => {
  const leaving = await startTestService({ DATABASE_URL: service.databaseUrl }, { worker: false });
  const client = leaving.client();
  const id = await importTerminal(client, quickProblem());
  const add = (name: string) =>
    `mutation { createCrane(terminalId: "${id}", input: { name: "${name}" }) { name } }`;

  const { answers, stopped } = await service.db.$transaction(async (tx) => {
    await lockTerminal(tx, SERVICE, id);
    const first = (transport: Transport) => client.subscribe(add(transport), {}, transport).next();
    const answers = Promise.all([
      client.request(add('http')),
      ...(['ws', 'sse'] as const).map(async (transport) => (await first(transport)).value),
    ]);
    await until(() => writersInLine(leaving.db, id) === 3);
    return { answers, stopped: leaving.stop() };
  });
  expect((await answers).map(({ data }) => data.createCrane.name)).toEqual(['http', 'ws', 'sse']);
  await stopped;
});

test('a failing statement reaches the log, and no client on any transport', async () => {
  const client = service.client();
  const runId = await startRun(client, await importTerminal(client, quickProblem()));
  await collect(client.subscribe(PROGRESS, { runId }));
  const logged = jest.spyOn(service.services.log, 'error');
  await service.db.$executeRaw`ALTER TABLE "SolveEvent" RENAME TO hidden`;
  await service.db.$executeRaw`ALTER TABLE "ApiKey" RENAME TO hidden_too`;

  const results = await Promise.all([
    client.request('{ apiKeys { nodes { id } } }'),
    service.client('some-key').request('{ __typename }'),
    collect(client.subscribe(PROGRESS, { runId }, 'ws')).then(([first]) => first),
    collect(client.subscribe(PROGRESS, { runId }, 'sse')).then(([first]) => first),
  ]);
  for (const result of results) {
    expect(result.errors?.[0].extensions).toEqual({ code: 'INTERNAL_SERVER_ERROR' });
    expect(JSON.stringify(result)).not.toMatch(/prisma|SolveEvent|ApiKey|SELECT|\.[jt]s/);
  }
  expect(logged).toHaveBeenCalledTimes(4);
});
