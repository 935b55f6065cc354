import { announce } from '../../../src/db/announce';
import { Announcements } from '../../../src/jobs/events/announcements';
import { follow } from '../../../src/jobs/events/follow';
import { useDatabase } from '../../support/database';
import { until } from '../../support/until';

const database = useDatabase();
let announcements: Announcements;
beforeAll(async () => (announcements = await Announcements.open(database.address)));
afterAll(() => announcements.close());

/** A stream over a list that the test fills. */
function followList(topic: string) {
  const news: number[] = [];
  const read = jest.fn(async () => news.splice(0, 2));
  return { news, read, stream: follow(announcements, topic, read) };
}

test('news is read when it is announced, page by page, and only as it is asked for', async () => {
  const { news, read, stream } = followList('pages');
  const first = stream.next();
  await until(() => read.mock.calls.length === 1);
  news.push(1, 2, 3, 4, 5);
  await announce(database.client, 'pages');

  expect(await first).toEqual({ done: false, value: 1 });
  expect(news).toEqual([3, 4, 5]);
  for (const value of [2, 3, 4, 5]) expect(await stream.next()).toEqual({ done: false, value });
  await stream.return?.();
});

test('what is announced during a read is not missed', async () => {
  let reads = 0;
  const stream = follow(announcements, 'race', async () => {
    if (++reads > 1) return ['late'];
    const heard = new Promise<void>((resolve) => announcements.listen('race', resolve));
    await announce(database.client, 'race');
    await heard;
    return [];
  });
  expect((await stream.next()).value).toBe('late');
  await stream.return?.();
});

// An async generator would hold `return` back until its next event (graphql-ws#653).
test('returning ends a stream that is waiting', async () => {
  const { read, stream } = followList('quiet');
  const waiting = stream.next();
  await until(() => read.mock.calls.length === 1);
  expect((await stream.return?.())?.done).toBe(true);
  expect((await waiting).done).toBe(true);
});

test('news that came while the connection was down is read once it is back', async () => {
  const { news, read, stream } = followList('unannounced');
  const waiting = stream.next();
  await until(() => read.mock.calls.length === 1);
  news.push(7);
  await database.client.$executeRaw`
    SELECT pg_terminate_backend(pid) FROM pg_stat_activity
    WHERE datname = current_database() AND application_name = 'quayplan-listener'`;

  expect((await waiting).value).toBe(7);
  await stream.return?.();
});

test('a read that keeps failing while the database is up ends the stream with its error', async () => {
  const stream = follow(announcements, 'broken', () => Promise.reject(new Error('broken')));
  await expect(stream.next()).rejects.toThrow('broken');
  expect((await stream.next()).done).toBe(true);
});
