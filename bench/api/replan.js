// node bench/api/replan.js [WEEKS]: how soon a new plan follows one late ETA in a 30-call week.
const { availableParallelism, cpus, loadavg } = require('node:os');
const { importTerminal, startRun, untilState } = require('./runs');
const { startService } = require('./service');

const weeks = Number(process.argv[2] ?? 5);
const LATE_MS = 6 * 3_600_000;
const DRAGS = 50;

async function solved(service, input) {
  const id = await startRun(service, input);
  await untilState(service, id, 'SUCCEEDED');
  const query = `query ($id: ID!) { solveRun(id: $id) { schedule { id status cost gap served
    assignments { berthing call { id reference eta etd } } } } }`;
  return (await service.ask(query, { id })).schedule;
}

async function timed(action) {
  const began = performance.now();
  const result = await action();
  return [Math.round(performance.now() - began), result];
}

async function measure(service, seed, model) {
  const terminalId = await importTerminal(service, { size: 'G3', seed });
  const first = await solved(service, { terminalId, model, timeLimitSeconds: 5 });
  await service.ask('mutation ($id: ID!) { publishSchedule(input: { scheduleId: $id }) { id } }', {
    id: first.id,
  });

  // Early in the week, so that nearly every call is still to be planned.
  const { call, berthing } = first.assignments[4];
  const now = first.assignments[0].berthing;
  const [eta, etd] = [call.eta, call.etd].map((time) => new Date(Date.parse(time) + LATE_MS));
  const [replanMs, second] = await timed(async () => {
    const update =
      'mutation ($id: ID!, $input: CallPatch!) { updateCall(id: $id, input: $input) { id } }';
    await service.ask(update, { id: call.id, input: { eta, etd } });
    return solved(service, { terminalId, replan: { now } });
  });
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
    served: second.served,
    're-plan ms': replanMs,
    status: second.status,
    '% over a 10 s re-plan': Number((100 * (second.cost / patient.cost - 1)).toFixed(2)),
    'drag ms (median)': drags.sort((a, b) => a - b)[DRAGS / 2],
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
      for (let seed = 1; seed <= weeks; seed++) rows.push(await measure(service, seed, model));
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
