import { Unavailable } from '../../../src/db/unavailable';
import { Refusal } from '../../../src/planning/refusal';
import { ThreadPool } from '../../../src/planning/threads/thread-pool';
import { InputError } from '../../../src/solver/input-error';
import { fail, hoard, spin, whichThread } from './fixtures/work';

const file = require.resolve('./fixtures/work.js');
const pool = new ThreadPool('tests', { threads: 1, mostWaiting: 1, memoryMb: 32 });
const usual = { ...pool.limits };
const failure = (work, ...args): Promise<any> =>
  pool.run(file, work, ...args).catch((error) => error);

afterEach(() => void Object.assign(pool.limits, usual));

test('an error keeps its class, code and path', async () => {
  const [input, refusal] = [await failure(fail, 'input'), await failure(fail, 'refusal')];
  expect(input).toBeInstanceOf(InputError);
  expect(input).toMatchObject({
    code: 'LIMIT_EXCEEDED',
    message: 'a[1] is odd',
    faults: [{ path: 'a[1]' }],
  });
  expect(refusal).toBeInstanceOf(Refusal);
  expect(refusal).toMatchObject({ code: 'STALE_VERSION', path: 'version', id: 'id-1' });
  expect(await failure(fail)).toMatchObject({
    name: 'TypeError',
    code: 'E_ODD',
    stack: expect.stringContaining('work.js'),
  });
});

test.each([
  ['memory', hoard, usual.runMs, '32 MB of memory'],
  ['time', spin, 50, '0.05 s'],
])(
  'a thread that runs out of %s is replaced, for the work that waits',
  async (_, work, runMs, limit) => {
    const before = await pool.run(file, whichThread);
    pool.limits.runMs = runMs;
    const stopped = failure(work);
    const next = pool.run(file, whichThread);
    await Promise.resolve();
    pool.limits.runMs = usual.runMs;
    expect(await stopped).toMatchObject({
      code: 'LIMIT_EXCEEDED',
      message: expect.stringContaining(`the limit of ${limit} for tests`),
    });
    expect(await next).toBeGreaterThan(before);
  },
);

test('work that finds the queue full, or waits too long, is told to retry', async () => {
  Object.assign(pool.limits, { runMs: 200, waitMs: 1 });
  const [running, waiting, excess] = [failure(spin), failure(whichThread), failure(whichThread)];
  expect(await Promise.race([waiting.then(() => 'waiting'), excess.then(() => 'excess')])).toBe(
    'excess',
  );
  for (const refused of [await excess, await waiting]) {
    expect(refused).toBeInstanceOf(Unavailable);
    expect(refused.message).toBe('The service is busy with other tests. Try again shortly.');
  }
  await running;
});
