const assert = require('node:assert');
const { setTimeout: sleep } = require('node:timers/promises');

const SCHEDULE = `id status cost lowerBound
  assignments { call { id reference } berth { id name } berthing departure cranes }`;

/** Ways to read a 30-call schedule, each giving a function that does it once and checks the answer. */
const READS = {
  byRun: (service, key, id) => async () => {
    const run = await service.ask(
      `query ($id: ID!) { solveRun(id: $id) { schedule { ${SCHEDULE} } } }`,
      { id: id() },
      key,
    );
    assert.equal(run.schedule.assignments.length, 30);
  },
  newest: (service, key, id) => async () => {
    const query = `query ($id: ID!) { terminal(id: $id) { schedules(first: 1) { nodes { ${SCHEDULE} } } } }`;
    const terminal = await service.ask(query, { id }, key);
    assert.equal(terminal.schedules.nodes[0].assignments.length, 30);
  },
};

/** Each client reads, waits `pauseMs`, and reads again. Times are in milliseconds. */
async function measureReads(read, { clients, seconds, pauseMs = 0 }) {
  const times = [];
  const end = performance.now() + seconds * 1000;
  async function client(_, index) {
    await sleep((pauseMs * index) / clients);
    while (performance.now() < end) {
      const began = performance.now();
      await read();
      times.push(performance.now() - began);
      if (pauseMs) await sleep(pauseMs);
    }
  }
  await Promise.all(Array.from({ length: clients }, client));
  times.sort((a, b) => a - b);
  const at = (share) => Number(times[Math.floor(share * (times.length - 1))].toFixed(1));
  return {
    'reads/s': Math.round(times.length / seconds),
    p50: at(0.5),
    p95: at(0.95),
    p99: at(0.99),
  };
}

module.exports = { READS, measureReads };
