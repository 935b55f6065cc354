import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { GraphQLError } from 'graphql';
import { createDatabase } from '../../src/db/client';
import { toApiError } from '../../src/resolvers/errors';
import { useApi } from './api';

const api = useApi();

async function shown(failure: Promise<unknown>) {
  const originalError = (await failure.catch((error) => error)) as Error;
  return toApiError(
    new GraphQLError(originalError.message, { originalError, path: ['terminal'] }),
  ).toJSON();
}

test('a database fault shows neither SQL nor a stack', async () => {
  expect(await shown(api.database.client.$queryRaw`SELECT secret FROM "Terminal"`)).toEqual({
    message: 'Something went wrong in the service. Its log has the details.',
    path: ['terminal'],
    extensions: { code: 'INTERNAL_SERVER_ERROR' },
  });
});

test('a database that is away is told apart, so that a client knows to try again', async () => {
  const server = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  const away = createDatabase(`postgresql://nobody@127.0.0.1:${port}/none`);
  expect((await shown(away.terminal.count())).extensions).toEqual({ code: 'UNAVAILABLE' });
  await away.$disconnect();
  server.close();
});

test('so is a database with no connection to spare', async () => {
  const db = createDatabase(api.database.url, 1);
  const second = () => db.$transaction((tx) => tx.terminal.count(), { maxWait: 50 });
  expect((await shown(db.$transaction(second))).extensions).toEqual({ code: 'UNAVAILABLE' });
  await db.$disconnect();
});

test('a variable of the wrong form is named by its path', async () => {
  const refusal = await api.refusal(
    `mutation ($calls: [CallUpsertInput!]!) { upsertCalls(terminalId: "x", calls: $calls) { created } }`,
    { calls: [{ reference: 'A' }, { reference: 'B', eta: '2026-03-02T14:00:00' }] },
  );
  expect(refusal).toMatchObject({
    code: 'BAD_INPUT',
    inputPath: 'calls[1].eta',
    message: expect.stringContaining('UTC offset'),
  });
});

test.each([
  ['a\0b', 'BAD_INPUT'],
  ['a\ud800b', 'BAD_INPUT'],
  ['absent', 'NOT_FOUND'],
])('the id %j is refused by its path', async (id, code) => {
  const operation = `mutation ($id: ID!) { publishSchedule(input: { scheduleId: $id }) { id } }`;
  expect(await api.refusal(operation, { id })).toMatchObject({
    code,
    inputPath: 'input.scheduleId',
  });
});
