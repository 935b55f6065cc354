import { SERVICE } from '../../../src/planning/access/caller';
import { importProblem } from '../../../src/planning/exchange/import-problem';
import { cancelRun } from '../../../src/planning/runs/cancel-run';
import { enqueueRun, type NewRun } from '../../../src/planning/runs/enqueue-run';
import { prepareRun } from '../../../src/planning/solves/start-solve';
import { harbour } from '../../resolvers/harbour';
import { useDatabase } from '../../support/database';

const database = useDatabase();
const limits = { maxQueuedRuns: 100, maxTimeLimitSeconds: 60 };
const requests: Record<string, NewRun> = {};

beforeAll(async () => {
  for (const name of 'ABC') {
    const { id: terminalId } = await importProblem(database.client, SERVICE, harbour());
    requests[name] = await prepareRun(database.client, limits, { terminalId });
  }
});

/** A label begins with its terminal's letter. */
async function enqueue(labels: string, changes: Partial<NewRun> = {}) {
  for (const label of labels.split(' ')) {
    await enqueueRun(database.client, limits, { ...requests[label[0]], label, ...changes });
  }
}

/** As one solver does: ends the run under way, and starts that of the job that graphile-worker would take. */
async function startNext(): Promise<string | undefined> {
  const db = database.client;
  await db.solveRun.updateMany({ where: { state: 'RUNNING' }, data: { state: 'SUCCEEDED' } });
  const [job] = await db.$queryRaw<any[]>`
    SELECT payload FROM graphile_worker.complete_jobs(ARRAY(
      SELECT id FROM graphile_worker.jobs WHERE run_at <= now() ORDER BY priority, run_at LIMIT 1))`;
  if (!job) return undefined;
  const where = { id: job.payload.runId, state: 'QUEUED' as const };
  const [run] = await db.solveRun.updateManyAndReturn({ where, data: { state: 'RUNNING' } });
  return run?.label ?? startNext();
}

async function rest() {
  const labels: string[] = [];
  for (let label; (label = await startNext());) labels.push(label);
  return labels.join(' ');
}

test('terminals take turns, however late one comes and however many runs it brings', async () => {
  await enqueue('A1 A2 A3 A4 A5 A6');
  expect([await startNext(), await startNext()]).toEqual(['A1', 'A2']);
  await enqueue('B1 B2 B3 A7');
  expect(await rest()).toBe('B1 A3 B2 A4 B3 A5 A6 A7');
});

test('a terminal’s turn goes to its most pressing run, and a study has its turn too', async () => {
  await enqueue('A-study1 A-study2', { kind: 'STUDY' });
  await enqueue('A-draft', { automatic: true });
  await enqueue('A1 A2');
  await enqueue('B-study', { kind: 'STUDY' });
  expect(await rest()).toBe('A1 B-study A2 A-draft A-study1 A-study2');
});

test('two terminals that keep coming back do not shut out a third', async () => {
  await enqueue('A1 A2 B');
  const started: string[] = [];
  while (started.length < 8) {
    started.push((await startNext())!);
    if (!started.at(-1)!.startsWith('A')) await enqueue(started.at(-1) === 'B' ? 'C' : 'B');
  }
  expect(started).toContain('A2');
  await rest();
});

test('runs that were cancelled cost their terminal no turns', async () => {
  await enqueue('A1 A2 A3 B1 B2 B3');
  const where = { terminalId: requests.B.terminalId, state: 'QUEUED' as const };
  for (const { id } of await database.client.solveRun.findMany({ where }))
    await cancelRun(database.client, id);
  await enqueue('B4');
  expect(await rest()).toBe('A1 B4 A2 A3');
});
