const { setTimeout: sleep } = require('node:timers/promises');
const { heavyLoads } = require('./heavy-loads');

const PAUSE_MS = 100;

/** The longest that `ask` takes when it is repeated until `isDone`, in milliseconds. */
async function worstOf(ask, isDone) {
  let worst = 0;
  do {
    const began = performance.now();
    await ask();
    worst = Math.max(worst, performance.now() - began);
    await sleep(PAUSE_MS);
  } while (!isDone());
  return Math.round(worst);
}

/** Runs each heavy load on one terminal, while another is read by `read`, and written to. */
async function measureStalls(service, read, otherId) {
  let turn = 0;
  const write = () =>
    service.ask(
      'mutation ($id: ID!, $name: String) { updateTerminal(id: $id, input: { name: $name }) { id } }',
      { id: otherId, name: `Other ${turn++}` },
    );
  await Promise.all([read(), write()]);

  const rows = {};
  for (const [name, prepare] of Object.entries(await heavyLoads(service))) {
    const load = await prepare();
    await service.worstDelay();
    const began = performance.now();
    let ended, failure;
    const [worstRead, worstWrite] = await Promise.all([
      ...[read, write].map((ask) => worstOf(ask, () => ended)),
      load()
        .catch((error) => (failure = error))
        .finally(() => (ended = performance.now())),
    ]);
    const { clock, cpu } = await service.worstDelay();
    rows[name] = {
      takes: Math.round(ended - began),
      'worst read': worstRead,
      'worst write': worstWrite,
      'worst loop delay': Math.round(clock),
      'in CPU time': Math.round(cpu ?? NaN),
    };
    if (failure) {
      rows[name].takes = 'FAILED';
      console.error(`${name}: ${failure.message}`);
      process.exitCode = 1;
    }
  }
  return rows;
}

module.exports = { measureStalls };
