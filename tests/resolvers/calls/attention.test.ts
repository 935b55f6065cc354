import { readFileSync } from 'node:fs';
import { at, ATTENTION, call, smallPort, usePort } from '../port';

const api = usePort();
const { attention, one, publish, published, recordActuals, replan, updateCall } = api;

/** The small port with nothing amiss: every call has a draft, and the tide reaches ten days ahead. */
function soundPort() {
  const tide = Array.from({ length: 241 }, (_, hour) => ({
    time: at(hour),
    height: 3 - Math.abs((hour % 12) - 6) / 2,
  }));
  const problem = smallPort({ tide });
  for (const each of problem.calls) each.arrivalDraft ??= 10;
  return problem;
}

test('a day of late records is listed as it goes wrong, and each remedy clears its entry', async () => {
  const port = await published(soundPort());
  expect(await attention(port.id, 2.5)).toEqual([]);
  expect(await one(ATTENTION, { id: port.id, now: at(3) })).toEqual([
    {
      kind: 'OVERDUE_ARRIVAL',
      calls: [{ reference: 'ALBA-1' }],
      message: expect.stringContaining('it was to berth at 2026-03-02 02:00'),
      remedy: expect.stringContaining('Record its berthing'),
    },
  ]);
  await recordActuals(port['ALBA-1'], { berth: 'North', berthing: at(2) });
  // BORA-1 is past its ETA, and waits its turn as planned.
  expect(await attention(port.id, 5)).toEqual([]);
  expect(await attention(port.id, 8)).toEqual([
    'OVERDUE_DEPARTURE ALBA-1',
    'OVERDUE_ARRIVAL BORA-1',
  ]);

  await recordActuals(port['ALBA-1'], { departure: at(6) });
  await recordActuals(port['BORA-1'], { berth: 'North', berthing: at(6) });
  await updateCall(port['BORA-1'], { workload: 600 });
  expect(await attention(port.id, 8)).toEqual(['PLAN_INVALID BORA-1']);
  await publish(await replan(port.id, 8));
  expect(await attention(port.id, 11)).toEqual([]);
  expect(await attention(port.id, 12)).toEqual(['OLD_REPORT BORA-1']);
  await recordActuals(port['BORA-1'], { workRemaining: 300, workReportedAt: at(12) });
  expect(await attention(port.id, 12)).toEqual(['PLAN_STALE BORA-1']);
  expect((await attention(port.id, 40))[0]).toBe('PLAN_EXPIRED');
});

test('tide readings that end within a week, and calls without a draft, are pointed out', async () => {
  const port = await published();
  expect(await one(ATTENTION, { id: port.id, now: at(0) })).toMatchObject([
    { kind: 'MISSING_DRAFT', calls: [{ reference: 'ALBA-1' }, { reference: 'BORA-1' }] },
    { kind: 'TIDE_RUNNING_OUT', message: expect.stringContaining('end at 2026-03-05 00:00') },
  ]);
});

test('a call that the published plan leaves out is listed with its reason', async () => {
  const problem = soundPort();
  problem.calls.push(
    call('HUGE', 5, 10, { vessel: { name: 'Huge', length: 450 }, arrivalDraft: 10 }),
  );
  const port = await published(problem);
  expect(await attention(port.id, 0)).toEqual(['LEFT_OUT HUGE']);
  await updateCall(port.HUGE, { status: 'CANCELLED' });
  expect(await attention(port.id, 0)).not.toContain('LEFT_OUT HUGE');
});

test('a terminal with no berths, calls or plan needs nothing', async () => {
  const { id } = await one(
    `mutation { createTerminal(input: { name: "New", timeZone: "UTC", craneRate: { mean: 30 } }) { id } }`,
  );
  expect(await one(ATTENTION, { id })).toEqual([]);
});

test('the operations of docs/records.md run in order', async () => {
  const port = await published(soundPort());
  await recordActuals(port['CORA-1'], { berth: 'South', berthing: at(28) });
  const answers = [];
  for (const [, operation] of readFileSync('docs/records.md', 'utf8').matchAll(
    /```graphql\n(.*?)```/gs,
  )) {
    answers.push(await one(operation, { terminalId: port.id, now: at(29) }));
  }
  expect(answers).toMatchObject([[{ kind: 'OVERDUE_ARRIVAL' }, { kind: 'OVERDUE_ARRIVAL' }]]);
});
