import { once } from 'node:events';
import { request } from 'node:http';
import WebSocket from 'ws';
import { SERVICE } from '../../../src/planning/access/caller';
import { createKey, revokeKey } from '../../../src/planning/access/keys';
import { Attempt } from '../../../src/planning/runs/attempt';
import { collect, type Transport } from '../../support/client';
import { useService } from '../../support/service';
import {
  cancel,
  eventsOf,
  expectWholeStream,
  importTerminal,
  PROGRESS,
  quickProblem,
  startRun,
  watchRun,
} from '../../support/solves';
import { until } from '../../support/until';

// Without a worker, each test plays the worker's part, and so decides when events come.
const service = useService({ QUAYPLAN_MAX_SUBSCRIPTIONS: '3' }, { worker: false });
let terminalId: string;
beforeAll(async () => (terminalId = await importTerminal(service.client(), quickProblem())));
afterEach(() => service.subscribers(0));

async function runningRun() {
  const runId = await startRun(service.client(), terminalId);
  const attempt = (await Attempt.claim(service.db, runId))!;
  const event = { phase: 'COLUMN_GENERATION' as const, elapsedSeconds: 0 };
  return {
    runId,
    report: (count: number) => attempt.report(Array(count).fill(event)),
    finish: () => attempt.finish({ state: 'FAILED', failureReason: 'The test is over.' }),
  };
}

describe.each<Transport>(['ws', 'sse'])('over %s', (transport) => {
  const subscribe = (query: string, variables?: any, key?: string | null) =>
    service.client(key).subscribe(query, variables, transport);
  const codesOf = async (stream: ReturnType<typeof subscribe>) =>
    (await collect(stream)).map(({ errors }) => errors?.[0].extensions.code);

  test('stored and live events come once each, in order, and the last ends the stream', async () => {
    const run = await runningRun();
    await run.report(450);
    const { events, ended } = watchRun(service.client(), run.runId, transport);
    await until(() => events.length === 452);
    await run.report(3);
    await run.finish();
    expectWholeStream(await ended, 'FAILED');
    expect(events).toHaveLength(456);
  });

  // graphql-ws#90
  test('a client that comes back with its cursor gets what it missed, and nothing twice', async () => {
    const run = await runningRun();
    const first = subscribe(PROGRESS, { runId: run.runId });
    const seen = [(await first.next()).value, (await first.next()).value].map(
      ({ data }) => data.solveProgress,
    );
    await first.return();
    await run.report(5);
    await run.finish();

    const missed = await eventsOf(service.client(), run.runId, transport, seen[1].sequence);
    expectWholeStream([...seen, ...missed], 'FAILED');
    expect(await eventsOf(service.client(), run.runId, transport, missed.at(-1).sequence)).toEqual(
      [],
    );
  });

  // graphql-ws#653
  test('unsubscribing from a silent stream releases it', async () => {
    const stream = subscribe(PROGRESS, { runId: (await runningRun()).runId, after: 2 });
    await service.subscribers(1);
    await stream.return();
    await service.subscribers(0);
  });

  // type-graphql#535
  test('arguments are checked before the stream opens', async () => {
    const { runId } = await runningRun();
    expect(await codesOf(subscribe(PROGRESS, { runId, after: -1 }))).toEqual(['BAD_INPUT']);
    expect(await codesOf(subscribe(PROGRESS, { runId, after: 'x' }))).toEqual(['BAD_INPUT']);
    expect(await codesOf(subscribe(PROGRESS, { runId: 'none' }))).toEqual(['NOT_FOUND']);
  });

  test('a bad query gets its code', async () => {
    expect(await codesOf(subscribe('subscription {'))).toEqual(['GRAPHQL_PARSE_FAILED']);
    expect(await codesOf(subscribe('subscription { none }'))).toEqual([
      'GRAPHQL_VALIDATION_FAILED',
    ]);
  });

  test.each([null, 'wrong'])('the key %p is refused', async (key) => {
    const { runId } = await runningRun();
    expect(await codesOf(subscribe(PROGRESS, { runId }, key))).toEqual(['UNAUTHENTICATED']);
  });

  test('revoking a key ends its subscription, with the reason', async () => {
    const { key, secret } = await createKey(service.db, SERVICE, {
      name: transport,
      role: 'VIEWER',
    });
    const stream = subscribe(PROGRESS, { runId: (await runningRun()).runId, after: 2 }, secret);
    await service.subscribers(1);
    await service.db.$transaction((tx) => revokeKey(tx, SERVICE, key.id));
    expect(await codesOf(stream)).toEqual(['UNAUTHENTICATED']);
  });

  test('a subscription past the limit is refused by name, and the others go on', async () => {
    const runId = await startRun(service.client(), terminalId);
    const watchers = [1, 2, 3].map(() => watchRun(service.client(), runId, transport));
    await service.subscribers(3);
    const [{ errors }] = await collect(subscribe(PROGRESS, { runId }));
    expect(errors).toMatchObject([
      {
        message: expect.stringContaining('QUAYPLAN_MAX_SUBSCRIPTIONS'),
        extensions: { code: 'LIMIT_EXCEEDED' },
      },
    ]);
    await cancel(service.client(), runId);
    for (const { ended } of watchers) expectWholeStream(await ended, 'CANCELLED');
  });

  test('queries are answered too', async () => {
    const results = await collect(
      subscribe('query ($id: ID!) { terminal(id: $id) { id } }', { id: terminalId }),
    );
    expect(results).toEqual([{ data: { terminal: { id: terminalId } } }]);
  });

  test('the server reads no further ahead than a slow subscriber takes', async () => {
    const [slow, quick] = [await runningRun(), await runningRun()];
    for (const run of [slow, quick]) await run.report(2000).then(run.finish);
    const reads = jest.spyOn(service.db.solveEvent, 'findMany');
    const pagesOf = (runId: string) =>
      reads.mock.calls.filter(([args]) => args?.where?.runId === runId).length;

    // The long alias makes the stream 100 MB, far more than the sockets' buffers hold.
    const query = `subscription { solveProgress(runId: "${slow.runId}") { ${'a'.repeat(50_000)}: sequence } }`;
    const hangUp = await openWithoutReading(transport, query);
    await until(() => pagesOf(slow.runId) > 0);
    for (let round = 0; round < 2; round++)
      await eventsOf(service.client(), quick.runId, transport);

    expect(pagesOf(quick.runId)).toBe(22);
    expect(pagesOf(slow.runId)).toBeLessThan(5);
    reads.mockRestore();
    hangUp();
  });
});

/** Returns the function that drops the connection. */
async function openWithoutReading(transport: Transport, query: string) {
  const { headers } = service.client();
  if (transport === 'sse') {
    const sent = request(`${service.url}/graphql/stream`, {
      method: 'POST',
      headers: { ...headers, 'content-type': 'application/json' },
    }).end(JSON.stringify({ query }));
    await once(sent, 'response');
    return () => sent.destroy();
  }
  const socket = new WebSocket(
    `${service.url.replace('http', 'ws')}/graphql`,
    'graphql-transport-ws',
  );
  await once(socket, 'open');
  socket.send(JSON.stringify({ type: 'connection_init', payload: headers }));
  await once(socket, 'message');
  socket.send(JSON.stringify({ type: 'subscribe', id: '1', payload: { query } }));
  socket.pause();
  return () => socket.terminate();
}
