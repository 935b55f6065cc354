const { setTimeout: sleep } = require('node:timers/promises');
const { generateProblem } = require('../../dist/formats/generator/generate-problem');

/** Congested enough that a solve works for all the time it is given. */
const BUSY_PORT = { calls: 90, berths: 7, cranes: 18, weeks: 2, port: true };

async function importTerminal(service, generatorOptions) {
  const mutation = 'mutation ($problem: JSON!) { importProblem(problem: $problem) { id } }';
  return (await service.ask(mutation, { problem: generateProblem(generatorOptions) })).id;
}

async function startRun(service, input) {
  const mutation = 'mutation ($input: StartSolveInput!) { startSolve(input: $input) { id } }';
  return (await service.ask(mutation, { input })).id;
}

function cancelRun(service, id) {
  return service.ask('mutation ($id: ID!) { cancelSolve(id: $id) { state } }', { id });
}

async function untilState(service, id, wanted) {
  for (;;) {
    const { state } = await service.db.solveRun.findUnique({
      where: { id },
      select: { state: true },
    });
    if (state === wanted) return;
    if (state !== 'QUEUED' && state !== 'RUNNING')
      throw new Error(`The run is ${state}, not ${wanted}.`);
    await sleep(50);
  }
}

module.exports = { BUSY_PORT, importTerminal, startRun, cancelRun, untilState };
