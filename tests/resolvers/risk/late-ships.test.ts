// Punctuality, the history of ETAs and each stay's risk, as a planner and a carrier meet them.
import { Piscina } from 'piscina';
import { at, call, hourOf, smallPort, startingAt, usePort } from '../port';

const api = usePort();
const { load, one, published, read, refusal, solve, updateCall, updateTerminal } = api;

const HOUR = 3_600_000;
const ROW = '{ daysAhead onTime meanLateHours }';
const late = (onTime: number, meanLateHours = 6) => [{ daysAhead: 1, onTime, meanLateHours }];
const CARRIERS = [
  { carrier: 'Azure', punctuality: late(0.9) },
  { carrier: 'Brine', punctuality: late(0.1) },
];
const UPDATE_CALL = `mutation ($id: ID!, $input: CallPatch!) { updateCall(id: $id, input: $input) { id } }`;
const fleetOf = (carrier: string) => api.key({ role: 'FLEET', carrier });
const problemOf = async (id: string, input = {}) =>
  (await read(await solve(id, { method: 'FCFS', ...input }), 'problem')).problem;
const inHours = (hours: number) => (Math.floor(Date.now() / HOUR) + hours) * HOUR;

describe('punctuality', () => {
  test('is set, audited and cleared, and leaves the published plan fresh', async () => {
    const port = await published();
    const stated = { punctuality: late(0.5), carrierPunctuality: CARRIERS, graceMinutes: 60 };
    const FIELDS = `punctuality ${ROW} carrierPunctuality { carrier punctuality ${ROW} } graceMinutes`;
    await updateTerminal(port.id, stated);
    await updateCall(port['ALBA-1'], { punctuality: late(0.2) });
    expect(await api.terminal(port.id, FIELDS)).toEqual(stated);
    expect(await read(port.scheduleId, `freshness(now: "${at(0)}") { stale valid }`)).toEqual({
      freshness: { stale: false, valid: true },
    });
    const { nodes } = await one(
      `{ auditTrail(subjectId: "${port['ALBA-1']}") { nodes { fields { field after } } } }`,
    );
    expect(nodes).toEqual([{ fields: [{ field: 'punctuality', after: late(0.2) }] }]);

    await updateTerminal(port.id, {
      punctuality: [],
      carrierPunctuality: null,
      graceMinutes: null,
    });
    await updateCall(port['ALBA-1'], { punctuality: [] });
    expect(JSON.stringify(await problemOf(port.id))).not.toMatch(/unctuality|grace|asOf/);
  });

  test('is refused by its path', async () => {
    const port = await load();
    const input = { punctuality: [...late(0.5), ...late(0.4)] };
    expect(await refusal(UPDATE_CALL, { id: port['ALBA-1'], input })).toMatchObject({
      code: 'BAD_INPUT',
      inputPath: 'input.punctuality[1].daysAhead',
    });
    await expect(
      updateTerminal(port.id, { carrierPunctuality: [CARRIERS[0], CARRIERS[0]] }),
    ).rejects.toThrow('input.carrierPunctuality[1].carrier');
  });

  test('of one carrier is hidden from another, and reserved with the costs', async () => {
    const port = await published(smallPort({ carrierPunctuality: CARRIERS }));
    const azure = await fleetOf('Azure');
    const own = { carrierPunctuality: [CARRIERS[0]] };
    expect(
      await azure.terminal(port.id, `carrierPunctuality { carrier punctuality ${ROW} }`),
    ).toEqual(own);
    expect((await azure.read(port.scheduleId, 'problem')).problem.terminal).toMatchObject(own);

    const change = (input: object) => azure.refusal(UPDATE_CALL, { id: port['ALBA-1'], input });
    expect(await change({ punctuality: late(0.7) })).toBeUndefined();
    await updateTerminal(port.id, { costsReservedToPlanners: true });
    for (const punctuality of [late(1), null]) {
      expect(await change({ punctuality })).toMatchObject({
        code: 'FORBIDDEN',
        inputPath: 'input.punctuality',
      });
    }
    expect(await change({ punctuality: late(0.7), workload: 190 })).toBeUndefined();
  });
});

describe('a snapshot with late ships', () => {
  const lateWeek = (start: number, fields = {}) =>
    startingAt(start, { ...smallPort({ punctuality: late(0.5) }), ...fields });

  test('counts days ahead from the solve, though the horizon starts later, or from a re-plan’s present', async () => {
    const { id } = await load(lateWeek(inHours(120)));
    const before = Date.now();
    const asOf = Date.parse((await problemOf(id)).asOf);
    expect([asOf > before - 60_000, asOf <= Date.now()]).toEqual([true, true]);
    const now = new Date(inHours(48));
    expect(new Date((await problemOf(id, { replan: { now } })).asOf)).toEqual(now);
  });

  test('keeps a file’s own asOf until the data changes, and plans a past week as of its start', async () => {
    const start = inHours(120);
    const port = await load(lateWeek(start, { asOf: at(-240) }));
    expect(Date.parse((await problemOf(port.id)).asOf)).toBe(start - 240 * HOUR);
    await updateCall(port['ALBA-1'], { workload: 190 });
    expect(Date.parse((await problemOf(port.id)).asOf)).toBeGreaterThan(inHours(-1));

    const past = await solve((await load(lateWeek(inHours(-1000)))).id, { method: 'FCFS' });
    expect(
      await read(past, 'simulation(samples: 10) { lateShips { calls graceMinutes } }'),
    ).toEqual({
      simulation: { lateShips: { calls: 3, graceMinutes: 120 } },
    });
  });

  test('has the tide, and a what-if’s open closure, for 14 days past its end', async () => {
    const tide = Array.from({ length: 600 }, (_, hour) => ({
      time: at(hour),
      height: 3 - Math.abs((hour % 12) - 6) / 2,
    }));
    const { id } = await load(smallPort({ tide }));
    const lastHour = (readings) => hourOf(readings.at(-1).time);
    const usual = lastHour((await problemOf(id)).terminal.tide);
    const overrides = { punctuality: late(0.5), closures: [{ berth: 'South', from: at(70) }] };
    const whatIf = await solve(id, { method: 'FCFS', to: at(72), overrides });
    const { problem, setting } = await read(whatIf, 'problem setting { tide { time } }');
    expect([lastHour(problem.terminal.tide), lastHour(setting.tide)]).toEqual([
      usual + 14 * 24,
      usual,
    ]);
    expect(hourOf(problem.terminal.berths[1].closures.at(-1).to)).toBe(72 + 14 * 24);
  });
});

describe('the history of ETAs', () => {
  test('has each ETA once, whether it came by a file, an edit, a batch or a list', async () => {
    const port = await load({ ...smallPort(), asOf: at(-48) });
    const id = port['CORA-1'];
    await updateCall(id, { eta: at(23) });
    await updateCall(id, { eta: at(23), workload: 190 });
    await one(
      `mutation { upsertCalls(terminalId: "${port.id}", calls: [{ reference: "CORA-1", eta: "${at(24)}" }]) { updated } }`,
    );
    const base64 = btoa(`Reference,Vessel,ETA,ETD\nCORA-1,Cora,${at(23)},${at(40)}\n`);
    await one(
      `mutation { importCallList(input: { terminalId: "${port.id}", base64: "${base64}" }) { updated } }`,
    );

    const { etaHistory } = await (
      await fleetOf('Azure')
    ).one(`{ call(id: "${id}") { etaHistory { eta statedAt } } }`);
    expect(etaHistory.map(({ eta }) => hourOf(eta))).toEqual([22, 23, 24, 23]);
    expect(etaHistory[0].statedAt).toBe(at(-48));
    expect(Date.parse(etaHistory[1].statedAt)).toBeGreaterThan(inHours(-1));
  });

  test('gives an estimate for a terminal or a carrier, which can be stored', async () => {
    const start = inHours(-240);
    const port = await load(startingAt(start, { ...smallPort(), asOf: at(-30) }));
    const hour = (count: number) => new Date(start + count * HOUR);
    // BORA-1 says at hour 0 that it will be 5 hours late. CORA-1 has not berthed.
    await updateCall(port['BORA-1'], { eta: hour(8) });
    await api.service.db.etaRevision.updateMany({
      where: { callId: port['BORA-1'], version: 2 },
      data: { statedAt: hour(0) },
    });
    await api.recordActuals(port['ALBA-1'], {
      berth: 'North',
      berthing: hour(6),
      departure: hour(10),
    });
    await api.recordActuals(port['BORA-1'], { berth: 'North', berthing: hour(10) });
    await api.recordActuals(port['CORA-1'], { berth: 'South', berthing: new Date(inHours(2)) });

    const estimate = async (key, args = '') =>
      (await key.terminal(port.id, `punctualityEstimate${args} { sampleSize rows ${ROW} }`))
        .punctualityEstimate;
    expect(await estimate(api)).toEqual({ sampleSize: 2, rows: late(0.5, 5) });
    expect(await estimate(api, '(carrier: "Brine")')).toEqual({ sampleSize: 1, rows: late(0, 5) });
    const azure = await fleetOf('Azure');
    for (const found of [
      await estimate(azure),
      await estimate(api, `(to: "${hour(10).toJSON()}")`),
    ])
      expect(found).toEqual({ sampleSize: 1, rows: late(1, 0) });
    await expect(estimate(azure, '(carrier: "Brine")')).rejects.toThrow('FORBIDDEN');

    await updateTerminal(port.id, { punctuality: (await estimate(api)).rows });
    expect(await api.terminal(port.id, `punctuality ${ROW}`)).toEqual({
      punctuality: late(0.5, 5),
    });
  });
});

describe('a stay’s risk', () => {
  const RISK =
    'berthsOnTime berthingWindow { from to } departureWindow { from to } coversCraneRate coversLateness';
  const risks = async (key, id: string) => {
    const { assignments } = await key.read(
      id,
      `assignments { call { reference } risk { ${RISK} } }`,
    );
    return Object.fromEntries(assignments.map(({ call, risk }) => [call.reference, risk]));
  };
  afterEach(() => jest.restoreAllMocks());

  test('is the planner’s simulation for a carrier too, run once, and only of the plan in force', async () => {
    const port = await published(smallPort({ punctuality: late(0.6) }));
    const [azure, brine, draft] = [
      await fleetOf('Azure'),
      await fleetOf('Brine'),
      await solve(port.id),
    ];
    const simulations = jest.spyOn(Piscina.prototype, 'run');
    const [ofAzure, ofBrine] = await Promise.all(
      [azure, brine, azure].map((key) => risks(key, port.scheduleId)),
    );
    expect(await risks(api, port.scheduleId)).toEqual({ ...ofAzure, ...ofBrine });
    expect(await risks(brine, draft)).toEqual({ 'BORA-1': null });
    expect(simulations).toHaveBeenCalledTimes(1);

    // Nothing is ahead of ALBA-1, and 9 times in 10 it is less than 6 ln 4 = 8.3 hours late.
    expect(Object.keys(ofAzure)).toEqual(['ALBA-1', 'CORA-1']);
    expect(ofAzure['ALBA-1'].berthsOnTime).toBeCloseTo(0.6, 1);
    expect(ofAzure['ALBA-1'].berthingWindow.from).toBe(at(2));
    expect(hourOf(ofAzure['ALBA-1'].berthingWindow.to)).toBeGreaterThanOrEqual(11);
    const { simulation } = await read(port.scheduleId, `simulation { calls { call ${RISK} } }`);
    expect(simulation.calls).toContainEqual({ call: 'BORA-1', ...ofBrine['BORA-1'] });
  });

  test('is null where nothing is stated, also right behind such a vessel', async () => {
    const known = { craneRate: { mean: 25, stdDev: 5 } };
    const calls = [
      call('UNKNOWN', 2, 6),
      call('BEHIND', 6, 10, known),
      call('LATE', 10, 14, { punctuality: late(0.5) }),
      call('CLEAR', 40, 44, known),
    ];
    const id = await solve((await load({ ...smallPort({ craneRate: { mean: 25 } }), calls })).id);
    expect(await risks(api, id)).toMatchObject({
      UNKNOWN: null,
      BEHIND: null,
      LATE: { coversCraneRate: false, coversLateness: true },
      CLEAR: { coversCraneRate: true, coversLateness: false },
    });
    const { simulation } = await read(
      id,
      'simulation(samples: 10) { calls { berthsOnTime berthingWindow { to } } }',
    );
    expect(simulation.calls[0]).toEqual({ berthsOnTime: null, berthingWindow: null });
  });
});
