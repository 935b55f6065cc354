import { at, call, hourOf, PUBLISH, startingAt } from '../port';
import { cranes, NIGHTS, smallQuay } from '../quay';
import { api, berthAt, published, replan, solve, stays, warningsOf } from './steps';

const { one, publish, read, refusal, updateCall } = api;

const SAVE = `mutation ($input: SavePlanInput!) { savePlan(input: $input) { id } }`;
const PREVIEW = `query ($input: EditPlanInput!) { previewPlan(input: $input) {
  solverCost onPresentData refusals
  check { cost leftOut violations { rule calls } stays { call berthing departure cranes } } } }`;
const FRESHNESS = 'freshness { stale valid }';

const save = async (scheduleId: string, moves: object[], input = {}): Promise<string> =>
  (await one(SAVE, { input: { scheduleId, moves, ...input } })).id;
const preview = (scheduleId: string, moves: object[], input = {}) =>
  one(PREVIEW, { input: { scheduleId, moves, ...input } });
const cranesOf = ({ check }, reference: string) =>
  check.stays.find(({ call }) => call === reference).cranes;

describe('a plan that is edited by hand', () => {
  const later = [{ call: 'NEXT', berthing: at(8) }];
  const onTop = [
    { call: 'NEXT', berthing: at(6), positionMetres: 400 },
    { call: 'EAST', berthing: at(4) },
  ];
  let port;
  beforeAll(async () => (port = await published()));

  it('is priced against the solver’s, names its author, and claims no proof', async () => {
    const planner = await api.key({ role: 'PLANNER', name: 'Night desk' });
    const input = { scheduleId: port.scheduleId, moves: later, idempotencyKey: 'once' };
    const { id } = await planner.one(SAVE, { input });
    expect(await planner.one(SAVE, { input })).toEqual({ id });
    expect(await stays(id)).toEqual({ WEST: '0 m 2-6', EAST: '400 m 2-6', NEXT: '0 m 8-12' });
    const fields = `status cost lowerBound proofScope publishable ${FRESHNESS}
      handEdit { author moved solverCost solverScheduleId violations { rule } }`;
    const solvers = { solverCost: 0, solverScheduleId: port.scheduleId };
    expect(await read(id, fields)).toEqual({
      ...{ status: 'FEASIBLE', cost: 60, lowerBound: 0, publishable: true },
      proofScope: expect.stringContaining('nothing is proved'),
      freshness: { stale: false, valid: true },
      handEdit: { author: 'Night desk', moved: ['NEXT'], violations: [], ...solvers },
    });
    const { nodes } = await one(
      `query ($id: ID!) { auditTrail(terminalId: $id, first: 1) { nodes { keyName action subjectId } } }`,
      { id: port.id },
    );
    expect(nodes).toEqual([{ keyName: 'Night desk', action: 'CREATED', subjectId: id }]);

    // Back where the solver had it, it costs the same, and is still not called optimal.
    const back = await save(id, [{ call: 'NEXT', berthing: at(6) }]);
    expect(await read(back, fields)).toMatchObject({
      status: 'FEASIBLE',
      cost: 0,
      handEdit: solvers,
    });
  });

  it('needs a reason to break a rule, and then holds until something else breaks', async () => {
    const own = await published();
    const input = { scheduleId: own.scheduleId, moves: onTop };
    expect(await refusal(SAVE, { input: { ...input, reason: ' ' } })).toMatchObject({
      inputPath: 'input.reason',
      message: expect.stringContaining('NEXT takes Quay'),
    });
    expect(
      await refusal(SAVE, { input: { ...input, reason: 'Abreast', pin: true } }),
    ).toMatchObject({
      inputPath: 'input.pin',
    });
    const id = await save(own.scheduleId, onTop, { reason: 'Abreast' });
    expect((await read(id, 'handEdit { reason violations { rule } }')).handEdit).toEqual({
      reason: 'Abreast',
      violations: [{ rule: 'BERTH' }],
    });
    expect(await warningsOf(id)).toContain('Saved by hand against a rule: NEXT takes Quay');
    await updateCall(own.WEST, { waitingCost: 11 });
    expect(await publish(id)).toMatchObject({ number: 2 });
    await berthAt(own.EAST, 4, 400);
    await updateCall(own.WEST, { eta: at(3) });
    expect((await read(id, 'freshness { violations { calls } }')).freshness.violations).toEqual([
      { calls: ['WEST'] },
    ]);

    await api.recordActuals(own.EAST, { departure: at(12) });
    expect(
      (await read(id, 'freshness { violations { calls } }')).freshness.violations,
    ).toContainEqual({ calls: ['EAST', 'NEXT'] });

    const carrier = await api.key({ role: 'FLEET', carrier: 'Azure' });
    expect(await carrier.read(id, 'editedByHand')).toEqual({ editedByHand: true });
    expect(
      await carrier.refusal(`{ schedule(id: "${id}") { handEdit { reason } } }`),
    ).toMatchObject({
      code: 'FORBIDDEN',
    });
  });

  it.each([
    [{ berthing: at(8.5) }, 'between two boundaries'],
    [{ berthing: at(70) }, 'after the plan ends'],
    [{ berthing: at(-1) }, 'before the plan begins'],
    [{ berth: 'Mole' }, 'no berth of that name'],
    [{ positionMetres: 500 }, 'keeps it within Quay'],
    [{ cranes: [2], craneCount: 2 }, 'beside cranes'],
  ])('is refused whatever the reason with %j', async (move, why) => {
    const input = {
      scheduleId: port.scheduleId,
      moves: [{ call: 'NEXT', ...move }],
      reason: 'I say',
    };
    expect(await refusal(SAVE, { input })).toMatchObject({
      code: 'BAD_INPUT',
      message: expect.stringContaining(why),
    });
  });

  it('says that it takes no account of what a colleague published while it was edited', async () => {
    const own = await published();
    const basedOn = async () =>
      (await read(await save(own.scheduleId, later), 'handEdit { basedOn }')).handEdit.basedOn;
    const publishedAt = async () =>
      (await api.terminal(own.id, 'publishedPlan { publishedAt }')).publishedPlan.publishedAt;
    expect((await basedOn()) > (await publishedAt())).toBe(true);
    await publish(await save(own.scheduleId, []));
    expect((await basedOn()) > (await publishedAt())).toBe(false);
  });

  it('fits a number of cranes to the work, and pauses it for the night', async () => {
    const calls = [call('WEST', 8, 12, { minCranes: 1, maxCranes: 4 })];
    const { scheduleId } = await published(
      smallQuay({ cranes: cranes(4, { outages: [NIGHTS] }) }, calls),
    );
    const fitted = async (move) =>
      cranesOf(await preview(scheduleId, [{ call: 'WEST', ...move }]), 'WEST');
    expect(await fitted({ craneCount: 3 })).toEqual([3, 3, 2]);
    expect(await fitted({ craneCount: 4, berthing: at(22) })).toEqual([4, 0, 0, 0, 0, 0, 0, 4]);
  });

  it('outlasts a re-plan only if it is pinned, and says when it sets a pin aside', async () => {
    const own = await published();
    const id = await save(own.scheduleId, later, { pin: true });
    expect(await read(id, FRESHNESS)).toEqual({ freshness: { stale: false, valid: true } });
    await publish(id);
    expect((await stays(await replan(own.id, 0))).NEXT).toBe('0 m 8-12');

    const away = await save(id, [{ call: 'NEXT', berthing: at(9) }]);
    expect(await warningsOf(away)).toContain('NEXT is moved away from its pin');
    await updateCall(own.WEST, { waitingCost: 11 });
    expect(await refusal(PUBLISH, { input: { scheduleId: away } })).toBeUndefined();
    expect((await stays(await replan(own.id, 0))).NEXT).toBe('0 m 8-12');
  });

  it('is checked on the present data on a later day, and is then not stale', async () => {
    const own = await published();
    await berthAt(own.WEST, 2, 0);
    await berthAt(own.EAST, 3, 400);
    await updateCall(own.NEXT, { eta: at(9), workload: 300 });
    await api.createCall(own.id, call('NEW', 30, 40));
    const now = { now: at(4) };
    expect(await preview(own.scheduleId, [], now)).toMatchObject({
      onPresentData: true,
      check: { leftOut: ['NEW'], violations: [{ rule: 'ARRIVAL', calls: ['NEXT'] }] },
    });
    expect(
      (await preview(own.scheduleId, [{ call: 'WEST', berthing: at(5) }], now)).refusals,
    ).toEqual([expect.stringContaining('but berthed at')]);

    const placed = {
      call: 'NEW',
      berth: 'Quay',
      positionMetres: 0,
      berthing: at(30),
      craneCount: 2,
    };
    const id = await save(own.scheduleId, [{ call: 'NEXT', berthing: at(9) }, placed], now);
    expect(await stays(id)).toEqual({
      ...{ WEST: '0 m 2-6', EAST: '400 m 3-7' },
      ...{ NEXT: '0 m 9-15', NEW: '0 m 30-34' },
    });
    expect(await read(id, `kind freshness(now: "${at(4)}") { stale valid }`)).toEqual({
      kind: 'REPLAN',
      freshness: { stale: false, valid: true },
    });
  });

  it('cannot put a stay in the past of a plan that is under way', async () => {
    const start = Math.floor(Date.now() / 3_600_000 - 10) * 3_600_000;
    const { scheduleId } = await published(startingAt(start, smallQuay({}, [call('WEST', 2, 30)])));
    const moves = (hour: number) => startingAt(start, [{ call: 'WEST', berthing: at(hour) }]);
    expect((await preview(scheduleId, moves(5))).refusals).toEqual([
      expect.stringContaining('before the plan begins'),
    ]);
    expect(await preview(scheduleId, moves(15))).toMatchObject({
      refusals: [],
      check: { violations: [] },
    });
  });
});

describe('a solve of some days ahead', () => {
  it('gives its last calls time to leave, is not stale for later ones, and rolls on', async () => {
    const calls = [call('WEST', 23, 27), call('EAST', 26, 30), call('NEXT', 60, 64)];
    const { id } = await api.load(smallQuay({}, calls));
    const served = async (scheduleId: string) =>
      (await read(scheduleId, 'assignments { departure }')).assignments.map(({ departure }) =>
        hourOf(departure),
      );
    const first = await solve(id, { from: at(0), daysAhead: 1 });
    expect(await served(first)).toEqual([27]);
    expect(await read(first, FRESHNESS)).toEqual({ freshness: { stale: false, valid: true } });
    await publish(first);
    expect(await served(await replan(id, 5))).toEqual([27, 30]);
    expect(await served(await solve(id, { replan: { now: at(5) }, daysAhead: null }))).toHaveLength(
      3,
    );
  });
});
