// node bench/api/replan.js [WEEKS]: how soon a new plan follows one late ETA in a 30-call week, at a
// new terminal and at one with a year of departed calls.
const { availableParallelism, cpus, loadavg } = require('node:os');
const { importTerminal, startRun, untilState } = require('./runs');
const { startService } = require('./service');

const weeks = Number(process.argv[2] ?? 5);
const LATE_MS = 6 * 3_600_000;
const DRAGS = 50;
const WEEK_MS = 7 * 24 * 3_600_000;

async function solved(service, input) {
  const id = await startRun(service, input);
  await untilState(service, id, 'SUCCEEDED');
  const query = `query ($id: ID!) { solveRun(id: $id) { schedule { id status cost gap served
    assignments { berthing departure berth { name } call { id reference eta etd } } } } }`;
  return (await service.ask(query, { id })).schedule;
}

async function timed(action) {
  const began = performance.now();
  const result = await action();
  return [Math.round(performance.now() - began), result];
}

/** Stores the same week as departed calls, in each of the weeks before it. */
async function addHistory(service, terminalId, assignments, pastWeeks) {
  const calls = Array.from({ length: pastWeeks }, (_, week) => {
    const then = (time) => new Date(Date.parse(time) - (week + 2) * WEEK_MS);
    return assignments.map(({ call, berth, berthing, departure }) => ({
      reference: `${call.reference} of week -${week}`,
      vessel: { name: call.reference },
      ...{ eta: then(call.eta), etd: then(call.etd), workload: 1000, waitingCost: 1, delayCost: 1 },
      ...{
        actualBerth: berth.name,
        actualBerthing: then(berthing),
        actualDeparture: then(departure),
      },
    }));
  }).flat();
  const upsert = `mutation ($terminalId: ID!, $calls: [CallUpsertInput!]!) {
    upsertCalls(terminalId: $terminalId, calls: $calls) { created } }`;
  await service.ask(upsert, { terminalId, calls });
}

async function measure(service, seed, model, pastWeeks) {
  const terminalId = await importTerminal(service, { size: 'G3', seed });
  const first = await solved(service, { terminalId, model, timeLimitSeconds: 5 });
  await service.ask('mutation ($id: ID!) { publishSchedule(input: { scheduleId: $id }) { id } }', {
    id: first.id,
  });

  // Early in the week, so that nearly every call is still to be planned.
  const { call, berthing } = first.assignments[4];
  const { call: lying, berth, berthing: now } = first.assignments[0];
  await addHistory(service, terminalId, first.assignments, pastWeeks);
  await service.ask(
    'mutation ($id: ID!, $input: ActualsInput!) { recordActuals(id: $id, input: $input) { id } }',
    { id: lying.id, input: { berth: berth.name, berthing: now } },
  );
  const [eta, etd] = [call.eta, call.etd].map((time) => new Date(Date.parse(time) + LATE_MS));
  const [replanMs, second] = await timed(async () => {
    const update =
      'mutation ($id: ID!, $input: CallPatch!) { updateCall(id: $id, input: $input) { id } }';
    await service.ask(update, { id: call.id, input: { eta, etd } });
    return solved(service, { terminalId, replan: { now } });
  });
  const [attentionMs] = await timed(() =>
    service.ask(
      'query ($terminalId: ID!, $now: DateTime) { needsAttention(terminalId: $terminalId, now: $now) { message } }',
      { terminalId, now },
    ),
  );
  const patient = await solved(service, { terminalId, replan: { now }, timeLimitSeconds: 10 });

  const drag =
    'query ($id: ID!, $moves: [MoveInput!]!) { checkMoves(scheduleId: $id, moves: $moves) { cost } }';
  const moves = [{ call: call.reference, berthing: new Date(Date.parse(berthing) + LATE_MS) }];
  const drags = [];
  for (let turn = 0; turn < DRAGS; turn++) {
    drags.push((await timed(() => service.ask(drag, { id: first.id, moves })))[0]);
  }
  const [simulationMs] = await timed(() =>
    service.ask('query ($id: ID!) { schedule(id: $id) { simulation { meanCost } } }', {
      id: second.id,
    }),
  );
  return {
    model,
    seed,
    'departed calls': pastWeeks * first.assignments.length,
    served: second.served,
    're-plan ms': replanMs,
    status: second.status,
    '% over a 10 s re-plan': Number((100 * (second.cost / patient.cost - 1)).toFixed(2)),
    'drag ms (median)': drags.sort((a, b) => a - b)[DRAGS / 2],
    'attention ms': attentionMs,
    'simulation ms': simulationMs,
  };
}

async function main() {
  console.log(
    `${availableParallelism()} cores of ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)} at the start`,
  );
  const service = await startService();
  try {
    const rows = [];
    for (const model of ['DETERMINISTIC', 'ROBUST']) {
      for (let seed = 1; seed <= weeks; seed++) {
        for (const pastWeeks of [0, 52]) rows.push(await measure(service, seed, model, pastWeeks));
      }
    }
    console.table(rows);
  } finally {
    await service.stop();
  }
}

main().catch((error) => {
  console.error(error);
  process.exitCode = 1;
});
