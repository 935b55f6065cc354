import { connect } from '../../../src/db/pool';
import { MOST_WAITING_WRITERS, Turn, writersInLine } from '../../../src/planning/storage/turns';
import { call, harbour } from '../../resolvers/harbour';
import { startTestService, type TestService, useService } from '../../support/service';
import { importTerminal } from '../../support/solves';
import { until } from '../../support/until';

const service = useService({}, { worker: false, timeLimits: { turnMs: 100_000 } });
/** On the same database, as another process would be. */
let hasty: TestService;
let [busy, other]: string[] = [];

beforeAll(async () => {
  const timeLimits = { turnMs: 300, lockMs: 300, statementMs: 3000 };
  hasty = await startTestService(
    { DATABASE_URL: service.databaseUrl },
    { worker: false, timeLimits },
  );
  busy = await importTerminal(service.client(), harbour());
  other = await importTerminal(service.client(), harbour());
});
afterAll(() => hasty?.stop());

const addCrane = (on: TestService, id: string, name: string) =>
  on
    .client()
    .request(`mutation { createCrane(terminalId: "${id}", input: { name: "${name}" }) { name } }`);
const upload = (id: string, prefix: string) =>
  service
    .client()
    .data(
      'mutation ($id: ID!, $calls: [CallUpsertInput!]!) { upsertCalls(terminalId: $id, calls: $calls) { created } }',
      { id, calls: Array.from({ length: 100 }, (_, index) => call(`${prefix}${index}`)) },
    );
const codeOf = ({ errors }: any) => errors?.[0].extensions.code;

/** Holds a lock on a connection of its own while the work runs. */
async function holding<Result>(lock: string, work: () => Promise<Result>) {
  const client = await connect(service.databaseUrl);
  await client.query(`BEGIN; ${lock}`);
  return work().finally(() => client.end());
}
const terminalLock = () => `SELECT FROM "Terminal" WHERE id = '${busy}' FOR NO KEY UPDATE`;

test('writers wait in order without a connection or a thread, and other terminals go on', async () => {
  const names = Array.from({ length: 15 }, (_, index) => `W${index}`);
  const { writes } = await holding(terminalLock(), async () => {
    const writes: Promise<any>[] = [];
    const starts = [
      ...names.map((name) => () => addCrane(service, busy, name)),
      ...['first', 'second'].map((prefix) => () => upload(busy, prefix)),
    ];
    for (const start of starts) {
      writes.push(start());
      await until(() => writersInLine(service.db, busy) === writes.length);
    }
    expect(
      await service.db.$executeRaw`
      SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`,
    ).toBe(0);
    expect((await addCrane(service, other, 'Free')).errors).toBeUndefined();
    expect((await upload(other, 'free')).upsertCalls.created).toBe(100);
    return { writes };
  });
  expect((await Promise.all(writes)).slice(-2)).toEqual(
    Array(2).fill({ upsertCalls: { created: 100 } }),
  );
  const cranes = await service.db.crane.findMany({
    where: { terminalId: busy, name: { in: names } },
    orderBy: { position: 'asc' },
  });
  expect(cranes.map(({ name }) => name)).toEqual(names);
  expect(writersInLine(service.db, busy)).toBe(0);
});

test('a writer who finds the line full is told to retry', async () => {
  const turns = Array.from(
    { length: MOST_WAITING_WRITERS + 1 },
    () => new Turn(service.db, 100_000),
  );
  const { taken } = await holding(terminalLock(), async () => {
    const taken = turns.map((turn) => turn.take(busy).then(() => turn.release()));
    expect(codeOf(await addCrane(service, busy, 'Too many'))).toBe('UNAVAILABLE');
    return { taken };
  });
  await Promise.all(taken);
});

test('a terminal whose lock is not released is UNAVAILABLE, and only until it is', async () => {
  const { errors } = await holding(terminalLock(), () => addCrane(hasty, busy, 'Late'));
  expect(errors).toMatchObject([
    {
      extensions: { code: 'UNAVAILABLE' },
      message: expect.stringContaining('this one was not made'),
    },
  ]);
  expect((await addCrane(hasty, busy, 'Late')).errors).toBeUndefined();
});

test('a later change of a request waits its turn, and the earlier one is not repeated', async () => {
  const { answer } = await holding(terminalLock(), async () => {
    const answer = service.client().data(`mutation {
      a: createCrane(terminalId: "${other}", input: { name: "Pair" }) { name }
      b: createCrane(terminalId: "${busy}", input: { name: "Pair" }) { name } }`);
    await until(() => writersInLine(service.db, busy));
    return { answer };
  });
  expect(await answer).toEqual({ a: { name: 'Pair' }, b: { name: 'Pair' } });
});

test('any other lock has a time limit too', async () => {
  const read = () => hasty.client().request(`{ terminal(id: "${other}") { cranes { name } } }`);
  expect(codeOf(await holding('LOCK "Crane"', read))).toBe('UNAVAILABLE');
  expect((await read()).errors).toBeUndefined();
});

test('so has a statement', async () => {
  await service.db.$executeRawUnsafe(
    `CREATE FUNCTION slow() RETURNS boolean AS 'SELECT pg_sleep(60) IS NOT NULL' LANGUAGE sql`,
  );
  await service.db.$executeRaw`ALTER TABLE "Crane" ADD CHECK (name <> 'Slow' OR slow())`;
  expect(codeOf(await addCrane(hasty, other, 'Slow'))).toBe('UNAVAILABLE');
});
