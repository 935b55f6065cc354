import { graphql } from 'graphql';
import { Client } from 'pg';
import { parseProblem } from '../../../src/formats/problem';
import { SERVICE } from '../../../src/planning/access/caller';
import { buildApiSchema } from '../../../src/resolvers/api-schema';
import { createContext } from '../../../src/resolvers/context';
import { checkPlan } from '../../../src/solver/check/check-plan';
import { collect } from '../../support/client';
import { ALBA, at, BORA, COMPARE, PROGRESS, smallPort, usePort } from '../port';

const api = usePort();
const { load, one, read, refusal, solve } = api;

let port;
let id: string;
beforeAll(async () => {
  port = await api.published();
  id = port.scheduleId;
});

const references = (stays) => stays.map(({ call }) => call.reference);

describe('a schedule', () => {
  it('reads as it was solved after its calls, berths and tide are changed or removed', async () => {
    const own = await load();
    const scheduleId = await solve(own.id);
    await api.updateCall(own['ALBA-1'], {
      reference: 'RENAMED',
      eta: at(4),
      vessel: { name: 'Other' },
    });
    await api.updateBerth(own.North, { name: 'Pier 1' });
    await one(
      `mutation ($call: ID!, $berth: ID!, $id: ID!) { deleteCall(id: $call) deleteBerth(id: $berth)
      deleteTideReadings(terminalId: $id, from: "${at(0)}", to: "${at(99)}") }`,
      { call: own['CORA-1'], berth: own.South, id: own.id },
    );

    const { assignments, setting } = await read(
      scheduleId,
      `assignments { call { id reference eta vessel { name } } berth { id name } arrivalWindows { from to } }
       setting { timeZone berths { name closures { from to } } cranes { name } tide { time height } }`,
    );
    expect(assignments[0]).toMatchObject({
      call: { id: own['ALBA-1'], reference: 'ALBA-1', eta: at(2), vessel: { name: 'Alba' } },
      berth: { id: own.North, name: 'North' },
    });
    expect(assignments[2]).toMatchObject({ call: { id: own['CORA-1'] }, berth: { name: 'South' } });
    expect(assignments[2].arrivalWindows[2]).toEqual({ from: at(28), to: at(32) });
    const { berths, cranes, tide } = smallPort().terminal;
    expect(setting).toMatchObject({
      cranes,
      tide,
      berths: [{ name: 'North' }, { closures: berths[1].closures }],
    });
  });

  it('gives a problem file and a schedule file that the checker passes', async () => {
    const { problem, file } = await read(id, 'problem file');
    expect(checkPlan(parseProblem(problem), file)).toMatchObject({ valid: true, cost: 80 });
  });

  it.each([
    [`from: "${at(6)}"`, ['BORA-1', 'CORA-1']],
    [`to: "${at(6)}"`, ['ALBA-1']],
    ['berth: "South"', ['CORA-1']],
    [`imo: "IMO ${BORA}"`, ['BORA-1']],
    [`berth: "South", imo: "${ALBA}"`, []],
  ])('narrows its assignments by %s', async (filter, expected) => {
    const { assignments } = await read(id, `assignments(${filter}) { call { reference } }`);
    expect(references(assignments)).toEqual(expected);
  });

  it.each([
    ['assignments(imo: "Alba") { id }', 'imo'],
    [`craneUse(from: "${at(2)}", to: "${at(1)}") { inUse }`, 'to'],
    ['berthOccupancy(stepMinutes: 0) { share }', 'stepMinutes'],
    ['simulation(samples: 0) { meanCost }', 'samples'],
  ])('refuses %s', async (field, inputPath) => {
    expect(await refusal(`{ schedule(id: "${id}") { ${field} } }`)).toMatchObject({
      code: 'BAD_INPUT',
      inputPath,
    });
  });

  it('says what each call waited for, and splits the cost by cause', async () => {
    const { assignments, breakdown } = await read(
      id,
      `assignments { craneNames waits { from to cause where heldBy } breakdown { delayHours } }
       breakdown { waitingHours waitingCost delayCost unavoidableCost byCause { cause hours cost } }`,
    );
    expect(assignments[1]).toMatchObject({
      waits: [{ from: at(3), to: at(6), cause: 'BERTH', where: 'ANCHORAGE', heldBy: ['ALBA-1'] }],
      breakdown: { delayHours: 1 },
    });
    expect(assignments[0].craneNames.map((names) => new Set(names).size)).toEqual([2, 2, 2, 2]);
    expect(breakdown).toEqual({
      ...{ waitingHours: 9, waitingCost: 60, delayCost: 20, unavoidableCost: 0 },
      byCause: [
        { cause: 'TIDE', hours: 6, cost: 30 },
        { cause: 'BERTH', hours: 3, cost: 50 },
        { cause: 'CRANES', hours: 0, cost: 0 },
        { cause: 'PLAN', hours: 0, cost: 0 },
        { cause: 'BAN', hours: 0, cost: 0 },
        { cause: 'MOVEMENTS', hours: 0, cost: 0 },
      ],
    });
  });

  it('shows berth occupancy and crane use over time', async () => {
    const { berthOccupancy, craneUse } = await read(
      id,
      `berthOccupancy { berth occupiedHours openHours periods { share } } craneUse(to: "${at(12)}") { from inUse available }`,
    );
    expect(berthOccupancy).toEqual([
      {
        berth: 'North',
        occupiedHours: 8,
        openHours: 72,
        periods: [8 / 24, 0, 0].map((share) => ({ share })),
      },
      {
        berth: 'South',
        occupiedHours: 4,
        openHours: 60,
        periods: [0, 4 / 24, 0].map((share) => ({ share })),
      },
    ]);
    expect(craneUse).toEqual(
      [
        [0, 0],
        [2, 2],
        [10, 0],
      ].map(([hour, inUse]) => ({ from: at(hour), inUse, available: 4 })),
    );
  });

  it('prices the berth that calls queue for', async () => {
    const { priceEstimates } = await read(
      await solve(port.id, { method: 'PAPER' }),
      'priceEstimates { berths from pricePerHour }',
    );
    expect(priceEstimates.length).toBeGreaterThan(0);
    for (const { berths, pricePerHour } of priceEstimates) {
      expect([berths, pricePerHour > 0]).toEqual([['North'], true]);
    }
  });

  it('is simulated: a plan at the mean rate holds on half the days, and a seed repeats', async () => {
    const fields =
      'distribution plannedCost meanCost p95Cost worstMeanCost calls { withinProfile }';
    const { normal, again, twoPoint } = await read(
      id,
      `normal: simulation { ${fields} } again: simulation { ${fields} } twoPoint: simulation(distribution: TWO_POINT) { ${fields} }`,
    );
    expect(again).toEqual(normal);
    expect(normal.calls[0].withinProfile).toBeCloseTo(0.5, 1);
    expect(twoPoint.distribution).toBe('TWO_POINT');
    expect(twoPoint.calls[0].withinProfile).toBeCloseTo(0.8, 1);
    expect(normal.plannedCost).toBe(80);
    expect(normal.meanCost).toBeGreaterThan(80);
    expect(normal.worstMeanCost).toBeGreaterThan(normal.p95Cost);
  });

  it('costs as many SQL statements in a long page as in a short one', async () => {
    const own = await load();
    for (let count = 0; count < 7; count++) await solve(own.id, { method: 'FCFS' });
    const page = (
      first: number,
      after: string | null,
    ) => `schedules(first: ${first}, after: ${JSON.stringify(after)}) {
      pageInfo { endCursor } totalCount nodes { published freshness { stale } setting { name } unscheduled { reason }
        run { events { state } latestEvent { state } schedule { id } }
        assignments { call { vessel { name } } berth { name } arrivalWindows { from } } } }`;
    const spy = jest.spyOn(Client.prototype, 'query');
    // The worker polls its queue all the while, but never through Prisma, which names the schema.
    const statements = () =>
      spy.mock.calls.filter(([query]: any[]) => query.text?.includes('"public".')).length;
    try {
      const { schedules } = await api.terminal(own.id, page(1, null));
      const forOne = statements();
      spy.mockClear();
      expect(
        (await api.terminal(own.id, page(6, schedules.pageInfo.endCursor))).schedules.nodes,
      ).toHaveLength(6);
      expect(forOne).toBeGreaterThan(5);
      // A statement for each schedule would add five. Timing may split a batch or two.
      expect(statements()).toBeLessThanOrEqual(forOne + 2);
    } finally {
      spy.mockRestore();
    }
  });
});

describe('rateEstimate', () => {
  it('comes from departed calls with recorded crane-hours, and shows how many', async () => {
    const own = await load();
    const estimate = async (range = '') =>
      (await api.terminal(own.id, `rateEstimate${range} { sampleSize mean stdDev }`)).rateEstimate;
    expect(await estimate()).toEqual({ sampleSize: 0, mean: null, stdDev: null });
    await api.recordActuals(own['ALBA-1'], {
      berth: 'North',
      berthing: at(2),
      departure: at(6),
      craneHours: 10,
    });
    await api.recordActuals(own['BORA-1'], {
      berth: 'North',
      berthing: at(6),
      departure: at(9),
      craneHours: 5,
    });
    await api.recordActuals(own['CORA-1'], { berth: 'South', berthing: at(28), departure: at(32) });
    expect(await estimate()).toEqual({ sampleSize: 2, mean: 30, stdDev: Math.sqrt(200) });
    expect(await estimate(`(from: "${at(7)}")`)).toEqual({ sampleSize: 1, mean: 40, stdDev: null });
  });
});

describe('a carrier’s key', () => {
  let brine;
  beforeAll(async () => (brine = await api.key({ role: 'FLEET', carrier: 'Brine' })));

  it('sees its own assignments, and no word of another carrier’s calls', async () => {
    const own = await api.published();
    await api.updateCall(own['ALBA-1'], { latestDeparture: at(6), priority: 1 });
    await api.updateCall(own['BORA-1'], { latestDeparture: at(8) });
    const crowded = await solve(own.id, { replan: { now: at(0) } });
    expect((await read(crowded, 'unscheduled { reason }')).unscheduled[0].reason).toContain(
      'ALBA-1',
    );

    const fields = `problem unscheduled { call { reference } reason } assignments { call { reference } cost waits { heldBy } }
      freshness { changes { message } violations { calls message } }`;
    const seen = [await brine.read(own.scheduleId, fields), await brine.read(crowded, fields)];
    const moves = await brine.one(
      `{ compareSchedules(beforeId: "${own.scheduleId}", afterId: "${crowded}") { moves { reference before { waits { heldBy } } } } }`,
    );
    expect(seen[0].assignments).toEqual([
      { call: { reference: 'BORA-1' }, cost: 50, waits: [{ heldBy: [] }] },
    ]);
    expect(seen[0].freshness.violations).toHaveLength(1);
    expect(references(seen[1].unscheduled)).toEqual(['BORA-1']);
    expect(moves.moves).toHaveLength(1);
    expect(JSON.stringify([seen, moves])).not.toMatch(/alba|cora|azure/i);
  });

  it.each([
    ...[
      'cost',
      'lowerBound',
      'gap',
      'changeCost',
      'served',
      'warnings',
      'file',
      'saving { calls }',
    ],
    ...[
      'breakdown { waitingCost }',
      'priceEstimates { from }',
      'berthOccupancy { share }',
      'craneUse { inUse }',
    ],
    ...[
      'simulation { meanCost }',
      'run { events { gap } }',
      'run { latestEvent { gap } }',
      'run { failureReason overrides }',
    ],
  ])('is refused a schedule’s %s', async (field) => {
    expect(await brine.refusal(`{ schedule(id: "${id}") { ${field} } }`)).toMatchObject({
      code: 'FORBIDDEN',
    });
  });

  it('is refused a run’s progress and a comparison’s totals', async () => {
    const { run } = await read(id, 'run { id }');
    const [{ errors }] = await collect<any>(brine.client().subscribe(PROGRESS, { runId: run.id }));
    expect(errors[0].extensions.code).toBe('FORBIDDEN');
    expect(await brine.refusal(COMPARE, { beforeId: id, afterId: id })).toMatchObject({
      code: 'FORBIDDEN',
    });
  });
});

describe('a key for another terminal', () => {
  it('gets nothing from a read that it shares with a key that may see it', async () => {
    const [own, other] = [await api.load(), await api.published()];
    const schema = buildApiSchema();
    const read = (terminalIds: string[]) =>
      graphql({
        schema,
        source: `{ schedule(id: "${other.scheduleId}") { cost } }`,
        contextValue: createContext(api.service.services, { ...SERVICE, terminalIds }),
      });
    const reads = jest.spyOn(api.service.db.schedule, 'findMany');
    const answers = await Promise.all([read([other.id]), read([own.id])]);
    expect(answers.map(({ data }) => data!.schedule)).toEqual([{ cost: 80 }, null]);
    expect(reads).toHaveBeenCalledTimes(1);
    reads.mockRestore();
  });

  it('finds nothing by id', async () => {
    const elsewhere = await load();
    const stranger = await api.key({ role: 'PLANNER', terminalIds: [elsewhere.id] });
    const { run } = await read(id, 'run { id }');
    expect(
      await stranger
        .client()
        .data(`{ schedule(id: "${id}") { id } solveRun(id: "${run.id}") { id } }`),
    ).toEqual({
      schedule: null,
      solveRun: null,
    });
    for (const operation of [
      `{ compareSchedules(beforeId: "${id}", afterId: "${id}") { unchanged } }`,
      `{ checkMoves(scheduleId: "${id}", moves: []) { cost } }`,
      `mutation { cancelSolve(id: "${run.id}") { id } }`,
      `mutation { publishSchedule(input: { scheduleId: "${id}" }) { id } }`,
      `mutation { startSolve(input: { terminalId: "${elsewhere.id}", replan: { baselineId: "${id}" } }) { id } }`,
    ]) {
      expect(await stranger.refusal(operation)).toMatchObject({ code: 'NOT_FOUND' });
    }
  });
});
