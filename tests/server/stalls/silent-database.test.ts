import { createServiceDatabase } from '../../../src/db/client';
import { TIME_LIMITS } from '../../../src/db/time-limits';
import { isUnavailable } from '../../../src/db/unavailable';
import { freshDatabaseUrl } from '../../support/database';
import { type DatabaseProxy, startDatabaseProxy } from '../../support/database-proxy';
import { startTestService } from '../../support/service';
import { importTerminal, quickProblem, readRun, START_SOLVE } from '../../support/solves';
import { until } from '../../support/until';

const timeLimits = { silenceMs: 300, connectMs: 2000 };
let proxy: DatabaseProxy;

beforeEach(async () => void (proxy = await startDatabaseProxy(await freshDatabaseUrl())));
afterEach(() => proxy.close());

test('a long statement is not taken for a lost one, and a lost one is found', async () => {
  const db = createServiceDatabase({ url: proxy.url, limits: { ...TIME_LIMITS, ...timeLimits } });
  try {
    expect(await db.$executeRaw`SELECT pg_sleep(1)`).toBe(1);
    proxy.loseConnections();
    expect(isUnavailable(await db.terminal.count().catch((error) => error))).toBe(true);
    expect(await db.terminal.count()).toBe(0);
  } finally {
    await db.$disconnect();
  }
});

test('requests get UNAVAILABLE while it is silent; then they, subscriptions and solves go on', async () => {
  const environment = { DATABASE_URL: proxy.url, QUAYPLAN_LOG_LEVEL: 'silent' };
  const service = await startTestService(environment, { timeLimits });
  const client = service.client();
  try {
    const id = await importTerminal(client, quickProblem());
    const changes = client.subscribe(
      `subscription { dataChanged(terminalId: "${id}") { changes { label } } }`,
    );
    const change = changes.next();
    await service.subscribers(1);
    const write = `mutation { createCrane(terminalId: "${id}", input: { name: "After" }) { name } }`;

    proxy.goSilent();
    const operations = [
      '{ terminals { nodes { id } } }',
      write,
      `{ exportProblem(terminalId: "${id}") }`,
    ];
    for (const { errors } of await Promise.all(operations.map((each) => client.request(each)))) {
      expect(errors).toMatchObject([{ extensions: { code: 'UNAVAILABLE' } }]);
    }
    await until(() => !service.services.announcements.connected);

    proxy.comeBack();
    await until(async () => (await client.request(write)).data);
    expect((await change).value.data.dataChanged.changes).toEqual([{ label: 'After' }]);
    await changes.return?.();
    const input = { terminalId: id, method: 'FCFS' };
    const { startSolve } = await until(
      async () => (await client.request(START_SOLVE, { input })).data,
    );
    await until(
      async () => (await readRun(client, startSolve.id).catch(() => ({}))).state === 'SUCCEEDED',
    );
  } finally {
    proxy.comeBack();
    await service.stop();
  }
});
