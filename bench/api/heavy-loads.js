// What one client may ask of its terminal. Each load makes its input first, and gives the function to time.
// They run in order, since later ones read what earlier ones stored.
const { generateProblem } = require('../../dist/formats/generator/generate-problem');
const { importTerminal, startRun, untilState } = require('./runs');

const HOUR = 3_600_000;
const CALLS = 20_000;
const WRITERS = 15;

const STORE_TIDE = `mutation ($id: ID!, $readings: [TideReadingInput!]!) {
  storeTideReadings(terminalId: $id, readings: $readings) { count } }`;
const UPSERT = `mutation ($id: ID!, $calls: [CallUpsertInput!]!) {
  upsertCalls(terminalId: $id, calls: $calls) { created updated } }`;
const ATTENTION =
  'query ($id: ID!, $now: DateTime) { needsAttention(terminalId: $id, now: $now) { kind } }';
const WHOLE_PLAN = `query ($id: ID!) { schedule(id: $id) { cost assignments {
  call { id reference eta etd vessel { name length } } berth { name } berthing departure cranes
  waits { cause } } } }`;

/** A year of readings, six minutes apart. */
function yearOfTide(start, range) {
  return Array.from({ length: 87_600 }, (_, at) => ({
    time: new Date(start + at * 360_000).toJSON(),
    height: Number((range * (1 + Math.sin((at * Math.PI) / 62.1))).toFixed(2)),
  }));
}

/** One every two hours. */
function manyCalls(start, workload) {
  return Array.from({ length: CALLS }, (_, at) => ({
    reference: `B${at}`,
    vessel: { name: `Ship ${at % 2000}`, length: 200 },
    eta: new Date(start + at * 2 * HOUR).toJSON(),
    etd: new Date(start + (at * 2 + 20) * HOUR).toJSON(),
    workload,
    waitingCost: 100,
    delayCost: 200,
  }));
}

const csv = (header, rows) =>
  Buffer.from([header, ...rows.map((row) => row.join())].join('\n')).toString('base64');

async function heavyLoads(service) {
  const problem = generateProblem({ size: 'G3' });
  const id = await importTerminal(service, { size: 'G3' });
  const start = Date.parse(problem.horizon.start);
  const [from, to] = [start, start + 365 * 24 * HOUR].map((time) => new Date(time));
  const request = (query, variables) => service.prepare(query, { id, ...variables });
  const upload = (name, type, selection, input) =>
    request(`mutation ($input: ${type}!) { ${name}(input: $input) { ${selection} } }`, {
      input: { terminalId: id, ...input },
    });
  const callList = (workload) => ({
    base64: csv(
      'Reference,Vessel,ETA,ETD,Moves',
      manyCalls(start, workload).map((call) => [
        call.reference,
        call.vessel.name,
        call.eta,
        call.etd,
        call.workload,
      ]),
    ),
    defaults: { waitingCost: 100, delayCost: 200 },
  });
  async function solve(terminalId, settings) {
    const runId = await startRun(service, { terminalId, threads: 1, ...settings });
    await untilState(service, runId, 'SUCCEEDED');
    return service.db.schedule.findUnique({ where: { runId } });
  }
  let schedule;

  return {
    'import a table of a year’s tide': () => {
      const base64 = csv('Time,Height (m)', yearOfTide(start, 2).map(Object.values));
      return upload('importTideTable', 'TideTableInput', 'count', { base64 });
    },
    'store a year’s tide readings': () => request(STORE_TIDE, { readings: yearOfTide(start, 1.9) }),
    'correct one reading': () =>
      request(STORE_TIDE, { readings: [yearOfTide(start, 1.8)[40_000]] }),
    'read the year’s tide': () =>
      request(
        `query ($id: ID!, $from: DateTime!, $to: DateTime!) {
          terminal(id: $id) { tideReadings(from: $from, to: $to) { time height } } }`,
        { from, to },
      ),
    'needsAttention, and a solve': () => async () => {
      await request(ATTENTION, { now: from })();
      schedule = await solve(id, { workLimit: 0.2 });
    },
    'export a spreadsheet': async () => {
      await service.ask(
        'mutation ($id: ID!) { publishSchedule(input: { scheduleId: $id }) { id } }',
        { id: schedule.id },
      );
      return request('query ($id: ID!) { exportSchedule(id: $id, format: XLSX) { base64 } }', {
        id: schedule.id,
      });
    },
    'export the problem, with that tide': () =>
      request('query ($id: ID!) { exportProblem(terminalId: $id) }'),
    'import such a problem': () =>
      request('mutation ($problem: JSON!) { importProblem(problem: $problem) { id } }', {
        problem: { ...problem, terminal: { ...problem.terminal, tide: yearOfTide(start, 2) } },
      }),
    ...Object.fromEntries(
      [150, 300, 1000].map((calls) => [
        `solve and read a plan of ${calls} calls`,
        async () => {
          const port = { calls, berths: 12, cranes: 36, weeks: Math.ceil(calls / 75), port: true };
          const terminalId = await importTerminal(service, port);
          return async () => {
            const plan = await solve(terminalId, { method: 'FCFS' });
            await request(WHOLE_PLAN, { id: plan.id })();
            await request(ATTENTION, { id: terminalId, now: plan.horizonStart })();
          };
        },
      ]),
    ),
    [`upsert ${CALLS} calls, with ${WRITERS} more writers and a follower`]: async () => {
      const upsert = request(UPSERT, { calls: manyCalls(start, 500) });
      const write = (reference, workload) =>
        service.ask(UPSERT, { id, calls: [{ reference, workload }] }).catch((error) => {
          // Being told to retry is a right answer.
          if (!error.message.includes('UNAVAILABLE')) throw error;
        });
      const heard = await service.follow(
        `subscription ($id: ID!) { dataChanged(terminalId: $id) { changes { action subject label fields } } }`,
        { id },
      );
      return async () => {
        let isDone = false;
        const writers = problem.calls.slice(0, WRITERS).map(async ({ reference }) => {
          for (let workload = 300; !isDone; workload++) await write(reference, workload);
        });
        await Promise.all([upsert().finally(() => (isDone = true)), ...writers]);
        await heard.end();
      };
    },
    'preview a list of as many': () =>
      upload(
        'previewCallList',
        'CallListInput',
        'rows { row action reference eta }',
        callList(600),
      ),
    'import that list': () => upload('importCallList', 'CallListInput', 'updated', callList(600)),
    'needsAttention with those calls': () => request(ATTENTION, { now: from }),
    'DCSA schedules and events of them': () => async () => {
      await service.get('/v3/service-schedules');
      await service.get('/events');
    },
  };
}

module.exports = { heavyLoads };
