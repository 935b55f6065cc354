// npm run bench:api [-- SECONDS | stalls]: load on a real service over loopback. SECONDS is for each row
// of the reads. With `stalls`, only the mixed loads run.
const { availableParallelism, cpus, loadavg } = require('node:os');
const { copyRuns } = require('./copy-runs');
const { measureReads, READS } = require('./reads');
const { BUSY_PORT, cancelRun, importTerminal, startRun, untilState } = require('./runs');
const { startService } = require('./service');
const { measureStalls } = require('./stalls');
const { measureSubscribers } = require('./subscribers');

const isStallsOnly = process.argv[2] === 'stalls';
const seconds = Number(process.argv[2] ?? 10);
const CLIENTS = 20;
const MANY_SCHEDULES = 10_000;

async function readsWhileSolving(service, read, terminalId) {
  const rows = {};
  const measure = (pauseMs) => measureReads(read, { clients: CLIENTS, seconds, pauseMs });
  await measure(0);
  rows['no solve, no pause'] = await measure(0);
  const runId = await startRun(service, { terminalId, timeLimitSeconds: 3600 });
  await untilState(service, runId, 'RUNNING');
  rows['solving, no pause'] = await measure(0);
  rows['solving, 100 ms pause'] = await measure(100);
  const { state } = await cancelRun(service, runId);
  if (state !== 'CANCELLED') throw new Error('The solve ended before the reads did.');
  console.log(
    `\nA 30-call schedule read by ${CLIENTS} clients, in ms (target: p95 under 50 while solving)`,
  );
  console.table(rows);
}

async function readsAsSchedulesGrow(service, key, terminalId, runId) {
  const rows = {};
  const measure = (read) => measureReads(read, { clients: 1, seconds });
  // A prime stride visits each of `count` runs before any comes again.
  const inTurn = (count) => {
    let turn = 0;
    return READS.byRun(service, key, () => `run-${1 + ((turn++ * 7919) % count)}`);
  };
  let stored = 1;
  for (const wanted of [10, MANY_SCHEDULES]) {
    await copyRuns(service.db, runId, stored, wanted - 1);
    await service.db.$executeRaw`VACUUM ANALYZE`;
    await service.db.$executeRaw`CHECKPOINT`;
    stored = wanted;
    rows[`the newest of ${stored}`] = await measure(READS.newest(service, key, terminalId));
    rows[`9 by id, of ${stored}`] = await measure(inTurn(9));
  }
  rows[`all ${stored} by id, so none cached`] = await measure(inTurn(stored - 1));
  console.log('\nThe same read by one client, by schedules stored, in ms (target: no slower)');
  console.table(rows);
}

async function main() {
  console.log(
    `${availableParallelism()} cores of ${cpus()[0].model}, Node.js ${process.version}, load ${loadavg()[0].toFixed(1)} at the start`,
  );
  const service = await startService();
  try {
    const { secret: key } = await service.ask(
      'mutation { createApiKey(input: { name: "Benchmark", role: VIEWER }) { secret } }',
    );
    const [week, busyPort] = [
      await importTerminal(service, { size: 'G3' }),
      await importTerminal(service, BUSY_PORT),
    ];
    const runId = await startRun(service, { terminalId: week, timeLimitSeconds: 2 });
    await untilState(service, runId, 'SUCCEEDED');

    const read = READS.byRun(service, key, () => runId);

    if (!isStallsOnly) {
      await readsWhileSolving(service, read, busyPort);

      const streams = await measureSubscribers(service, key, busyPort, { count: 500, seconds });
      console.log('\nSubscribers to one run (target: every stream whole)');
      console.table([streams]);
      if (streams.whole !== streams.subscribers) process.exitCode = 1;

      await readsAsSchedulesGrow(service, key, week, runId);
    }

    const stalls = await measureStalls(service, read, busyPort);
    console.log(
      '\nOne terminal’s heavy work while others are used, in ms (target: no read over 200)',
    );
    console.table(stalls);
  } finally {
    await service.stop();
  }
}

main().catch((error) => {
  console.error(error);
  process.exitCode = 1;
});
