import { until } from '../../support/until';
import { at, smallPort, START, usePort } from '../port';

const api = usePort();
const { close, load, one, places, published, read, recordActuals, refusal, solve, updateCall } =
  api;

describe('a re-plan', () => {
  const replan = (port, terms: object, input = {}) => solve(port.id, { replan: terms, ...input });

  it('keeps a vessel alongside where it is, and plans nothing before now', async () => {
    const port = await published();
    await recordActuals(port['BORA-1'], { berth: 'North', berthing: at(3.25), workRemaining: 100 });
    const id = await replan(port, { now: at(4.5) });
    expect(await places(id)).toMatchObject({ 'BORA-1': 'North 3.25', 'ALBA-1': 'North 7' });
    expect(
      await read(
        id,
        'kind setting { now } freshness { stale } assignments(reference: "BORA-1") { alongside handlingStart }',
      ),
    ).toEqual({
      kind: 'REPLAN',
      setting: { now: at(4.5) },
      freshness: { stale: false },
      assignments: [{ alongside: true, handlingStart: at(5) }],
    });
  });

  it('holds the buffer of a vessel that has just left', async () => {
    const port = await published(smallPort({ bufferMinutes: 120 }));
    await recordActuals(port['ALBA-1'], { berth: 'North', berthing: at(2), departure: at(4.5) });
    const id = await replan(port, { now: at(5) });
    expect((await places(id))['BORA-1']).toBe('North 7');
    expect(await read(id, 'freshness { stale }')).toEqual({ freshness: { stale: false } });
  });

  it('moves a promise only where that is worth its price, or is not frozen', async () => {
    const port = await published();
    await updateCall(port['ALBA-1'], { status: 'CANCELLED' });
    await updateCall(port['BORA-1'], { reference: 'BORA-2' });
    const outcome = async (terms: object) => {
      const id = await replan(port, { now: at(1), ...terms });
      return { place: (await places(id))['BORA-2'], ...(await read(id, 'cost changeCost')) };
    };
    expect(await outcome({ hourMovedCost: 1 })).toEqual({
      place: 'North 3',
      cost: 33,
      changeCost: 3,
    });
    expect(await outcome({ hourMovedCost: 100 })).toEqual({
      place: 'North 6',
      cost: 80,
      changeCost: 0,
    });
    expect((await outcome({ freezeHours: 12 })).place).toBe('North 6');
  });

  it('takes its model, slots and grid from the baseline, and a short time limit', async () => {
    const { id: terminalId } = await load();
    const baselineId = await solve(terminalId, {
      model: 'STOCHASTIC',
      confidence: 0.7,
      slotMinutes: 30,
      from: at(0.25),
    });
    const run = await one(START, {
      input: { terminalId, replan: { baselineId, now: at(1), hourMovedCost: 1000 } },
    });
    expect(
      await read(
        await api.finished(run.id),
        'model confidence slotMinutes changeCost run { timeLimitSeconds }',
      ),
    ).toEqual({
      ...{ model: 'STOCHASTIC', confidence: 0.7, slotMinutes: 30, changeCost: 0 },
      run: { timeLimitSeconds: 1 },
    });
  });

  it('starts at the clock by default', async () => {
    const [port, before] = [await load(), Date.now()];
    const { assignments } = await read(await replan(port, {}), 'assignments { berthing }');
    expect(Date.parse(assignments[0].berthing)).toBeGreaterThanOrEqual(before);
  });
});

describe('automatic drafts', () => {
  const SET = `mutation ($id: ID!, $input: AutoDraftInput) { setAutoDraft(terminalId: $id, input: $input) { debounceSeconds } }`;
  const drafts = async (id: string) =>
    (
      await api.terminal(
        id,
        'solveRuns { nodes { automatic state failureReason schedule { id published } } }',
      )
    ).solveRuns.nodes;
  const waiting = (id: string): Promise<{ run_at: Date }[]> =>
    api.service.db.$queryRaw`SELECT run_at FROM graphile_worker.jobs WHERE key = ${`draft ${id}`}`;

  it('are put off by each change, so that a burst gives one unpublished draft of the latest data', async () => {
    const port = await load();
    await one(SET, { id: port.id, input: { debounceSeconds: 3600, fromNow: false } });
    await updateCall(port['BORA-1'], { eta: at(4) });
    const [first] = await waiting(port.id);
    await updateCall(port['BORA-1'], { eta: at(5) });
    const later = await waiting(port.id);
    expect(later).toHaveLength(1);
    expect(+later[0].run_at).toBeGreaterThan(+first.run_at);

    await one(SET, { id: port.id, input: { debounceSeconds: 0, fromNow: false } });
    await updateCall(port['BORA-1'], { eta: at(8) });
    await until(async () => (await drafts(port.id))[0]?.schedule);
    const all = await drafts(port.id);
    expect(all).toMatchObject([{ automatic: true, schedule: { published: false } }]);
    expect((await places(all[0].schedule.id))['BORA-1']).toBe('North 8');

    await one(SET, { id: port.id, input: null });
    await until(async () => (await waiting(port.id)).length === 0);
    await updateCall(port['BORA-1'], { eta: at(9) });
    expect(await waiting(port.id)).toEqual([]);
  });

  it('plan without a pin whose time has passed, and say so', async () => {
    const port = await load();
    await updateCall(port['ALBA-1'], { pin: { berthing: at(2) } });
    await one(SET, { id: port.id, input: { debounceSeconds: 0, fromNow: true } });
    await updateCall(port['CORA-1'], { status: 'CANCELLED' });
    const { id } = await until(async () => (await drafts(port.id))[0]?.schedule);
    expect((await read(id, 'warnings')).warnings).toContainEqual(
      expect.stringMatching(/^The pin of ALBA-1 .* without it/),
    );
  });

  it('show data that cannot be solved as a failed run', async () => {
    const port = await load();
    await updateCall(port['ALBA-1'], { pin: { berthing: at(2) } });
    await one(SET, { id: port.id, input: { debounceSeconds: 0, fromNow: false } });
    await close(port.North, 0, 3);
    const failed = await until(async () => (await drafts(port.id))[0]);
    expect(failed).toMatchObject({
      state: 'FAILED',
      failureReason: expect.stringContaining('closure'),
    });
  });

  it.each([
    [{ debounceSeconds: -1 }, 'BAD_INPUT', 'debounceSeconds'],
    [{ confidence: 2 }, 'BAD_INPUT', 'confidence'],
    [{ fromNow: false, freezeHours: 4 }, 'BAD_INPUT', 'freezeHours'],
    [{ timeLimitSeconds: 100_000 }, 'LIMIT_EXCEEDED', 'timeLimitSeconds'],
  ])('refuse %j when they are set', async (input, code, inputPath) => {
    expect(await refusal(SET, { id: (await load()).id, input })).toMatchObject({
      code,
      inputPath: `input.${inputPath}`,
    });
  });
});
